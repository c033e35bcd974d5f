import { createReadStream, readFileSync } from 'node:fs';
import { Readable } from 'node:stream';
import { expect, test } from 'vitest';
import { decode } from '../../../src/main/core/qzss/decode.ts';
import { toHex } from '../../../src/main/core/qzss/message.ts';
import { parseEndTime } from '../../../src/main/input/formats/parse-time.ts';
import { readRecording } from '../../../src/main/input/log-files/dating/replay-timeline.ts';
import { readLog } from '../../../src/main/input/log-files/reading/read-log.ts';
import { DAY, HOUR, MINUTE } from '../../../src/shared/time.ts';
import { dcx, eew, line } from '../../support/reports.ts';
import { sharedFile } from '../../support/requirements.ts';
import { dated, TODAY } from './dated.ts';

const NOTO = Date.parse('2024-01-01T07:06:00Z');
const logOf = (...messages) => messages.map((message) => line(message)).join('');
const ownTimes = ({ messages }) => messages.map(({ message, at }) => decode(message, at).time);

test.each([
  [{}, 2026, "today's date"],
  [{ modifiedAt: Date.parse('2024-11-30T12:00Z') }, 2024, 'modification time (2024-11-30)'],
  [{ modifiedAt: Date.parse('1980-01-01') }, 2026, "today's date"],
  [{ name: 'qzss_20240101.log', modifiedAt: TODAY }, 2024, 'name (20240101)'],
  [{ name: 'qzqsm_231231.log' }, 2024, 'name (231231)'],
  [{ name: '２０２４年１月.txt' }, 2024, 'name (2024年1)'],
  [{ name: 'history-2019-2022.nmea' }, 2026, "today's date"],
  [{ name: 'plan-2031-01-01.nmea' }, 2026, "today's date"],
])('an undated log from %j is placed in %i, and says why', async (origin, year, words) => {
  const { times, said } = await dated(logOf(eew(NOTO)), { origin });
  expect([times, said]).toEqual([[Date.UTC(year, 0, 1, 7, 6)], [expect.stringContaining(words)]]);
});

test('a log that would straddle today is all from last year', async () => {
  const times = [-2, 3].map((days) => Date.UTC(2025, 11, 21 + days));
  expect((await dated(logOf(...times.map((at) => eew(at))))).times).toEqual(times);
});

test('a log of the last minutes is from today, even on a slow clock', async () => {
  const times = [TODAY - HOUR, TODAY + 5 * MINUTE];
  expect((await dated(logOf(...times.map((at) => eew(at))))).times).toEqual(times);
});

test('type 44 alone is from the last week that is not in the future', async () => {
  const thursday = Date.parse('2026-12-17T01:00:00Z');
  const onsets = [thursday, thursday + HOUR];
  const log = await dated(logOf(...onsets.map((at) => dcx('l-alert', at))));
  expect([log.times, ownTimes(log)]).toEqual([onsets, onsets]);
});

test('type 44 takes its week from the type 43 reports before or after it, also into a new week', async () => {
  const sunday = Date.parse('2026-03-08T22:00:00Z');
  const [first, second] = [sunday - HOUR, sunday + 4 * HOUR];
  const log = await dated(logOf(dcx('l-alert', first), eew(sunday), dcx('l-alert', second)));
  expect(ownTimes(log)).toEqual([first, sunday, second]);
});

test("the user's date gives the year and week, and each report keeps its own time", async () => {
  const times = [NOTO, NOTO + DAY];
  const log = await dated(logOf(eew(times[0]), dcx('l-alert', times[1])), { at: NOTO + 2 * DAY });
  expect(log).toMatchObject({ times, said: [], messages: [{ isLogged: false, isDateGuessed: false }, {}] });
});

test('a time just after a report is taken as its reception', async () => {
  expect((await dated(logOf(eew(NOTO)), { at: NOTO + 23_000 })).times).toEqual([NOTO + 23_000]);
});

test('the real Noto log without its times replays over its seven days', async (context) => {
  const file = sharedFile(context, 'samples/receivers/noto-2024-01.csv');
  const bare = (await dated(readFileSync(file))).messages.map(({ message }) => `${toHex(message)}\n`).join('');
  const replayed = (input) => readRecording(readLog(input), { now: TODAY, at: NOTO });
  const [undated, timed] = await Promise.all(
    [Readable.from([Buffer.from(bare)]), createReadStream(file)].map(replayed),
  );
  const tsunamis = ({ moments }) =>
    moments.filter(({ report }) => report.kind === 'tsunami').map(({ report }) => report);
  expect(tsunamis(undated)).toEqual(tsunamis(timed));
  expect(undated.moments.filter(({ at, report }) => at - report.time >= MINUTE || at < report.time)).toEqual([]);
});

test('the end of a range that is given as a date includes that day', () => {
  expect(parseEndTime('2024-01-01')).toBe(Date.parse('2024-01-01T23:59:59.999+09:00'));
  expect(parseEndTime('2024-01-01 00:00')).toBe(Date.parse('2024-01-01T00:00:00+09:00'));
});
