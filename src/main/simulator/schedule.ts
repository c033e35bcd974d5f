import { SECOND } from '../../shared/time.ts';
import { DCR_HEADER, REPORT_CLASS } from '../qzss/dcr/category.ts';
import { framed } from '../qzss/encode.ts';
import { DCR, type Message, messageType } from '../qzss/message.ts';
import type { Airing } from './scenario.ts';

export const SLOT = 4 * SECOND;

export interface Transmission {
  at: number;
  message: Message;
}

/** The share of air time of each report class, whatever the number of its messages. In the order of a round. */
const WEIGHTS = new Map<number, number>([
  [REPORT_CLASS.top, 20],
  [REPORT_CLASS.priority, 4],
  [REPORT_CLASS.regular, 1],
  [REPORT_CLASS.drill, 4],
]);

interface Queued extends Airing {
  reportClass: number;
  /** Negative until it has been sent, in the order of the scenario; then the slot in which it last was. */
  turn: number;
}

/** Takes turns among the classes on air. */
class Round {
  readonly #used = new Map<number, number>();
  #classes = '';

  next(onAir: readonly Queued[]): number | undefined {
    const present = new Set(onAir.map(({ reportClass }) => reportClass));
    if (present.has(REPORT_CLASS.top)) present.delete(REPORT_CLASS.drill);
    const classes = [...WEIGHTS.keys()].filter((reportClass) => present.has(reportClass));
    const hasTurnsLeft = (reportClass: number): boolean =>
      (this.#used.get(reportClass) ?? 0) < (WEIGHTS.get(reportClass) ?? 0);
    // A class that comes or goes changes the ratio at once.
    if (classes.join() !== this.#classes || !classes.some(hasTurnsLeft)) this.#used.clear();
    this.#classes = classes.join();
    const chosen = classes.find(hasTurnsLeft);
    if (chosen !== undefined) this.#used.set(chosen, (this.#used.get(chosen) ?? 0) + 1);
    return chosen;
  }
}

/** Schedules reports as the application note says: one message in 4 s, 20:4:1 by class, and in a class unsent ones first. */
export function* schedule(airings: readonly Airing[]): Generator<Transmission> {
  const waiting = [...airings]
    .sort((a, b) => a.from - b.from)
    .map((airing, index): Queued => {
      const isDcr = messageType(airing.message) === DCR;
      const reportClass = isDcr ? DCR_HEADER.reportClass.read(airing.message, 0) : REPORT_CLASS.regular;
      return {
        ...airing,
        reportClass: WEIGHTS.has(reportClass) ? reportClass : REPORT_CLASS.regular,
        turn: index - airings.length,
      };
    });
  const start = waiting[0]?.from ?? 0;
  const round = new Round();
  let onAir: Queued[] = [];
  for (let slot = 0; waiting.length + onAir.length > 0; slot++) {
    if (onAir.length === 0) slot = Math.max(slot, Math.ceil(((waiting[0]?.from ?? 0) - start) / SLOT));
    const at = start + slot * SLOT;
    while (waiting[0] && waiting[0].from <= at) onAir.push(...waiting.splice(0, 1));
    onAir = onAir.filter(({ until }) => at < until);
    const chosenClass = round.next(onAir);
    const [next] = onAir.filter(({ reportClass }) => reportClass === chosenClass).sort((a, b) => a.turn - b.turn);
    if (!next) continue;
    next.turn = slot;
    yield { at, message: framed(next.message, { turn: slot, reserved: slot % 64 }) };
  }
}
