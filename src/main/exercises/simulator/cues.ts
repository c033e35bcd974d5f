import { isoUtc, MINUTE } from '../../../shared/time.ts';
import { InputError } from '../../base/errors.ts';
import { type Cue, wholeSecond } from './timeline.ts';

/** A cue whose time is optional. */
export type CueRequest = Omit<Cue, 'at'> & { at: number | null };

/** A start time may be slightly in the past, because the form takes a while to fill in. */
const LATENESS_ALLOWED = MINUTE;

/** For file output, a missing time defaults to the earliest time given, or else the first scenario's original start. */
export function cuesForFile(wishes: readonly CueRequest[], now: number): Cue[] {
  const set = wishes.flatMap(({ at }) => at ?? []);
  const start = set.length > 0 ? Math.min(...set) : (wishes[0]?.scenario.originalStart ?? wholeSecond(now));
  return wishes.map((wish) => ({ ...wish, at: wish.at ?? start }));
}

/** For live output, a missing time defaults to now. */
export const cuesForSending = (wishes: readonly CueRequest[], now: number): Cue[] =>
  wishes.map(({ at, ...wish }) => {
    if (at === null || at > now - LATENESS_ALLOWED) return { ...wish, at: at ?? now };
    throw new InputError({
      ja: `「${wish.scenario.name.ja}」に指定した時刻を過ぎています。`,
      en: `The time set for "${wish.scenario.name.en}", ${isoUtc(at)}, has passed.`,
    });
  });
