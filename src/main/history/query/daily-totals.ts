import type { HistoryFilter } from '../../../shared/history-api.ts';
import { rankOf } from '../../../shared/report.ts';
import { DAY } from '../../../shared/time.ts';
import { type Span, startOf, stepOf } from './spans.ts';

/** The rows of the daily totals that match `matchingDaysValues`. */
export const MATCHING_DAYS = `days
  WHERE day BETWEEN :first AND :last AND severity >= :least AND (:source IS NULL OR source = :source)
    AND (:drill IS NULL OR drill = :drill) AND (:relevant IS NULL OR relevant = :relevant)
    AND (:kinds IS NULL OR kind IN (SELECT value FROM json_each(:kinds)))`;

export function matchingDaysValues(filter: HistoryFilter, { since, until }: Span): object {
  const { kinds, leastSeverity = 'info', source = null, drill, relevant } = filter;
  return {
    first: stepOf(since, DAY),
    last: stepOf(until, DAY),
    source,
    least: rankOf(leastSeverity),
    drill: drill === undefined ? null : Number(drill),
    relevant: relevant === undefined ? null : Number(relevant),
    kinds: kinds ? JSON.stringify(kinds) : null,
  };
}

/** The totals know nothing of words or places. */
export const hasDailyTotals = ({ text, prefecture }: HistoryFilter): boolean => !text?.trim() && !prefecture;

/** Splits a span into the whole days for which the totals can be used, and the rest, whose reports must be counted. */
export function splitAtDays(filter: HistoryFilter, span: Span): { days: Span | null; rest: Span[] } {
  const days = {
    since: startOf(stepOf(span.since - 1, DAY) + 1, DAY),
    until: startOf(stepOf(span.until + 1, DAY), DAY) - 1,
  };
  if (!hasDailyTotals(filter) || days.since > days.until) return { days: null, rest: [span] };
  const ends = [
    { since: span.since, until: days.since - 1 },
    { since: days.until + 1, until: span.until },
  ];
  return { days, rest: ends.filter(({ since, until }) => since <= until) };
}
