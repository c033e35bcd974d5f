import { isoUtc, MINUTE } from '../../../shared/time.ts';
import { InputError } from '../../base/errors.ts';
import { type Cue, wholeSecond } from './timeline.ts';

/** A cue whose time is optional. */
export type CueRequest = Omit<Cue, 'at'> & { at: number | null };

/** A start time may be slightly in the past, because the form takes a while to fill in. */
const LATENESS_ALLOWED = MINUTE;

/** For file output, a missing time defaults to the earliest time given, or else the first scenario's original start. */
export function cuesForFile(requests: readonly CueRequest[], now: number): Cue[] {
  const givenTimes = requests.flatMap(({ at }) => at ?? []);
  const start =
    givenTimes.length > 0 ? Math.min(...givenTimes) : (requests[0]?.scenario.originalStart ?? wholeSecond(now));
  return requests.map((request) => ({ ...request, at: request.at ?? start }));
}

/** For live output, a missing time defaults to now. */
export const cuesForSending = (requests: readonly CueRequest[], now: number): Cue[] =>
  requests.map(({ at, ...request }) => {
    if (at === null || at > now - LATENESS_ALLOWED) return { ...request, at: at ?? now };
    throw new InputError({
      ja: `「${request.scenario.name.ja}」に指定した時刻を過ぎています。`,
      en: `The time set for "${request.scenario.name.en}", ${isoUtc(at)}, has passed.`,
    });
  });
