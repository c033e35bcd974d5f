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
  /** When the report goes off the air. */
  until: number;
}

/** Each report class's share of air time, regardless of how many messages it has. Listed in sending order. */
const WEIGHTS = new Map<number, number>([
  [REPORT_CLASS.top, 20],
  [REPORT_CLASS.priority, 4],
  [REPORT_CLASS.regular, 1],
  [REPORT_CLASS.drill, 4],
]);

interface Queued extends ScenarioItem {
  /** Null for type 44, which is not part of the round robin. */
  reportClass: number | null;
  sends: number;
  /** The slot in which the item was last sent. Negative, in scenario order, until it has been sent. */
  turn: number;
}

/** Weighted round robin over the report classes on air. */
class RoundRobin {
  readonly #used = new Map<number, number>();
  #classes = '';

  next(onAir: readonly Queued[]): number | undefined {
    const present = new Set(onAir.map(({ reportClass }) => reportClass));
    if (present.has(REPORT_CLASS.top)) present.delete(REPORT_CLASS.drill);
    const classes = [...WEIGHTS.keys()].filter((reportClass) => present.has(reportClass));
    const hasTurnsLeft = (reportClass: number): boolean =>
      (this.#used.get(reportClass) ?? 0) < (WEIGHTS.get(reportClass) ?? 0);
    // Restart the round when a class appears or disappears, so that the ratio changes at once.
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
 * Yields one message every 4 s from `start`. Type 43 follows the application note: 20:4:1 by class, and unsent messages
 * first within a class. Items with required `sends` alternate with that rotation, so that neither starves.
 */
export function* schedule(airings: readonly ScenarioItem[], start?: number): Generator<Transmission> {
  // Reversed, so that the next item is last.
  const waiting = [...airings]
    .sort((a, b) => a.from - b.from)
    .map((airing, index) => queued(airing, index - airings.length))
    .reverse();
  const origin = start ?? waiting.at(-1)?.from ?? 0;
  const round = new RoundRobin();
  const required: Queued[] = [];
  let [requiredIndex, lastWasRequired] = [0, false];
  let onAir: Queued[] = [];
  for (let slot = 0; waiting.length + onAir.length > 0 || required[requiredIndex]; slot++) {
    const isIdle = onAir.length === 0 && !required[requiredIndex];
    if (isIdle) slot = Math.max(slot, Math.ceil(((waiting.at(-1)?.from ?? 0) - origin) / SLOT));
    const at = origin + slot * SLOT;
    for (let due = waiting.at(-1); due && due.from <= at; due = waiting.at(-1)) {
      (due.sends > 0 ? required : onAir).push(due);
      waiting.pop();
    }
    onAir = onAir.filter(({ until }) => at < until);
    let next: Queued | undefined = lastWasRequired && onAir.length > 0 ? undefined : required[requiredIndex];
    lastWasRequired = next !== undefined;
    if (!next) {
      const chosenClass = round.next(onAir);
      [next] = onAir.filter(({ reportClass }) => reportClass === chosenClass).sort((a, b) => a.turn - b.turn);
    } else if (--next.sends === 0) {
      requiredIndex++;
      if (next.reportClass !== null) onAir.push(next);
    }
    if (!next) continue;
    next.turn = slot;
    yield { at, until: next.until, message: framed(next.message, { turn: slot, reserved: slot % 64 }) };
  }
}
