import type { Position } from '../../../../shared/geography.ts';
import type { Report } from '../../../core/qzss/decode.ts';
import type { Summary } from '../reading/log-entry.ts';

/** A message of type 43 or 44, with the best time of reception that can be found for it. */
export interface DatedMessage {
  type: 'message';
  report: Report;
  prn: number | null;
  at: number;
  /** The time is the log's, not an estimate from the reports. */
  isLogged: boolean;
  /** Neither the log nor the user gave the year and week. */
  isDateGuessed: boolean;
  summary: Summary | undefined;
}

export type DatedEntry = DatedMessage | ({ type: 'position'; at: number } & Position);

export const hasTrueTime = ({ isLogged, isDateGuessed }: DatedMessage): boolean => isLogged && !isDateGuessed;
