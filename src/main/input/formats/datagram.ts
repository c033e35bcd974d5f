import { checkedMessage, MESSAGE_BYTES } from '../../core/qzss/message.ts';
import type { Frame } from './frame.ts';
import { l1sPrn, SENTENCE_ID_OFFSET } from './satellite-ids.ts';

/** azarashi's datagram: the `$QZQSM` id as one byte, then the message. */
export function readDatagram(bytes: Uint8Array): Frame {
  const fits = bytes.length === 1 + MESSAGE_BYTES;
  const message = fits ? checkedMessage(bytes.subarray(1)) : null;
  if (!message) return { type: 'garbage', cause: fits ? 'crc' : 'unknown', bytes: bytes.length, line: null };
  return { type: 'message', message, prn: l1sPrn((bytes[0] ?? 0) + SENTENCE_ID_OFFSET), stampedAt: null };
}
