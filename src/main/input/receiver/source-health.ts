import {
  ERROR_MINUTES,
  type ErrorCounts,
  type LinkStatus,
  type ReceptionState,
  type SourceView,
} from '../../../shared/receiver.ts';
import { type SourceSettings, sourceName } from '../../../shared/sources.ts';
import { MINUTE, SECOND } from '../../../shared/time.ts';
import type { Frame } from '../formats/frame.ts';
import { LineLoad } from './line-load.ts';
import { NOISE_BYTES, noiseIn } from './noise.ts';
import { SatelliteStatus } from './satellite-status.ts';
import { Sky } from './sky.ts';
import { remedyFor } from './troubleshooting-hints.ts';

/** A disaster message comes every 4 s, so this allows for two lost ones. */
export const RECEPTION_TIMEOUT = 12 * SECOND;
/** Receivers with regular output send once a second. */
const DATA_TIMEOUT = 5 * SECOND;
const NEVER = Number.NEGATIVE_INFINITY;

const noCounts = (): ErrorCounts => ({ messages: 0, crcFailures: 0, bytes: 0, garbageBytes: 0 });

/** Tracks the health of one source. Ages use the steady clock, so a clock jump does not look like signal loss. */
export class SourceHealth {
  readonly sky = new Sky();
  readonly #load = new LineLoad();
  readonly #settings: SourceSettings;
  readonly #satellites = new SatelliteStatus();
  readonly #minutes = new Map<number, ErrorCounts>();
  #link: LinkStatus;
  /** When the link was last interrupted. Data from before then says nothing about its current state. */
  #brokenAt = NEVER;
  #awaitedSince: number;
  #bytesAt = NEVER;
  #frameAt = NEVER;
  #noise = 0;

  constructor(settings: SourceSettings, steady: number) {
    this.#settings = settings;
    this.#link = { state: 'opening', path: sourceName(settings) };
    this.#awaitedSince = steady;
  }

  setLink(link: LinkStatus, steady: number): void {
    this.#link = link;
    if (link.state === 'failed' || link.state === 'opening') this.#brokenAt = steady;
  }

  /** Call after sleep, of which the steady clock missed `missed` ms. A source that was healthy restarts its timeout. */
  wake(steady: number, missed: number, lastAwake: number): void {
    if (lastAwake - this.#awaitedSince < RECEPTION_TIMEOUT) this.#awaitedSince = steady;
    this.#satellites.age(missed);
    this.sky.clear();
    this.#brokenAt = steady;
  }

  /** Call after `note` for the frames that these bytes completed. */
  noteBytes(bytes: Uint8Array, steady: number): void {
    this.#countsAt(steady).bytes += bytes.length;
    this.#load.add(bytes.length, steady);
    if (steady - this.#bytesAt >= RECEPTION_TIMEOUT) this.#noise = 0;
    this.#bytesAt = steady;
    // The bytes of a binary frame look like noise.
    if (steady - this.#frameAt >= SECOND) this.#noise += noiseIn(bytes);
  }

  note(frame: Frame, steady: number): void {
    const counts = this.#countsAt(steady);
    if (frame.type === 'garbage') {
      counts.garbageBytes += frame.bytes;
      if (frame.cause === 'crc') counts.crcFailures++;
      return;
    }
    this.#frameAt = steady;
    this.#noise = 0;
    this.#satellites.note(frame, steady);
    this.sky.note(frame, steady);
    if (frame.type !== 'message') return;
    counts.messages++;
    this.#awaitedSince = steady;
  }

  view(steady: number, now: number): SourceView {
    const link = this.#link;
    const connected = link.state !== 'failed' && link.state !== 'opening';
    const within = (span: number) => (at: number) => connected && at > this.#brokenAt && steady - at < span;
    const satellites = this.#satellites.view(steady, now, within(RECEPTION_TIMEOUT));
    const isRecent = within(DATA_TIMEOUT);

    let state: ReceptionState = 'no-l1s';
    if (!connected) state = 'no-port';
    else if (satellites.some(({ current }) => current)) state = 'receiving';
    else if (!isRecent(this.#bytesAt)) state = 'silent';
    else if (!isRecent(this.#frameAt) && this.#noise >= NOISE_BYTES) state = 'wrong-baud';

    const overdue = steady - this.#awaitedSince >= RECEPTION_TIMEOUT;
    const remedy = remedyFor(this.#settings, state, link);
    const counts = this.#recentCounts(steady);
    // The parser reports garbage only once it has a full line of it, so count the pending noise too.
    if (state === 'wrong-baud')
      counts.garbageBytes = Math.max(counts.garbageBytes, Math.min(this.#noise, counts.bytes));
    // Noise at a wrong rate can fill a line too.
    const baud = link.state === 'open' && isRecent(this.#frameAt) ? link.baud : null;
    const isLineFull = this.#load.isNearlyFull(baud, steady);
    return { state, remedy, overdue, isLineFull, link, satellites, counts };
  }

  #countsAt(steady: number): ErrorCounts {
    const minute = Math.floor(steady / MINUTE);
    const counts = this.#minutes.get(minute) ?? noCounts();
    this.#minutes.set(minute, counts);
    return counts;
  }

  #recentCounts(steady: number): ErrorCounts {
    const total = noCounts();
    for (const [minute, counts] of this.#minutes) {
      if (minute <= steady / MINUTE - ERROR_MINUTES) this.#minutes.delete(minute);
      else for (const name of Object.keys(total) as (keyof ErrorCounts)[]) total[name] += counts[name];
    }
    return total;
  }
}
