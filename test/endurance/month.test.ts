import { mkdirSync, mkdtempSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { decode } from '../../src/main/core/qzss/decode.ts';
import { framed } from '../../src/main/core/qzss/encode.ts';
import { toHex } from '../../src/main/core/qzss/message.ts';
import { historyFile, openDatabase } from '../../src/main/history/store/database.ts';
import { History } from '../../src/main/history/store/history.ts';
import { DAY, HOUR, MINUTE } from '../../src/shared/time.ts';
import { CANCEL } from '../support/reports.ts';
import { PROJECT } from '../support/requirements.ts';
import { LAST_RESTART, MISHAPS } from './month.ts';
import { liveThroughMonth, SATELLITES } from './run.ts';

const FULL_RATE = process.env.QZSS_ENDURANCE === 'full';
const dataDir = mkdtempSync(join(tmpdir(), 'qzss-month-'));
let month = null;
let stored = [];

const namesOf = (airings) => airings.map(({ name }) => name);
const withRole = (wanted) => month.airings.filter(({ role }) => role === wanted);
const settledHeaps = () => month.heaps.filter(({ at }) => at > LAST_RESTART + DAY).map(({ bytes }) => bytes);

beforeAll(
  async () => {
    month = await liveThroughMonth(dataDir, FULL_RATE);
    const history = new History(openDatabase(historyFile(dataDir)));
    stored = [...history.list()];
    const systemLogLines = history.sql.number('SELECT count(*) FROM system_log');
    history.close();
    const figures = {
      ...month.totals,
      unpluggings: MISHAPS.filter(({ type }) => type === 'unplugged').length,
      sent: month.airings.length,
      stored: stored.length,
      audibleWarnings: withRole('warning').filter(({ audible }) => audible).length,
      secondAlarms: causesOfSecondAlarms(),
      systemLogLines,
      databaseBytes: statSync(historyFile(dataDir)).size,
      heapBytes: settledHeaps(),
    };
    mkdirSync(join(PROJECT, 'test-results'), { recursive: true });
    const file = join(PROJECT, 'test-results', `endurance-${FULL_RATE ? 'full' : 'thinned'}.json`);
    writeFileSync(file, JSON.stringify(figures, null, 2));
  },
  FULL_RATE ? 2 * HOUR : 10 * MINUTE,
);
afterAll(() => rmSync(dataDir, { recursive: true, force: true }));

function causeOf({ name }, { at, previousAt }) {
  if (at - previousAt >= HOUR) return 'unheard for an hour';
  const cancelsMeanwhile = (other) =>
    other.name.startsWith('eew') &&
    decode(other.message, at).fields.informationType === CANCEL.informationType &&
    other.from > previousAt &&
    other.from <= at;
  return name.startsWith('eew') && month.airings.some(cancelsMeanwhile) ? 'outlived a cancellation' : `none: ${name}`;
}
const causesOfSecondAlarms = () =>
  month.airings.flatMap((airing) => airing.alarms.slice(1).map((alarm) => causeOf(airing, alarm)));

test('each report that arrived is stored once, in the right year, with the count of each satellite', () => {
  const rowOf = (message, time, drill, counts) =>
    `${new Date(time).toISOString()} ${toHex(framed(message))} ${drill} ${counts}`;
  const arrived = month.airings.filter(({ lastAt }) => lastAt !== null);
  const countsOf = (receptions) => SATELLITES.map((wanted) => receptions.find(({ prn }) => prn === wanted)?.count ?? 0);
  expect(arrived.length).toBeGreaterThan(800);
  expect(
    stored
      .map(({ report, receptions }) => rowOf(report.message, report.time, report.drill, countsOf(receptions)))
      .sort(),
  ).toEqual(arrived.map(({ message, time, role, counts }) => rowOf(message, time, role === 'drill', counts)).sort());
});

test('each real warning for the site that was on air while the line was up raises an alarm', () => {
  const audible = withRole('warning').filter(({ audible }) => audible);
  expect(audible.length).toBeGreaterThan(50);
  expect(namesOf(audible.filter(({ alarms }) => alarms.length === 0))).toEqual([]);
});

test('a warning alarms again only after an hour unheard, or when it outlives the cancellation of another', () => {
  expect(new Set(causesOfSecondAlarms())).toEqual(new Set(['unheard for an hour', 'outlived a cancellation']));
});

test('routine reports, warnings for elsewhere, garbage, ticks and restarts raise no alarm', () => {
  expect(namesOf([...withRole('quiet'), month.empty].filter(({ alarms }) => alarms.length > 0))).toEqual([]);
  expect(month.strayAlarms).toEqual([]);
});

test('drills alarm as drills, and nothing else does', () => {
  const asDrills = month.airings.filter(({ alarms }) => alarms.some(({ drill }) => drill));
  expect(namesOf(asDrills)).toEqual(namesOf(withRole('drill').filter(({ lastAt }) => lastAt !== null)));
  expect(asDrills.length).toBeGreaterThan(4);
});

test('the heap does not grow in the two weeks after the last restart', () => {
  const heaps = settledHeaps();
  expect(Math.min(...heaps.slice(-3)) - Math.min(...heaps.slice(0, 3))).toBeLessThan(2 ** 20);
});
