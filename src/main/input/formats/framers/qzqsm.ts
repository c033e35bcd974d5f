import { BARE_HEX, fromHex } from '../../../core/qzss/message.ts';
import { l1sPrn, SENTENCE_ID_OFFSET } from '../satellite-ids.ts';
import type { TextFramer } from './framer.ts';

// The checksum is not tested: converters write it wrongly or not at all, and the CRC is far stronger.
const SENTENCE = /\$QZQSM[,;\t] *(\d{0,3}) *[,;\t] *(\w+)(?:\*.{0,2})?$/is;

export const qzqsmFramer: TextFramer = (text) => {
  const match = SENTENCE.exec(text);
  if (!match) return null;
  const hex = match[2] ?? '';
  const message = fromHex(hex);
  if (!message) return BARE_HEX.test(hex) ? 'crc' : null;
  const prn = l1sPrn(Number(match[1]) + SENTENCE_ID_OFFSET);
  return { start: match.index, frames: [{ type: 'message', message, prn, stampedAt: null }] };
};
