import type { Localized } from '../../../../shared/language.ts';
import { SECOND } from '../../../../shared/time.ts';
import { fromGpsTime } from '../../../base/gnss-time.ts';
import { checkedMessage, MESSAGE_BYTES } from '../../../core/qzss/message.ts';
import { l1sPrn } from '../../formats/satellite-ids.ts';
import { CAUSES, type LogEntry, type LogReader } from './log-entry.ts';

const TIME_BYTES = 4;
const RECORD_BYTES = TIME_BYTES + MESSAGE_BYTES;
const SECOND_BITS = 20;
const BAD_GPS_TIME: Localized = { ja: 'GPS 時刻が正しくありません', en: 'the GPS time is not a real one' };
/** The format has no magic number, so it is detected by a valid message in one of its first records. */
export const L1S_HEAD_BYTES = 1 + 64 * RECORD_BYTES;

export const mayOpenL1s = (head: Uint8Array): boolean => l1sPrn(head[0] ?? 0) !== null;

export const endsWithinRecord = (fileBytes: number): boolean => (fileBytes - 1) % RECORD_BYTES !== 0;

export function isL1s(head: Uint8Array): boolean {
  if (!mayOpenL1s(head)) return false;
  return new L1sReader().push(head.subarray(0, L1S_HEAD_BYTES)).some(({ type }) => type === 'message');
}

/** Reads an `.l1s` file of the QZSS public archive: a PRN, then records of GPS time and message. */
export class L1sReader implements LogReader {
  #prn: number | undefined;
  #rest = Buffer.alloc(0);
  #records = 0;

  push(chunk: Uint8Array): LogEntry[] {
    const bytes = Buffer.concat([this.#rest, chunk]);
    let offset = this.#prn === undefined ? 1 : 0;
    this.#prn ??= bytes[0];
    const entries: LogEntry[] = [];
    for (; offset + RECORD_BYTES <= bytes.length; offset += RECORD_BYTES) {
      const message = checkedMessage(bytes.subarray(offset + TIME_BYTES, offset + RECORD_BYTES));
      const time = bytes.readUInt32BE(offset);
      const at = fromGpsTime(time >>> SECOND_BITS, (time % 2 ** SECOND_BITS) * SECOND);
      this.#records++;
      if (message && at === null) entries.push(this.#bad(this.#records, BAD_GPS_TIME));
      entries.push(
        message ? { type: 'message', message, prn: this.#prn ?? null, at } : this.#bad(this.#records, CAUSES.crc),
      );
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
