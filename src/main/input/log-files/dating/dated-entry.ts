import type { Position } from '../../../../shared/geography.ts';
import type { Message } from '../../../core/qzss/message.ts';
import type { Summary } from '../reading/log-entry.ts';

/** A message of type 43 or 44, with the best time of reception that can be found for it. */
export interface DatedMessage {
  type: 'message';
  message: Message;
  prn: number | null;
  at: number;
  /** The time is the log's, not an estimate from the reports. */
  isLogged: boolean;
  /** Neither the log nor the user gave the year and week. */
  isDateGuessed: boolean;
  summary?: Summary;
}

export type DatedEntry = DatedMessage | ({ type: 'position'; at: number } & Position);

export const hasTrueTime = ({ isLogged, isDateGuessed }: DatedMessage): boolean => isLogged && !isDateGuessed;
