import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { arrivalOf, dayClockOf } from '../../../src/main/core/qzss/dcr/dates.ts';
import { decode } from '../../../src/main/core/qzss/decode.ts';
import { SCENARIOS } from '../../../src/main/exercises/simulator/scenarios/index.ts';
import { shifted } from '../../../src/main/exercises/simulator/shift-times.ts';
import { Transmitter } from '../../../src/main/exercises/simulator/transmitter.ts';
import { DAY, isoUtc, MINUTE } from '../../../src/shared/time.ts';
import { minute, T0 } from '../../support/engine-desk.ts';
import { CANCEL, dcr, dcx, EMPTY, eew, line, tsunami } from '../../support/reports.ts';
import { bench, composed, scenario } from './support.ts';

test.each(['nmea', 'ubx'])('a %s file has a message every 4 s from each satellite, type 44 twice', async (format) => {
  const { all, reports, frames } = await bench().file({
    events: [scenario('j-alert')],
    satellites: [185, 186],
    format,
  });
  const own = all.filter(({ prn }) => prn === 186);
  expect(all).toHaveLength(2 * own.length);
  expect(own.map(({ at }) => at - T0)).toEqual(Array.from({ length: 90 }, (_, slot) => slot * 4000));
  expect(own.map(({ message }) => message[0])).toEqual(own.map((_, slot) => [0x53, 0x9a, 0xc6][slot % 3]));
  expect(reports.filter(({ prn }) => prn === 186).map(({ fields }) => fields.instruction)).toEqual([
    128, 128, 132, 132, 129, 129,
  ]);
  const statuses = own.map(({ fields }) => fields.designation).filter(({ isStatus }) => isStatus);
  expect(statuses).toEqual(Array(6).fill({ isStatus: 1, satellites: [3, 4] }));
  expect(frames.filter(({ type }) => type === 'position' || type === 'garbage')).toEqual([]);
});

test('type 44 and a top-priority report share the air, and neither starves', async () => {
  const { reports } = await bench().file({ events: [composed([eew(T0), dcx('l-alert', T0)], 20)] });
  expect(reports.map(({ kind }) => kind)).toEqual(['eew', 'eew', 'l-alert', 'eew', 'l-alert']);
});

test('events begin at their set times, with the times in them shifted or kept', async () => {
  const old = T0 - 3 * DAY;
  const { reports } = await bench().file({
    events: [
      composed([eew(old)], 4, { at: minute(10), times: 'kept' }),
      composed([eew(old)], 4, { at: minute(2), times: 'shifted' }),
    ],
  });
  expect(reports.map(({ at, time }) => [at, time])).toEqual([
    [minute(2), minute(2)],
    [minute(10), old],
  ]);
});

test.each([
  ['an early warning', (at) => eew(at)],
  ['a tsunami', (at) => tsunami(at, 3, [100, { zone: 360, height: 3, arrival: arrivalOf(at + 50 * MINUTE, at) }])],
  [
    'a distant tsunami',
    (at) => dcr('pacific-tsunami', at, { coasts: [{ coast: 1, arrival: arrivalOf(at - MINUTE, at) }] }),
  ],
  ['a typhoon', (at) => dcr('typhoon', at, { validAt: dayClockOf(at + DAY) })],
  ['an eruption', (at) => dcr('volcano', at, { activity: dayClockOf(at - 5 * MINUTE) })],
  ['an L-Alert', (at) => dcx('l-alert', at)],
])('%s shifted to the eve of a new month equals one made then', (_name, make) => {
  const then = Date.parse('2027-02-28T23:30Z');
  expect(decode(shifted(decode(make(T0), T0), then - T0, then), then).identity).toBe(decode(make(then), then).identity);
});

test('a log is played with every report, and its cancellation stays after what it cancels', async () => {
  const { file, upload } = bench();
  const log = [eew(T0), eew(T0), EMPTY, dcx('l-alert', T0), eew(T0, CANCEL)]
    .map((message, second) => `${isoUtc(T0 + second * 1000)} ${line(message)}`)
    .join('');
  const { reports } = await file({ events: [await upload(log, { at: minute(600) })] });
  expect(reports.map(({ kind, fields }) => `${kind} ${fields.informationType ?? ''}`.trim())).toEqual([
    'eew 0',
    'eew 0',
    'l-alert',
    'l-alert',
    'eew 2',
  ]);
  expect(new Set(reports.map(({ time }) => time))).toEqual(new Set([minute(600)]));
});

test('loss and corruption come at about the shares asked for, and the seed repeats them', async () => {
  const { file, fileBytes } = bench();
  const request = { events: [composed([eew(T0)], 8000)], loss: 0.25, corruption: 0.2, seed: 7 };
  const { all, frames } = await file(request);
  const damaged = frames.filter(({ cause }) => cause === 'crc' || cause === 'damaged').length;
  expect((all.length + damaged) / 2000).toBeCloseTo(0.75, 1);
  expect(damaged / (all.length + damaged)).toBeCloseTo(0.2, 1);
  expect((await fileBytes(request)).equals(await fileBytes(request))).toBe(true);
  expect((await fileBytes(request)).equals(await fileBytes({ ...request, seed: 8 }))).toBe(false);
});

test.each([...SCENARIOS.keys()])(
  'no report of %s is real once flagged, even if damaged and read without its CRC',
  (name) => {
    const transmitter = new Transmitter({ satellites: [184, 185], corruption: 0.5 }, { flagsAsDrill: true });
    const signals = SCENARIOS.get(name)
      .airings(T0)
      .flatMap(({ message }) => transmitter.send(message));
    expect(new Set(signals.map(({ message }) => decode(message, T0).drill))).toEqual(new Set([true]));
  },
);

test('what cannot be played is refused with its cause', async () => {
  const { file, upload } = bench();
  const content = { type: 'messages', hex: ['53AD'] };
  await expect(file({ events: [{ content }] })).rejects.toThrow('Message 1 is not 63 hex digits');
  await expect(file({ events: [scenario('kanto')] })).rejects.toThrow('tohoku-2011');
  await expect(file({ events: [await upload('a shopping list\n')] })).rejects.toThrow('Cannot play mine');
  await expect(file({ events: [await upload(`${isoUtc(T0)} ${line(EMPTY)}`)] })).rejects.toThrow('only empty');
  await expect(file({ events: [scenario('demo')], repeatSeconds: 5 })).rejects.toThrow('cannot repeat');
});

test('a plan file plays as the shipped plan does, and a faulty one is refused as a plan', async () => {
  const { fileBytes, upload } = bench();
  const plan = readFileSync(new URL('../../../src/main/exercises/test-day/plans/dcx-2025-05.json', import.meta.url));
  const shipped = await fileBytes({ events: [scenario('dcx-2025-05')] });
  expect((await fileBytes({ events: [await upload(plan)] })).equals(shipped)).toBe(true);
  await expect(fileBytes({ events: [await upload(plan.subarray(0, -20))] })).rejects.toThrow(/JSON|line/);
});
