import { fromHex } from '../../../core/qzss/message.ts';
import { l1sPrn } from '../satellite-ids.ts';
import type { TextFramer } from './framer.ts';

/** A record starts with the seconds since the program started, which give no date. It has no checksum. */
const RECORD = /\$([A-Z]{2,4}),(\d+\.\d+,[ -#%-)+-~]*)$/;
/** Older versions write `$SBAS`, with fewer fields. */
const L1S_RECORD = /\$(?:NAV,[\d.]+,\w*|SBAS,[\d.]+),L1S,(\d+),(?:-?\d+,250,)?([0-9a-f]{63,64})$/i;

export const pocketSdrFramer: TextFramer = (text) => {
  const l1s = L1S_RECORD.exec(text);
  if (l1s) {
    const message = fromHex(l1s[2] ?? '');
    if (!message) return 'crc';
    return { start: l1s.index, frames: [{ type: 'message', message, prn: l1sPrn(Number(l1s[1])), stampedAt: null }] };
  }
  const record = RECORD.exec(text);
  if (!record) return null;
  const [address = '', fields] = [record[1], (record[2] ?? '').split(',')];
  if (['NAV', 'SBAS'].includes(address) && fields.includes('L1S')) return 'damaged';
  return { start: record.index, frames: [{ type: 'nmea', address, fields }] };
};
