import type { Localized } from '../../../../shared/language.ts';
import type { Message } from '../../../core/qzss/message.ts';
import type { GarbageCause } from '../../formats/frame.ts';

/** The receptions of one report from one satellite. */
export interface Receptions {
  prn: number | null;
  firstAt: number;
  lastAt: number;
  count: number;
}

/** An exported row summarises all receptions of its report. The entry's `at` is the first reception. */
export interface Summary {
  lastAt: number;
  count: number;
  receptions: Receptions[] | null;
  /** The times were estimated when the report was first imported. */
  timeAssumed?: true;
}

export type LogEntry =
  /** Any message type. `at` is the line's timestamp, or else the stream's latest GNSS time. */
  | { type: 'message'; message: Message; prn: number | null; at: number | null; summary?: Summary }
  | { type: 'position'; lat: number; lon: number; at: number | null }
  /** `line` counts from 1, and is null in a binary capture. A line with only a bad time also yields its message. */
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
