import type { Localized } from '../../../../shared/language.ts';
import { SECOND } from '../../../../shared/time.ts';
import { fromGpsTime } from '../../../base/gnss-time.ts';
import { checkedMessage, MESSAGE_BYTES, type Message, PREAMBLES } from '../../../core/qzss/message.ts';
import { l1sPrn } from '../../formats/satellite-ids.ts';
import { CAUSES, type LogEntry } from './log-entry.ts';

const TIME_BYTES = 4;
const SECOND_BITS = 20;
const BAD_GPS_TIME: Localized = { ja: 'GPS 時刻が正しくありません', en: 'the GPS time is not a real one' };
const SBAS_PRNS = { first: 120, last: 158 };

/** A file of records that each end in a message. */
interface RecordFormat {
  headerBytes: number;
  recordBytes: number;
  /** Whether a file can begin with these bytes, of which there may be only one. */
  mayOpen(head: Uint8Array): boolean;
  read(record: Buffer, message: Message, firstByte: number): (LogEntry | Localized)[];
}

/** The QZSS public archive: a PRN, then records of GPS time and message. */
const ARCHIVE: RecordFormat = {
  headerBytes: 1,
  recordBytes: TIME_BYTES + MESSAGE_BYTES,
  mayOpen: ([prn = 0]) => l1sPrn(prn) !== null,
  read(record, message, prn) {
    const time = record.readUInt32BE();
    const at = fromGpsTime(time >>> SECOND_BITS, (time % 2 ** SECOND_BITS) * SECOND);
    return [...(at === null ? [BAD_GPS_TIME] : []), { type: 'message', message, prn, at }];
  },
};

/** qzsl6tool: records of PRN and message, with SBAS satellites among them. */
const QZSL6TOOL: RecordFormat = {
  headerBytes: 0,
  recordBytes: 1 + MESSAGE_BYTES,
  mayOpen: ([prn = 0, preamble = PREAMBLES[0]]) =>
    (l1sPrn(prn) !== null || (prn >= SBAS_PRNS.first && prn <= SBAS_PRNS.last)) &&
    PREAMBLES.some((each) => each === preamble),
  read: ([prn = 0], message) => (l1sPrn(prn) === null ? [] : [{ type: 'message', message, prn, at: null }]),
};

/** The formats have no magic number, so they are detected by a valid message in one of their first records. */
const HEAD_RECORDS = 64;
const headBytesOf = ({ headerBytes, recordBytes }: RecordFormat): number => headerBytes + HEAD_RECORDS * recordBytes;

function isIn(format: RecordFormat, head: Uint8Array): boolean {
  if (!format.mayOpen(head)) return false;
  const { headerBytes, recordBytes } = format;
  for (let end = headerBytes + recordBytes; end <= Math.min(head.length, headBytesOf(format)); end += recordBytes) {
    if (checkedMessage(head.subarray(end - MESSAGE_BYTES, end))) return true;
  }
  return false;
}

export const isL1s = (head: Uint8Array): boolean => isIn(ARCHIVE, head);

export const endsWithinRecord = (fileBytes: number): boolean =>
  (fileBytes - ARCHIVE.headerBytes) % ARCHIVE.recordBytes !== 0;

/** A reader if the file is one of records, null if it is not, and `unknown` while more of it is needed to tell. */
export function recordReaderFor(head: Uint8Array): L1sReader | 'unknown' | null {
  const formats = [QZSL6TOOL, ARCHIVE];
  const format = formats.find((each) => isIn(each, head));
  if (format) return new L1sReader(format);
  return formats.some((each) => each.mayOpen(head) && head.length < headBytesOf(each)) ? 'unknown' : null;
}

/** Reads an `.l1s` file. */
export class L1sReader {
  readonly #format: RecordFormat;
  #firstByte: number | undefined;
  #rest = Buffer.alloc(0);
  #records = 0;

  constructor(format = ARCHIVE) {
    this.#format = format;
  }

  push(chunk: Uint8Array): LogEntry[] {
    const { headerBytes, recordBytes, read } = this.#format;
    const bytes = Buffer.concat([this.#rest, chunk]);
    let offset = this.#firstByte === undefined ? headerBytes : 0;
    this.#firstByte ??= bytes[0];
    const entries: LogEntry[] = [];
    for (; offset + recordBytes <= bytes.length; offset += recordBytes) {
      const record = bytes.subarray(offset, offset + recordBytes);
      const message = checkedMessage(record.subarray(-MESSAGE_BYTES));
      this.#records++;
      for (const found of message ? read(record, message, this.#firstByte ?? 0) : [CAUSES.crc]) {
        entries.push('type' in found ? found : this.#bad(this.#records, found));
      }
    }
    this.#rest = bytes.subarray(offset);
    return entries;
  }

  end(): LogEntry[] {
    return this.#rest.length > 0 ? [this.#bad(this.#records + 1, CAUSES.damaged)] : [];
  }

  #bad(record: number, { ja, en }: Localized): LogEntry {
    return { type: 'bad', line: null, cause: { ja: `レコード ${record}: ${ja}`, en: `record ${record}: ${en}` } };
  }
}
