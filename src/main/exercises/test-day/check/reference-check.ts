import type { Localized } from '../../../../shared/language.ts';
import type { CheckResult, SatelliteResult } from '../../../../shared/test-day.ts';
import { jstStamp } from '../../../../shared/time.ts';
import { InputError } from '../../../base/errors.ts';
import type { Range, Tally } from '../reception-tallies.ts';
import {
  distinctReports,
  gridOf,
  type HeardReport,
  heardIn,
  MAX_UNPLANNED,
  receptionsIn,
  unplannedOf,
} from './distinct-reports.ts';
import { groupBy, mergeTransmissions } from './transmissions.ts';

const CHART_PERIODS = 48;

/** Another log, which says what there was to receive. */
export interface Reference {
  name: Localized;
  tallies: readonly Tally[];
  /** The hours that both logs cover. Null if either has no times. */
  hours: Range | null;
  gaps: Localized[];
}

/** A log covers the time from its first line to its last: an outage in between is what the user wants to find. */
export function sharedHours(own: Range | null, reference: Range | null): Range | null {
  if (!own || !reference) return null;
  const hours = { since: Math.max(own.since, reference.since), until: Math.min(own.until, reference.until) };
  if (hours.since <= hours.until) return hours;
  const [ours, theirs] = [own, reference].map(({ since, until }) => `${jstStamp(since)} – ${jstStamp(until)} JST`);
  throw new InputError({
    ja: `共通の時間帯がありません。確認対象は ${ours}、基準は ${theirs} です。日付と時間帯（UTC か JST か）を確かめてください。`,
    en: `The two share no hours: the reception covers ${ours}, and the reference ${theirs}. Check the dates and time zones.`,
  });
}

const isOnAirIn = (hours: Range | null, { firstAt, lastAt }: Pick<Tally, 'firstAt' | 'lastAt'>): boolean =>
  !hours || (firstAt !== null && lastAt !== null && firstAt <= hours.until && lastAt >= hours.since);

function satelliteResult(
  prn: number | null,
  expected: readonly HeardReport[],
  isReceived: (identity: string) => boolean,
  span: Range | null,
): SatelliteResult {
  const periods = Array.from({ length: span ? CHART_PERIODS : 0 }, () => ({ expected: 0, missed: 0 }));
  for (const { report, firstAt } of expected) {
    const share = span && firstAt !== null ? (firstAt - span.since) / (span.until + 1 - span.since) : 0;
    const period = periods[Math.max(0, Math.floor(share * CHART_PERIODS))];
    if (!period) continue;
    period.expected++;
    if (!isReceived(report.identity)) period.missed++;
  }
  const received = expected.filter(({ report }) => isReceived(report.identity)).length;
  return { prn, expected: expected.length, received, periods };
}

function bySatellite(tallies: readonly Tally[], onAir: readonly Tally[], span: Range | null): SatelliteResult[] {
  const heard = new Set(tallies.map(({ report, prn }) => `${report.identity} ${prn}`));
  return [...groupBy(onAir, ({ prn }) => prn)]
    .flatMap(([prn, carried]) => {
      // A reception that names no satellite may have come from any.
      const isReceived = (identity: string) => heard.has(`${identity} ${prn}`) || heard.has(`${identity} null`);
      return prn === null ? [] : satelliteResult(prn, distinctReports(heardIn(carried)), isReceived, span);
    })
    .sort((a, b) => (a.prn ?? 0) - (b.prn ?? 0));
}

/** Compares the distinct reports that were received with those that the reference had on air. */
export function referenceResult(tallies: readonly Tally[], reference: Reference): CheckResult {
  const { name, hours, gaps } = reference;
  const onAir = reference.tallies.filter((tally) => isOnAirIn(hours, tally));
  const expected = distinctReports(heardIn(onAir));
  const heard = new Map(distinctReports(heardIn(tallies)).map((each) => [each.report.identity, each]));
  const inReference = new Set(reference.tallies.map(({ report }) => report.identity));
  const extra = [...heard.values()].filter((each) => !inReference.has(each.report.identity) && isOnAirIn(hours, each));

  const { firstAt, lastAt } = mergeTransmissions(expected);
  const span = hours ?? (firstAt === null || lastAt === null ? null : { since: firstAt, until: lastAt });
  const all = satelliteResult(null, expected, (identity) => heard.has(identity), span);
  return {
    basis: 'reference',
    name: { ja: `${name.ja} との照合`, en: `Check against ${name.en}` },
    start: span?.since ?? null,
    end: span?.until ?? null,
    startInferred: false,
    expected: all.expected,
    received: all.received,
    heard: all.received,
    deviations: [],
    reference: {
      hasSharedHours: hours !== null,
      outside: inReference.size - expected.length,
      satellites: [all, ...bySatellite(tallies, onAir, span)],
      gaps,
    },
    ...gridOf(
      expected.map(({ report, ...hearing }) => ({
        report,
        heard: heard.get(report.identity),
        inReference: { ...hearing, hex: report.hex, kind: report.kind, real: !report.drill },
      })),
    ),
    unplanned: extra.slice(0, MAX_UNPLANNED).map(unplannedOf),
    unlisted: receptionsIn(extra.slice(MAX_UNPLANNED)),
  };
}
