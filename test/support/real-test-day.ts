// The test broadcast of 17 September 2026, as the operator sent it.
import { readFileSync } from 'node:fs';
import { fromHex } from '../../src/main/core/qzss/message.ts';
import { sharedFile } from './requirements.ts';

export const REAL_START = Date.parse('2026-09-17T10:00+09:00');
export const REAL_DAY_FILE = 'samples/receivers/dcx-test-2026-09-17.nmea';

/** The two tests for Shizuoka City, by index of line, with the second at which we let each arrive. */
const UNPLANNED = new Map([
  [64, 1905],
  [74, 2175],
]);
/** Id, number of patterns, and the minute at which it began. */
const SCENARIOS = [
  ['1.1', 60, 0],
  ['1.2', 53, 30],
  ['2.1', 24, 60],
  ['2.2', 24, 75],
  ['3.1', 24, 90],
  ['3.2', 24, 105],
];

/** Each line with its pattern, which is null for an unplanned one. The capture has no times, so `at` is made up. */
export function realDay(context) {
  const slots = SCENARIOS.flatMap(([scenario, count, minute]) =>
    Array.from({ length: count }, (_, index) => ({
      id: `${scenario}-${String(index + 1).padStart(2, '0')}`,
      second: 60 * minute + 30 * index + 5,
    })),
  );
  const lines = readFileSync(sharedFile(context, REAL_DAY_FILE), 'utf8').trim().split(/\r?\n/);
  return lines.map((text, index) => {
    const { id = null, second = UNPLANNED.get(index) } = UNPLANNED.has(index) ? {} : slots.shift();
    const [, satellite, hex] = /,(\d+),(\w{63})/.exec(text);
    return {
      id,
      at: REAL_START + 1000 * second,
      prn: 128 + Number(satellite),
      message: fromHex(hex),
      text: `${text}\r\n`,
    };
  });
}
