import { once } from 'node:events';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { type Figure, memoized, numeral } from './figures.ts';
import { distinctLog, repeatingLog } from './inputs.ts';
import { ORIGIN, REPORTS } from './messages.ts';
import { launcher, peakMemoryIn, start } from './processes.ts';

export const MESSAGES = 500_000;
const RUNS = 5;
const TARGET_RATE = 100_000;

export interface DecodeRun {
  seconds: number;
  cpuSeconds: number;
  peakMemory: number;
}

/** The whole process, from its start until its last text has been read from the pipe. */
export async function timeDecode(file: string): Promise<DecodeRun> {
  const args = ['--import', join(import.meta.dirname, 'usage-at-exit.js'), launcher(), 'decode', '--lang', 'ja', file];
  const began = performance.now();
  const child = start(process.execPath, args);
  child.stdout.resume();
  const [usage, [status]] = await Promise.all([text(child.stderr), once(child, 'close')]);
  if (status !== 0 || usage.includes('unreadable')) throw new Error(`decode failed:\n${usage}`);
  return {
    seconds: (performance.now() - began) / 1000,
    cpuSeconds: Number(/CpuMicroseconds: (\d+)/.exec(usage)?.[1]) / 1e6,
    peakMemory: peakMemoryIn(usage),
  };
}

/** The run that took the median time. */
async function typicalDecode(file: string): Promise<DecodeRun> {
  const runs: DecodeRun[] = [];
  while (runs.length < RUNS) runs.push(await timeDecode(file));
  return runs.sort((a, b) => a.seconds - b.seconds)[Math.floor(RUNS / 2)] as DecodeRun;
}

export const usualDecode = memoized(async () => typicalDecode(await repeatingLog(MESSAGES)));

const rateOf = (name: string, { seconds, cpuSeconds }: DecodeRun): Figure => ({
  name: `\`decode\`, ${numeral(MESSAGES)} ${name}`,
  value: `${numeral(Math.floor(MESSAGES / seconds / 1000) * 1000)} a second (${numeral(cpuSeconds, 1)} s of CPU)`,
  target: `${numeral(TARGET_RATE)} or more`,
  met: MESSAGES / seconds >= TARGET_RATE,
});

export async function* decode(): AsyncGenerator<Figure> {
  yield rateOf(`${ORIGIN} messages, ${REPORTS.length} distinct`, await usualDecode());
  yield rateOf('redated messages, no repeats', await typicalDecode(await distinctLog(MESSAGES)));
}
