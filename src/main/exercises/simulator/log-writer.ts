import type { WireFormat } from '../../../shared/simulator-api.ts';
import { HOUR, isoUtc } from '../../../shared/time.ts';
import { toSentence } from '../../input/formats/writers.ts';
import { receiverOutput } from './receiver-output.ts';
import { type Cue, firstOf, slotsIn, timelineOf } from './timeline.ts';
import { type Signal, Transmitter, type TransmitterOptions } from './transmitter.ts';

/** Small enough that building a chunk does not delay alerts. */
const SLOTS_PER_CHUNK = 500;
/** Limits the filler between reports. Reports months apart would otherwise fill the file with empty messages. */
const MAX_GAP = HOUR;

const timedLines = (signals: readonly Signal[], at: number): Buffer =>
  Buffer.from(signals.map(({ message, prn }) => `${isoUtc(at)} ${toSentence(message, prn)}\n`).join(''));

/** Writes a broadcast as a receiver log: timestamped lines, or UBX with NAV-PVT. */
export function* logOf(
  cues: readonly Cue[],
  options: TransmitterOptions & { format: WireFormat },
): Generator<Buffer, void> {
  const transmitter = new Transmitter(options, { flagsAsDrill: false });
  const slots: Buffer[] = [];
  for (const { at, message } of slotsIn(timelineOf(cues, firstOf(cues).at), MAX_GAP)) {
    const signals = transmitter.send(message);
    slots.push(options.format === 'ubx' ? receiverOutput('ubx', signals, at) : timedLines(signals, at));
    if (slots.length === SLOTS_PER_CHUNK) yield Buffer.concat(slots.splice(0));
  }
  yield Buffer.concat(slots);
}
