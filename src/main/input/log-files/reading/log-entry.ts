import type { Localized } from '../../../../shared/language.ts';
import type { Message } from '../../../core/qzss/message.ts';
import type { GarbageCause } from '../../formats/frame.ts';
import { instantOf, type Stamp } from '../../formats/parse-time.ts';
import { leavesOpen } from '../../formats/text-line.ts';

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

/** What is known of a file, apart from its content. */
export interface LogOrigin {
  name: string;
  modifiedAt: number | null;
}

/** Any message type. */
export interface MessageEntry {
  type: 'message';
  message: Message;
  prn: number | null;
  /** The line's timestamp, or else the stream's latest GNSS time. */
  at: number | null;
  /** The timestamp as written, if it leaves its date or zone open. */
  stamp?: Stamp;
  summary?: Summary;
}

export interface BadEntry {
  type: 'bad';
  /** Counts from 1. Null in a binary capture. */
  line: number | null;
  cause: Localized;
  /** The member of an archive that it is in. */
  file?: string;
}

export type LogEntry =
  | MessageEntry
  | { type: 'position'; lat: number; lon: number; at: number | null }
  /** What follows is another file, or with no `origin` another format in the same file. Its times may be of another kind. */
  | { type: 'part'; origin?: LogOrigin }
  | { type: 'note'; text: Localized }
  /** A line with only a bad time also yields its message. */
  | BadEntry;

/** Reads one format of text, which is given as Latin-1. */
export interface TextReader {
  /** Whether a line plainly goes on in this format. Any other is examined for the start of another format. */
  claims(line: string): boolean;
  push(text: string): LogEntry[];
  end(): LogEntry[];
}

export const CAUSES = {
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
  'bad-summary': { ja: '受信の日時または回数を読めません', en: 'the times or counts of its receptions cannot be read' },
} satisfies Record<GarbageCause | 'bad-summary', Localized>;

const TIME_CAUSES: readonly Localized[] = [CAUSES['bad-time'], CAUSES['ambiguous-time'], CAUSES['bad-summary']];

/** Whether the line's message was read all the same. */
export const concernsOnlyTime = ({ cause }: Pick<BadEntry, 'cause'>): boolean => TIME_CAUSES.includes(cause);

export const stampedEntry = (message: Message, prn: number | null, stamp: Stamp | null | undefined): MessageEntry => ({
  type: 'message',
  message,
  prn,
  at: stamp ? instantOf(stamp) : null,
  ...(stamp && leavesOpen(stamp) && { stamp }),
});
