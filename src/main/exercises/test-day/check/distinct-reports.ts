import { KIND_NAMES } from '../../../../shared/report.ts';
import type { Hearing, PatternResult, ScenarioResult, UnplannedMessage } from '../../../../shared/test-day.ts';
import type { Report } from '../../../core/qzss/decode.ts';
import { labelOf } from '../plans/messages.ts';
import type { Tally } from '../reception-tallies.ts';
import { groupBy, memoize, mergeTransmissions } from './transmissions.ts';

export const MAX_UNPLANNED = 1000;

export interface HeardReport extends Hearing {
  report: Report;
}

const cachedLabelOf = memoize(labelOf);

export const heardIn = (tallies: readonly Tally[]): HeardReport[] =>
  tallies.map(({ prn, ...tally }) => ({ ...tally, satellites: prn === null ? [] : [prn] }));

/** Merges the repeats of each report, and keeps the order in which the reports were first heard. */
export const distinctReports = (heard: readonly HeardReport[]): HeardReport[] =>
  [...groupBy(heard, ({ report }) => report.identity).values()]
    .flatMap((same) => same.slice(0, 1).map(({ report }) => ({ report, ...mergeTransmissions(same) })))
    .sort((a, b) => (a.firstAt ?? 0) - (b.firstAt ?? 0));

export const unplannedOf = ({ report, ...hearing }: HeardReport): UnplannedMessage => ({
  hex: report.hex,
  kind: report.kind,
  label: cachedLabelOf(report),
  real: !report.drill,
  ...hearing,
});

export const receptionsIn = (heard: readonly Hearing[]): number => heard.reduce((sum, { count }) => sum + count, 0);

interface Cell {
  report: Report;
  heard: HeardReport | undefined;
  inReference?: PatternResult['inReference'];
}

/** Lays out reports like the patterns of a plan, with one scenario for each kind. */
export function gridOf(cells: readonly Cell[]): { scenarios: ScenarioResult[]; patterns: PatternResult[] } {
  const kinds = [...groupBy(cells, ({ report }) => report.kind)];
  const scenarios = kinds.map(([kind], index) => ({ id: `${index + 1}`, name: KIND_NAMES[kind], periods: [] }));
  const patterns = kinds.flatMap(([, ofKind], kindIndex) =>
    ofKind.map(({ report, heard, inReference }, index): PatternResult => {
      const status = heard ? 'heard' : 'missed';
      return {
        id: report.identity,
        number: `${kindIndex + 1}-${String(index + 1).padStart(2, '0')}`,
        scenario: `${kindIndex + 1}`,
        label: cachedLabelOf(report),
        slots: [],
        status,
        mark: status,
        ...mergeTransmissions(heard ? [heard] : []),
        lateMs: null,
        differences: [],
        hex: heard?.report.hex ?? null,
        ellipse: null,
        ellipseMarked: false,
        ...(inReference && { inReference }),
      };
    }),
  );
  return { scenarios, patterns };
}
