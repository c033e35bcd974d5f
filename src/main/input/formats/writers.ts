import { type Message, toHex } from '../../core/qzss/message.ts';
import { nmeaChecksum } from './framers/nmea.ts';
import { QZSS_GNSS_ID, swapWords, toUbx, UBX } from './framers/ubx.ts';
import { SENTENCE_ID_OFFSET, SV_ID_OFFSET } from './satellite-ids.ts';

const sentenceOf = (body: string): string =>
  `$${body}*${nmeaChecksum(body).toString(16).toUpperCase().padStart(2, '0')}`;

/** `$QZQSM,56,...*7C`, without a line end. An unknown satellite gets the id 00. */
export function toSentence(message: Message, prn: number | null): string {
  const id = prn === null ? 0 : prn - SENTENCE_ID_OFFSET;
  return sentenceOf(`QZQSM,${String(id).padStart(2, '0')},${toHex(message)}`);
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

/** An RMC sentence with the time and an empty position, without a line ending. */
export function toTimeSentence(at: number): string {
  const [year = '', month, day, hour, minute, second, fraction = ''] = new Date(at).toISOString().split(/\D/);
  return sentenceOf(`GNRMC,${hour}${minute}${second}.${fraction.slice(0, 2)},A,,,,,,,${day}${month}${year.slice(2)},,`);
}

/** UBX-NAV-PVT of a receiver that has the time and no position. */
export function toTimePvt(at: number): Uint8Array {
  const date = new Date(at);
  const payload = Buffer.alloc(92);
  const [dateTimeAndResolved, timeOnlyFix, invalidPosition] = [0b111, 5, 1];
  payload.writeUInt16LE(date.getUTCFullYear(), 4);
  payload.set([date.getUTCMonth() + 1, date.getUTCDate()], 6);
  payload.set([date.getUTCHours(), date.getUTCMinutes(), date.getUTCSeconds(), dateTimeAndResolved], 8);
  payload.writeInt32LE(date.getUTCMilliseconds() * 1e6, 16);
  payload[20] = timeOnlyFix;
  payload[78] = invalidPosition;
  return toUbx(UBX.navPvt, payload);
}
