import { utcInstant } from '../../../base/gnss-time.ts';
import type { Frame } from '../frame.ts';
import { positionFrames, type TextFramer } from './framer.ts';

const SENTENCE = /^\$([A-Z][A-Z0-9]{2,9},[ -~]*)\*([0-9A-Fa-f]{2})$/;
const SENTENCE_START = /^\$[A-Z]{4}/;
/** No fix, dead reckoning, manual input, simulated. */
const RMC_MODES_WITHOUT_FIX = new Set(['N', 'E', 'M', 'S']);
const GGA_QUALITIES_WITH_FIX = new Set(['1', '2', '3', '4', '5']);

/** `body` is the text between `$` and `*`. */
export function nmeaChecksum(body: string): number {
  let sum = 0;
  for (let index = 0; index < body.length; index++) sum ^= body.charCodeAt(index);
  return sum;
}

/** From `dddmm.mmmm` and a hemisphere; NaN if they are anything else. */
function degrees(text: string | undefined, side: string | undefined, positive: string, negative: string): number {
  const match = /^(\d{1,3})([0-5]\d(?:\.\d+)?)$/.exec(text ?? '');
  if (!match || (side !== positive && side !== negative)) return Number.NaN;
  return (Number(match[1]) + Number(match[2]) / 60) * (side === positive ? 1 : -1);
}

const position = ([lat, northSouth, lon, eastWest]: string[]): Frame[] =>
  positionFrames(degrees(lat, northSouth, 'N', 'S'), degrees(lon, eastWest, 'E', 'W'));

function time(date = '', clock = ''): Frame[] {
  const match = /^(\d\d)(\d\d)(\d\d) (\d\d)(\d\d)(\d\d(?:\.\d+)?)$/.exec(`${date} ${clock}`);
  if (!match) return [];
  const field = (index: number): number => Number(match[index]);
  // GPS began in 1980, and a receiver that has rolled over can be back in the 1990s.
  const at = utcInstant((field(3) < 80 ? 2000 : 1900) + field(3), field(2), field(1), field(4), field(5), field(6));
  return at === null ? [] : [{ type: 'time', at }];
}

function timeAndPosition(address: string, fields: string[]): Frame[] {
  // P marks a proprietary sentence, such as Garmin's PGRMC.
  const kind = address.startsWith('P') ? '' : address.slice(2);
  // Without a fix a receiver prints the time of its own clock, which can be years out.
  if (kind === 'RMC' && fields[1] === 'A' && !RMC_MODES_WITHOUT_FIX.has(fields[11] ?? '')) {
    return [...time(fields[8], fields[0]), ...position(fields.slice(2))];
  }
  return kind === 'GGA' && GGA_QUALITIES_WITH_FIX.has(fields[5] ?? '') ? position(fields.slice(1)) : [];
}

export const nmeaFramer: TextFramer = (text) => {
  const start = text.lastIndexOf('$');
  if (start < 0) return null;
  const sentence = text.slice(start);
  const [, body, checksum = ''] = SENTENCE.exec(sentence) ?? [];
  if (body === undefined) return SENTENCE_START.test(sentence) ? 'damaged' : null;
  const [address = '', ...fields] = body.split(',');
  // qzqsmFramer has already rejected any $QZQSM that gets here, so it is damaged even if its checksum passes.
  if (address === 'QZQSM' || nmeaChecksum(body) !== Number.parseInt(checksum, 16)) return 'damaged';
  const frames = timeAndPosition(address, fields);
  return { start, frames: frames.length > 0 ? frames : [{ type: 'nmea', address, fields }] };
};
