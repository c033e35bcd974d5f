import { SECOND } from '../../../../shared/time.ts';
import { fromGpsTime } from '../../../base/gnss-time.ts';
import { withCrc } from '../../../core/qzss/encode.ts';
import { MESSAGE_BYTES, messageType, PREAMBLES } from '../../../core/qzss/message.ts';
import { l1sPrn } from '../satellite-ids.ts';
import type { TextFramer } from './framer.ts';

/** GPS week, second, PRN, message type, and the message without its CRC. */
const RECORD = /^(\d{3,4}) +(\d{1,6}) +(\d{3}) +(\d\d?) +: +([0-9a-f]*)$/i;
const DIGITS = 58;

/** A line of RTKLIB's `.sbs` log. With no CRC, only the length, preamble and type can show damage. */
export const rtklibFramer: TextFramer = (text) => {
  const [, week, second, satellite = '', type, digits] = RECORD.exec(text) ?? [];
  if (digits === undefined) return null;
  const prn = l1sPrn(Number(satellite));
  // The other satellites are SBAS, whose message types mean other things.
  if (prn === null) return { start: 0, frames: [{ type: 'nmea', address: 'SBAS', fields: [satellite] }] };
  const content = Buffer.alloc(MESSAGE_BYTES);
  content.write(digits, 'hex');
  const isWhole = digits.length === DIGITS && PREAMBLES.some((preamble) => preamble === content[0]);
  if (!isWhole || messageType(content) !== Number(type)) return 'damaged';
  const stampedAt = fromGpsTime(Number(week), Number(second) * SECOND);
  return { start: 0, frames: [{ type: 'message', message: withCrc(content), prn, stampedAt }] };
};
