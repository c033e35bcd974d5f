import type { Localized } from '../../../../shared/language.ts';
import type { Message } from '../../../core/qzss/message.ts';
import type { GarbageCause } from '../../formats/frame.ts';

/** How often one satellite gave a report. */
export interface Receptions {
  prn: number | null;
  firstAt: number;
  lastAt: number;
  count: number;
}

/** A row of an export stands for all the receptions of its report. Its `at` is the first. */
export interface Summary {
  lastAt: number;
  count: number;
  receptions: Receptions[] | null;
  /** The times were made up when the report was first imported. Only JSON says so. */
  timeAssumed?: true;
}

export type LogEntry =
  /** Of any message type. `at` is the line's own time, else the stream's latest GNSS time. */
  | { type: 'message'; message: Message; prn: number | null; at: number | null; summary?: Summary }
  | { type: 'position'; lat: number; lon: number; at: number | null }
  /** `line` counts from 1, and is null in a binary capture. A line whose only fault is its time still gives its message. */
  | { type: 'bad'; line: number | null; cause: Localized };

/** Reads one kind of log. */
export interface LogReader {
  push(chunk: Uint8Array): LogEntry[];
  end(): LogEntry[];
}

export const CAUSES: Readonly<Record<GarbageCause, Localized>> = {
  unknown: {
    ja: '$QZQSM センテンス、16 進数のメッセージ、その他の受信機の出力のどれでもありません',
    en: 'not a $QZQSM sentence, a message in hex, or other receiver output',
  },
  damaged: { ja: '途切れているか、壊れています', en: 'cut short or damaged' },
  crc: { ja: 'メッセージの CRC が一致しません', en: 'the message fails its CRC' },
  'bad-time': {
    ja: '日時が正しくありません。2024-01-31 16:06:23 の形で書いてください',
    en: 'the time is not a real date and time; write it as 2024-01-31 16:06:23',
  },
  'ambiguous-time': {
    ja: '日付が何通りにも読めます。2024-01-31 の形で書いてください',
    en: 'the date can be read in more than one way; write it as 2024-01-31',
  },
};
