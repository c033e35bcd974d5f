import type { CheckResult } from '../../../../shared/test-day.ts';
import { MAX_SLOTS } from '../plans/format.ts';
import type { Tally } from '../reception-tallies.ts';
import { distinctReports, gridOf, heardIn, MAX_UNPLANNED, receptionsIn, unplannedOf } from './distinct-reports.ts';
import { mergeTransmissions } from './transmissions.ts';

/** A check with no plan: every test message is a pattern, and real reports are listed apart. */
export function freeResult(tallies: readonly Tally[], isOver: boolean): CheckResult {
  const reports = distinctReports(heardIn(tallies));
  const [tests, real] = [reports.filter(({ report }) => report.drill), reports.filter(({ report }) => !report.drill)];
  const listed = tests.slice(0, MAX_SLOTS);
  const { firstAt, lastAt } = mergeTransmissions(listed);
  return {
    basis: 'free',
    name: { ja: '計画なしの確認', en: 'Check without a plan' },
    start: firstAt,
    end: isOver ? lastAt : null,
    startInferred: false,
    expected: listed.length,
    received: listed.length,
    heard: listed.length,
    deviations: [],
    reference: null,
    ...gridOf(listed.map((heard) => ({ report: heard.report, heard }))),
    unplanned: real.slice(0, MAX_UNPLANNED).map(unplannedOf),
    unlisted: receptionsIn([...tests.slice(MAX_SLOTS), ...real.slice(MAX_UNPLANNED)]),
  };
}
