import { SECOND } from '../../../../../shared/time.ts';
import type { StationPacket } from '../../../formats/station-packet.ts';

/** A packet that took longer than this to arrive is stale. */
export const MAX_DELAY = 10 * SECOND;
/** A backlog arrives faster than it was made. Packets that keep the sender's pace for this long are live. */
const PACE = { span: 3 * SECOND, packets: 3, jitter: SECOND };
/** A delay that stays the same for this long is taken for a pause of the station's clock, or it would never end. */
const LASTING_DELAY = 30 * SECOND;
/** Far more than two quartz clocks drift apart. */
const DRIFT = 0.001;

/** One instant on the desk's clocks. `wall` is the computer's date, and `now` the monitor's. */
export interface Instant {
  steady: number;
  wall: number;
  now: number;
}

export interface Verdict {
  fresh: StationPacket[];
  stale: StationPacket[];
}

/** A packet's `elapsed`, and when it arrived. */
type Arrival = Instant & { elapsed: number };

const delayAfter = (earlier: Arrival, later: Arrival, clock: 'steady' | 'wall' = 'steady'): number =>
  later[clock] - earlier[clock] - (later.elapsed - earlier.elapsed);

/**
 * Tells the live packets of one session from stale ones. Either machine's date may be wrong, so the delay is measured
 * on their steady clocks, against the quickest packet so far. Until there is one, a packet is live if the dates agree;
 * if they do not, it is held until the pace of the next ones shows which it is.
 */
export class Freshness {
  #quickest: Arrival | null = null;
  #pace: { first: Arrival; packets: number } | null = null;
  #held: { packet: StationPacket; heldAt: number }[] = [];
  #latestElapsed = 0;

  judge(packet: StationPacket, instant: Instant): Verdict {
    // A recording of this session, played again, keeps the pace too.
    if (packet.elapsed < this.#latestElapsed - MAX_DELAY) return { fresh: [], stale: [packet] };
    this.#latestElapsed = Math.max(this.#latestElapsed, packet.elapsed);
    const arrival = { ...instant, elapsed: packet.elapsed };
    this.#calibrate(arrival, Math.abs(packet.at - instant.now) <= MAX_DELAY);
    this.#held.push({ packet, heldAt: instant.steady });
    const verdict: Verdict = { fresh: [], stale: [] };
    const quickest = this.#quickest;
    if (!quickest) return verdict;
    for (const { packet: held } of this.#held.splice(0)) {
      const delay = delayAfter(quickest, { ...instant, elapsed: held.elapsed });
      verdict[delay <= MAX_DELAY ? 'fresh' : 'stale'].push(held);
    }
    return verdict;
  }

  /** Gives up the packets that have been held too long to be live. */
  expire(steady: number): StationPacket[] {
    const firstKept = this.#held.findIndex(({ heldAt }) => steady - heldAt <= MAX_DELAY);
    return this.#held.splice(0, firstKept < 0 ? this.#held.length : firstKept).map(({ packet }) => packet);
  }

  #calibrate(arrival: Arrival, datesAgree: boolean): void {
    const pacedFor = this.#keepPace(arrival);
    const quickest = this.#quickest;
    if (quickest) {
      const delay = delayAfter(quickest, arrival);
      // The steady clock may stop while the desk sleeps, and what waited in the socket would then look fresh.
      const mayHaveSlept = delayAfter(quickest, arrival, 'wall') - delay > MAX_DELAY / 2;
      if (!mayHaveSlept) {
        const isQuicker = delay <= (arrival.steady - quickest.steady) * DRIFT;
        if (isQuicker || (delay > MAX_DELAY && pacedFor >= LASTING_DELAY)) this.#quickest = arrival;
        return;
      }
      this.#pace = { first: arrival, packets: 1 };
    }
    this.#quickest = datesAgree || (!quickest && pacedFor >= PACE.span) ? arrival : null;
  }

  /** How long the packets have kept the sender's pace. */
  #keepPace(arrival: Arrival): number {
    const pace = this.#pace;
    const isInStep = pace !== null && Math.abs(delayAfter(pace.first, arrival)) <= PACE.jitter;
    this.#pace = isInStep ? { ...pace, packets: pace.packets + 1 } : { first: arrival, packets: 1 };
    return this.#pace.packets >= PACE.packets ? arrival.steady - this.#pace.first.steady : 0;
  }
}
