import { readFileSync } from 'node:fs';
import { Readable } from 'node:stream';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { toHex } from '../../../src/main/core/qzss/message.ts';
import { referenceResult, sharedHours } from '../../../src/main/exercises/test-day/check/reference-check.ts';
import { ALL_TIME, Tallies } from '../../../src/main/exercises/test-day/reception-tallies.ts';
import { htmlReport, textReport } from '../../../src/main/exercises/test-day/report/index.ts';
import { LogProblems } from '../../../src/main/input/log-files/reading/problems.ts';
import { readLog } from '../../../src/main/input/log-files/reading/read-log.ts';
import { HOUR, isoUtc, MINUTE } from '../../../src/shared/time.ts';
import { REAL_START, realDay } from '../../support/real-test-day.ts';
import { dcx, EMPTY, line } from '../../support/reports.ts';
import { sharedFile } from '../../support/requirements.ts';

async function talliesOf(text) {
  const tallies = new Tallies();
  await tallies.addLog(readLog(Readable.from([Buffer.from(text)])), ALL_TIME, {
    at: REAL_START,
    now: Date.now,
    problems: new LogProblems(),
  });
  return tallies;
}

async function compare(ownLog, referenceLog) {
  const [own, { all, covered }] = [await talliesOf(ownLog), await talliesOf(referenceLog)];
  const name = { ja: '<b>', en: '<b>' };
  return referenceResult(own.all, { name, tallies: all, hours: sharedHours(own.covered, covered), gaps: [] });
}

const missingIn = ({ patterns }) =>
  patterns.filter(({ status }) => status === 'missed').map(({ inReference }) => inReference.hex);
const at = (minutes, message, prn = 184, turn = 0) =>
  `${isoUtc(REAL_START + minutes * MINUTE)} ${line(message, prn, turn)}`;
const [A, B, C, D] = [1101, 1202, 13101, 27100].map((municipality) => dcx('l-alert', REAL_START, { municipality }));

test('lines removed from a log without times are exactly what is missing', async (context) => {
  const lines = realDay(context);
  const textOf = (some) => some.map(({ text }) => text).join('');
  await fc.assert(
    fc.asyncProperty(fc.subarray(lines, { maxLength: 5 }), async (removed) => {
      const result = await compare(textOf(lines.filter((each) => !removed.includes(each))), textOf(lines));
      expect(result).toMatchObject({
        expected: 211,
        received: 211 - removed.length,
        reference: { hasSharedHours: false },
      });
      expect(missingIn(result).sort()).toEqual(removed.map(({ message }) => toHex(message)).sort());
    }),
    { seed: 3, numRuns: 8 },
  );
});

test('an outage within the real Noto log counts as missed, and the time after its end does not', async (context) => {
  const [head, ...rows] = readFileSync(sharedFile(context, 'samples/receivers/noto-2024-01.csv'), 'utf8')
    .trim()
    .split('\n');
  const result = await compare(
    [head, ...rows.slice(0, 100), ...rows.slice(130, 200)].join('\n'),
    [head, ...rows].join('\n'),
  );
  expect(result).toMatchObject({ expected: 200, received: 170, reference: { outside: 46 } });
});

test('a repeat from any satellite counts, and each satellite has its own count over time', async () => {
  const reference = [at(0, EMPTY), at(1, A), at(1, A, 185), at(30, B), at(47, C, 185), at(90, D), at(95, EMPTY)];
  const own = [at(0, EMPTY), at(2, A, 185, 1), at(40, dcx('l-alert', REAL_START)), at(47, C, 185, 2), at(48, EMPTY)];
  const result = await compare(own.join(''), reference.join(''));
  expect(result).toMatchObject({ expected: 3, received: 2, start: REAL_START, end: REAL_START + 48 * MINUTE });
  expect([missingIn(result), result.unplanned.length, result.reference.outside]).toEqual([[toHex(B)], 1, 1]);
  const rows = result.reference.satellites.map(({ prn, expected, received, periods }) => [
    prn,
    `${received}/${expected}`,
    periods.flatMap(({ missed }, index) => (missed > 0 ? index : [])),
  ]);
  expect(rows).toEqual([
    [null, '2/3', [29]],
    [184, '0/2', [0, 29]],
    [185, '2/2', []],
  ]);
  expect(textReport(result, 'en')).toMatch(/^Incomplete: 2 of 3 reports received.*Hakodate.*PRN 184: 0 \/ 2/s);
  expect(htmlReport(result, {}, 'en')).toMatch(/Check against &#60;b&#62;.*From 10:29: 1 of 1 missed/s);
});

test('a receiver that heard only empty messages missed everything', async () => {
  expect(await compare(at(0, EMPTY) + at(9, EMPTY), at(1, A) + at(2, B))).toMatchObject({ expected: 2, received: 0 });
});

test('logs that share no hours are refused, with the hours of each', async () => {
  await expect(compare(at((9 * HOUR) / MINUTE, A), at(0, A))).rejects.toThrow(/share no hours.*19:00:00.*10:00:00/);
});
