import { expect, test } from 'vitest';
import { ArchiveDay } from '../../../src/main/history/archive/archive-day.ts';
import { fileNamesOf } from '../../../src/main/history/archive/archive-file.ts';
import { DAY, HOUR, SECOND } from '../../../src/shared/time.ts';
import { archiveServer, cutOff, l1sFile, stalled } from '../../support/archive-server.ts';
import { EMPTY } from '../../support/reports.ts';

const MIDNIGHT = Date.parse('2026-09-17T00:00+09:00');
const PRNS = { Q002: 184, Q003: 189, Q004: 185, Q005: 186 };

const fileOf = (prn, times) =>
  l1sFile(
    prn,
    times.map((at) => [at, EMPTY]),
  );

/** Each satellite's messages around both ends of the day in JST. */
const wholeDay = () =>
  Object.fromEntries(
    Object.entries(PRNS).flatMap(([id, prn]) => [
      [`${id}_20260916.l1s`, fileOf(prn, [MIDNIGHT - SECOND, MIDNIGHT, MIDNIGHT + HOUR])],
      [`${id}_20260917.l1s`, fileOf(prn, [MIDNIGHT + 10 * HOUR, MIDNIGHT + DAY - SECOND, MIDNIGHT + DAY])],
    ]),
  );

async function read(address, { signal = new AbortController().signal, silenceMs } = {}) {
  const day = new ArchiveDay('2026-09-17', { signal, address, silenceMs });
  const entries = (await Array.fromAsync(day.entries())).flat();
  return { entries, gaps: day.gaps.map(({ en }) => en), isWhole: day.isWhole, progress: day.progress };
}

test('a day in JST is read from the two UTC files of each satellite, in the order of time', async () => {
  const { address, asked } = await archiveServer(wholeDay());
  const { entries, ...rest } = await read(address);
  expect(asked.sort()).toEqual(
    Object.keys(wholeDay())
      .map((name) => `/api/get/l1s?id=${name}`)
      .sort(),
  );
  const times = [0, HOUR, 10 * HOUR, DAY - SECOND].flatMap((offset) => Array(4).fill(MIDNIGHT + offset));
  expect(entries.map(({ at }) => at)).toEqual(times);
  expect(new Set(entries.map(({ prn }) => prn))).toEqual(new Set(Object.values(PRNS)));
  expect(rest).toEqual({ gaps: [], isWhole: true, progress: 1 });
});

test('long files that begin at different times are merged in order', async () => {
  const seconds = (from, count) => Array.from({ length: count }, (_, index) => MIDNIGHT + (from + index) * SECOND);
  const { address } = await archiveServer({
    'Q002_20260916.l1s': fileOf(184, seconds(0, 900)),
    'Q003_20260916.l1s': fileOf(189, seconds(500, 900)),
  });
  const times = (await read(address)).entries.map(({ at }) => at);
  expect(times).toEqual([...seconds(0, 900), ...seconds(500, 900)].sort());
});

const FILE = wholeDay()['Q003_20260917.l1s'];

test.for([
  ['is absent', undefined, /no file for this satellite/, 14, true],
  ['is a web page', '\ufeff\n<!DOCTYPE html><title>Error</title>', /web page \(HTML\)/, 14, false],
  ['is empty', '', /empty or is not an L1S file/, 14, false],
  ['is JSON', '{"error":"not found"}', /not an L1S file/, 14, false],
  ['is refused', (response) => response.writeHead(503).end(), /HTTP 503/, 14, false],
  ['loses its connection', cutOff(FILE, 50), /cut off/, 15, false],
  ['loses its connection between records', cutOff(FILE, 37), /cut off/, 15, false],
  ['ends within a record', FILE.subarray(0, 50), /cut off/, 15, false],
  ['stalls', stalled, /took too long/, 14, false],
  ['is endless', Buffer.alloc(9 * 2 ** 20), /larger than 8 MB/, 14, false],
])('a file that %s is named with the cause, and the rest is kept', async ([, reply, cause, count, isWhole]) => {
  const { address } = await archiveServer({ ...wholeDay(), 'Q003_20260917.l1s': reply });
  const { entries, gaps, ...rest } = await read(address, { silenceMs: reply === stalled ? 1000 : undefined });
  expect(gaps).toEqual([expect.stringMatching(new RegExp(`^Q003_20260917.l1s: .*${cause.source}`))]);
  expect([entries.length, rest.isWhole]).toEqual([count, isWhole]);
});

test('a day whose second part is not there yet says which hours are lacking', async () => {
  const firstPart = Object.entries(wholeDay()).filter(([name]) => name.includes('0916'));
  const { gaps, isWhole } = await read((await archiveServer(Object.fromEntries(firstPart))).address);
  expect([gaps.at(-1), isWhole]).toEqual([expect.stringContaining('09:00–24:00 JST'), false]);
});

test('no file at all, and no connection, are each refused with the cause', async () => {
  const { address, close } = await archiveServer({});
  await expect(read(address)).rejects.toThrow(/gave nothing for 2026-09-17.*Q002_20260916/s);
  await close();
  await expect(read(address)).rejects.toThrow(/^Nothing could be downloaded.*\n.*ECONNREFUSED.*Check the network\.$/);
});

test('stopping ends the download, and keeps what was read before', async () => {
  const stop = new AbortController();
  const { address, asked } = await archiveServer({ ...wholeDay(), 'Q002_20260917.l1s': () => stop.abort() });
  const { entries, gaps } = await read(address, stop);
  expect([entries.length, gaps, asked.length]).toEqual([8, [], 5]);
});

test('the satellites asked for are those in service, and a day before the archive is refused', () => {
  expect(fileNamesOf(Date.UTC(2019, 9, 12))).toEqual([1, 2, 3, 4].map((number) => `Q00${number}_20191012.l1s`));
  expect(() => new ArchiveDay('2016-04-16', {})).toThrow('begins in April 2017');
});
