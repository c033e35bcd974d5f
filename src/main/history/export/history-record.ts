// Add keys, but never change one. `npm run reference` makes the schema.
import type { ReportSource } from '../../../shared/history-api.ts';
import type { ReportRecord } from '../../core/qzss/report-formatter.ts';

interface Receptions {
  /** The first reception. @format date-time */
  firstAt: string;
  /** The last reception. @format date-time */
  lastAt: string;
  /** How many times the report was received. */
  count: number;
}

/** One distinct report of the history, with its receptions. */
export interface HistoryRecord extends ReportRecord, Receptions {
  /** The PRNs of the satellites that sent it, ascending. */
  satellites: number[];
  /** The receptions from each satellite. `prn` is null where the satellite is not known. */
  receptions: ({ prn: number | null } & Receptions)[];
  /** `live` once this monitor has received the report itself. */
  source: ReportSource;
  /** The times of reception were estimated, or their date is a guess. */
  timeAssumed: boolean;
}
