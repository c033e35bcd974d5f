import { randomBytes } from 'node:crypto';
import { RECEPTION_STATES, type ReceptionState } from '../../shared/receiver.ts';
import { sourceName } from '../../shared/sources.ts';
import type { MonitorState } from '../../shared/state.ts';
import { SECOND } from '../../shared/time.ts';
import { SYSTEM_CLOCKS, type SystemClocks } from '../base/clock.ts';
import { isDisasterMessage, toHex } from '../core/qzss/message.ts';
import type { Frame } from '../input/formats/frame.ts';
import type { StationPayload } from '../input/formats/station-packet.ts';

/** A little under a second, so that each tick sends one. */
const STATUS_INTERVAL = 0.9 * SECOND;
/** If the date gains this much on the steady clock, the computer may have slept. */
const SLEEP = 2 * SECOND;

const newSession = (): string => randomBytes(8).toString('hex');

/** The state of the best receiver here. What other monitors relay does not count. */
function ownReception({ settings, reception }: Pick<MonitorState, 'settings' | 'reception'>): ReceptionState {
  const own = settings.sources.filter(({ type }) => type !== 'mqtt').map(sourceName);
  const states = reception.sources.filter(({ link }) => own.includes(link.path)).map(({ state }) => state);
  return RECEPTION_STATES.findLast((state) => states.includes(state)) ?? 'no-source';
}

/** Makes the packets by which a desk uses this monitor as a station. They hold no position and no site. */
export class RawRelay {
  readonly #now: () => number;
  readonly #clocks: SystemClocks;
  #session = newSession();
  #wallAhead: number;
  #statusAt = Number.NEGATIVE_INFINITY;

  constructor(now: () => number, clocks = SYSTEM_CLOCKS) {
    this.#now = now;
    this.#clocks = clocks;
    this.#wallAhead = clocks.wall() - clocks.steady();
  }

  messages(frames: readonly Frame[]): StationPayload[] {
    return frames.flatMap((frame) =>
      frame.type === 'message' && isDisasterMessage(frame.message)
        ? { ...this.#header(), event: 'message', hex: toHex(frame.message), prn: frame.prn }
        : [],
    );
  }

  /** Null until the next one is due. */
  status(state: Pick<MonitorState, 'settings' | 'reception'>): StationPayload | null {
    const steady = this.#clocks.steady();
    if (steady - this.#statusAt < STATUS_INTERVAL) return null;
    this.#statusAt = steady;
    return { ...this.#header(), event: 'status', reception: ownReception(state) };
  }

  #header(): Pick<StationPayload, 'format' | 'at' | 'session' | 'elapsed'> {
    const steady = this.#clocks.steady();
    const wallAhead = this.#clocks.wall() - steady;
    // The steady clock may stop in sleep. Within one session, the desk would take that for a delay.
    if (wallAhead - this.#wallAhead > SLEEP) this.#session = newSession();
    this.#wallAhead = wallAhead;
    return { format: 1, at: new Date(this.#now()).toISOString(), session: this.#session, elapsed: Math.round(steady) };
  }
}
