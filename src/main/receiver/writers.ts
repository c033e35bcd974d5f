import { type Message, toHex } from '../qzss/message.ts';
import { nmeaChecksum } from './framers/nmea.ts';
import { QZSS_GNSS_ID, swapWords, toUbx, UBX } from './framers/ubx.ts';
import { SENTENCE_ID_OFFSET, SV_ID_OFFSET } from './satellite-ids.ts';

/** `$QZQSM,56,...*7C`, without a line end. An unknown satellite gets the id 00. */
export function toSentence(message: Message, prn: number | null): string {
  const id = prn === null ? 0 : prn - SENTENCE_ID_OFFSET;
  const body = `QZQSM,${String(id).padStart(2, '0')},${toHex(message)}`;
  return `$${body}*${nmeaChecksum(body).toString(16).toUpperCase().padStart(2, '0')}`;
}

/** UBX-RXM-SFRBX with eight words. An unknown satellite gets the svId 0. */
export function toSfrbx(message: Message, prn: number | null): Uint8Array {
  const svId = prn === null ? 0 : prn - SV_ID_OFFSET;
  const [l1sSignal, frequency, words, channel, version] = [1, 0, 8, 0, 2];
  return toUbx(UBX.rxmSfrbx, [
    QZSS_GNSS_ID,
    svId,
    l1sSignal,
    frequency,
    words,
    channel,
    version,
    0,
    ...swapWords(message),
  ]);
}
