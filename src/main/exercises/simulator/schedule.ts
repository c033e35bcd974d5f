import { SECOND } from '../../../shared/time.ts';
import { DCR_HEADER, REPORT_CLASS } from '../../core/qzss/dcr/category.ts';
import { framed } from '../../core/qzss/encode.ts';
import { DCR, type Message, messageType } from '../../core/qzss/message.ts';
import type { ScenarioItem } from './scenario.ts';

export const SLOT = 4 * SECOND;
const DCX_SENDS = 2;

export interface Transmission {
  at: number;
  message: Message;
  /** When its report goes off the air. */
  until: number;
}

/** The share of air time of each report class, whatever the number of its messages. In the order of a round. */
const WEIGHTS = new Map<number, number>([
  [REPORT_CLASS.top, 20],
  [REPORT_CLASS.priority, 4],
  [REPORT_CLASS.regular, 1],
  [REPORT_CLASS.drill, 4],
]);

interface Queued extends ScenarioItem {
  /** Null for type 44, which takes no part in the rounds. */
  reportClass: number | null;
  sends: number;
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

function queued(airing: ScenarioItem, turn: number): Queued {
  if (messageType(airing.message) !== DCR) return { sends: DCX_SENDS, ...airing, reportClass: null, turn };
  const reportClass = DCR_HEADER.reportClass.read(airing.message, 0);
  return { sends: 0, ...airing, reportClass: WEIGHTS.has(reportClass) ? reportClass : REPORT_CLASS.regular, turn };
}

/**
 * One message in 4 s, counted from `start`. Type 43 goes as the application note says: 20:4:1 by class, and in a class
 * unsent ones first. What is owed a number of sends takes every other slot beside it, so that neither starves.
 */
export function* schedule(airings: readonly ScenarioItem[], start?: number): Generator<Transmission> {
  // The last one is the next to come.
  const waiting = [...airings]
    .sort((a, b) => a.from - b.from)
    .map((airing, index) => queued(airing, index - airings.length))
    .reverse();
  const origin = start ?? waiting.at(-1)?.from ?? 0;
  const round = new Round();
  const owed: Queued[] = [];
  let [settled, wasOwed] = [0, false];
  let onAir: Queued[] = [];
  for (let slot = 0; waiting.length + onAir.length > 0 || owed[settled]; slot++) {
    const isIdle = onAir.length === 0 && !owed[settled];
    if (isIdle) slot = Math.max(slot, Math.ceil(((waiting.at(-1)?.from ?? 0) - origin) / SLOT));
    const at = origin + slot * SLOT;
    for (let due = waiting.at(-1); due && due.from <= at; due = waiting.at(-1)) {
      (due.sends > 0 ? owed : onAir).push(due);
      waiting.pop();
    }
    onAir = onAir.filter(({ until }) => at < until);
    let next: Queued | undefined = wasOwed && onAir.length > 0 ? undefined : owed[settled];
    wasOwed = next !== undefined;
    if (!next) {
      const chosenClass = round.next(onAir);
      [next] = onAir.filter(({ reportClass }) => reportClass === chosenClass).sort((a, b) => a.turn - b.turn);
    } else if (--next.sends === 0) {
      settled++;
      if (next.reportClass !== null) onAir.push(next);
    }
    if (!next) continue;
    next.turn = slot;
    yield { at, until: next.until, message: framed(next.message, { turn: slot, reserved: slot % 64 }) };
  }
}
