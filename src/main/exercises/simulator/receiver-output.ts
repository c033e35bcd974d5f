import type { WireFormat } from '../../../shared/simulator-api.ts';
import { toSentence, toSfrbx, toTimePvt, toTimeSentence } from '../../input/formats/writers.ts';
import type { Signal } from './transmitter.ts';

/** One slot as receiver output, preceded by the time if one is given. */
export function receiverOutput(format: WireFormat, signals: readonly Signal[], time: number | null): Buffer {
  if (format === 'ubx') {
    const frames = signals.map(({ message, prn }) => toSfrbx(message, prn));
    return Buffer.concat(time === null ? frames : [toTimePvt(time), ...frames]);
  }
  const sentences = signals.map(({ message, prn }) => toSentence(message, prn));
  if (time !== null) sentences.unshift(toTimeSentence(time));
  return Buffer.from(sentences.map((sentence) => `${sentence}\r\n`).join(''));
}
