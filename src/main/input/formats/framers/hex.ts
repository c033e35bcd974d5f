import { fromHex, PREAMBLES } from '../../../core/qzss/message.ts';
import type { TextFramer } from './framer.ts';

const DIGIT_COUNTS = [63, 64];
const ONLY_DIGITS = /^[0-9a-f]+$/i;
/** The last field of some other sentence may be an SBAS message, which has the same preambles and CRC. */
const OPEN_SENTENCE = /\$[A-Z][^$]*,$/;

/** A message as 63 or 64 hex digits and nothing else. */
export const hexFramer: TextFramer = (text) => {
  for (const digits of DIGIT_COUNTS) {
    const start = text.length - digits;
    const message = start < 0 ? null : fromHex(text.slice(start));
    // The CRC alone can pass a message that is shifted by one digit.
    if (!message || !PREAMBLES.some((preamble) => preamble === message[0])) continue;
    if (OPEN_SENTENCE.test(text.slice(0, start))) return null;
    return { start, frames: [{ type: 'message', message, prn: null, stampedAt: null }] };
  }
  if (text.length >= 63 && ONLY_DIGITS.test(text.slice(-63))) return 'crc';
  return text.length >= 32 && ONLY_DIGITS.test(text.slice(-32)) ? 'damaged' : null;
};
