import type { ReceptionState } from '../../../../../shared/receiver.ts';
import type { RemoteStationState, RemoteStationView } from '../../../../../shared/remote-stations-api.ts';
import { SECOND } from '../../../../../shared/time.ts';
import type { StationPacket } from '../../../formats/station-packet.ts';
import { RECEPTION_TIMEOUT } from '../../source-health.ts';
import { rateLimit } from '../rate-limit.ts';
import { Freshness, type Instant, MAX_DELAY, type Verdict } from './freshness.ts';

/** Four receivers that each hear five satellites make six packets a second. */
const MAX_PACKETS_PER_SECOND = 20;
const MAX_BURST = 100;
/** There are several after a restart, or if monitors were given the same name. */
const MAX_SESSIONS = 8;
const NEVER = Number.NEGATIVE_INFINITY;

/** The health of one station. Times are from the desk's steady clock. */
export class RemoteStation {
  readonly name: string;
  readonly isAllowed = rateLimit(MAX_PACKETS_PER_SECOND, MAX_BURST);
  /** The least recently heard is first. */
  readonly #sessions = new Map<string, Freshness>();
  readonly #heard = new Map<number | null, number>();
  readonly #addedAt: number;
  #reported: ReceptionState = 'no-l1s';
  #packetAt = NEVER;
  #freshAt = NEVER;
  #sharedAt = NEVER;
  #latestSession: string | null = null;
  #clockAhead = 0;

  constructor(name: string, steady: number) {
    this.name = name;
    this.#addedAt = steady;
  }

  take(packet: StationPacket, instant: Instant): Verdict {
    const { steady } = instant;
    const isKnown = this.#sessions.has(packet.session);
    const evicted = isKnown ? [] : this.#makeRoom();
    const freshness = this.#sessions.get(packet.session) ?? new Freshness();
    this.#sessions.delete(packet.session);
    this.#sessions.set(packet.session, freshness);
    this.#packetAt = steady;

    const { fresh, stale } = freshness.judge(packet, instant);
    for (const { content } of fresh) {
      if (typeof content === 'string') this.#reported = content;
      else this.#heard.set(content.prn, steady);
    }
    if (fresh.includes(packet)) {
      // One monitor never returns to an earlier session.
      if (fresh.length === 1 && isKnown && this.#latestSession !== packet.session) this.#sharedAt = steady;
      this.#latestSession = packet.session;
      this.#freshAt = steady;
      this.#clockAhead = packet.at - instant.now;
    }
    return { fresh, stale: [...evicted, ...stale] };
  }

  /** Returns the held packets that were never shown to be live. */
  expire(steady: number): StationPacket[] {
    return [...this.#sessions.values()].flatMap((freshness) => freshness.expire(steady));
  }

  /** `connectedAt` is null while the broker is not connected. */
  state(steady: number, connectedAt: number | null): RemoteStationState {
    if (connectedAt === null) return 'unknown';
    const isRecent = (at: number): boolean => steady - at < RECEPTION_TIMEOUT;
    if ([...this.#heard.values()].some(isRecent)) return 'receiving';
    if (isRecent(Math.max(connectedAt, this.#addedAt))) return 'unknown';
    // Only a message that arrives proves reception, whatever the station says.
    if (isRecent(this.#freshAt)) return this.#reported === 'receiving' ? 'no-l1s' : this.#reported;
    return isRecent(this.#packetAt) && this.#packetAt > this.#freshAt ? 'late' : 'offline';
  }

  view({ steady, now }: Instant, connectedAt: number | null): RemoteStationView {
    const isRecent = (at: number): boolean => connectedAt !== null && steady - at < RECEPTION_TIMEOUT;
    const heard = [...this.#heard];
    const lastAt = Math.max(...this.#heard.values());
    return {
      name: this.name,
      state: this.state(steady, connectedAt),
      lastMessageAt: lastAt === NEVER ? null : Math.round((now - (steady - lastAt)) / SECOND) * SECOND,
      prns: heard.flatMap(([prn, at]) => (isRecent(at) ? [prn] : [])).sort((a, b) => (a ?? 0) - (b ?? 0)),
      clockAhead: isRecent(this.#freshAt) && Math.abs(this.#clockAhead) > MAX_DELAY ? this.#clockAhead : 0,
      isNameShared: isRecent(this.#sharedAt),
    };
  }

  /** Returns the packets that the evicted session was holding. */
  #makeRoom(): StationPacket[] {
    const [oldest] = this.#sessions;
    if (!oldest || this.#sessions.size < MAX_SESSIONS) return [];
    this.#sessions.delete(oldest[0]);
    return oldest[1].expire(Number.POSITIVE_INFINITY);
  }
}
