import { isoUtc } from '../../../shared/time.ts';
import type { ReportFormatter } from '../../core/qzss/report-formatter.ts';
import { ASSUMED } from '../../input/log-files/reading/exported-records.ts';
import type { StoredReport } from '../store/history.ts';
import type { HistoryRecord } from './history-record.ts';

/** Writes reports, oldest first, a piece at a time. */
export type Writer = (reports: Iterable<StoredReport>, formatter: ReportFormatter) => Iterable<string>;

export const historyRecord = (stored: StoredReport, formatter: ReportFormatter): HistoryRecord => ({
  ...formatter.record(stored.report),
  firstAt: isoUtc(stored.firstAt),
  lastAt: isoUtc(stored.lastAt),
  count: stored.count,
  satellites: stored.satellites,
  receptions: stored.receptions.map(({ prn, firstAt, lastAt, count }) => ({
    prn,
    firstAt: isoUtc(firstAt),
    lastAt: isoUtc(lastAt),
    count,
  })),
  source: stored.source,
  timeAssumed: stored.timeAssumed,
});

/** The receptions as one cell: `184*12@first/last` for each satellite. The log reader can parse this back. */
export const receptionsText = ({ receptions, timeAssumed }: StoredReport): string =>
  receptions
    .map(({ prn, firstAt, lastAt, count }) => `${prn ?? 0}*${count}@${isoUtc(firstAt)}/${isoUtc(lastAt)}`)
    .join(' ') + (timeAssumed ? ASSUMED : '');
