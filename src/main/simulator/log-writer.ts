import { isoUtc } from '../../shared/time.ts';
import { toSentence } from '../receiver/writers.ts';
import type { Transmission } from './schedule.ts';

const LINES_A_CHUNK = 500;

/** A broadcast as the timed log that a receiver would leave. */
export async function* timedLog(transmissions: Iterable<Transmission>, prn: number | null): AsyncGenerator<Uint8Array> {
  const lines: string[] = [];
  for (const { at, message } of transmissions) {
    if (lines.push(`${isoUtc(at)} ${toSentence(message, prn)}\n`) === LINES_A_CHUNK)
      yield Buffer.from(lines.splice(0).join(''));
  }
  yield Buffer.from(lines.join(''));
}
