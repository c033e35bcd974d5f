import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { Uploads } from '../../../src/main/base/uploads.ts';
import { decode } from '../../../src/main/core/qzss/decode.ts';
import { encode } from '../../../src/main/core/qzss/encode.ts';
import { PLANS, slotsOf } from '../../../src/main/exercises/test-day/plans/index.ts';
import { TestDay } from '../../../src/main/exercises/test-day/test-day.ts';
import { BufferedHistory } from '../../../src/main/history/store/buffered-history.ts';
import { openMonitor } from '../../../src/main/monitor.ts';
import { DEFAULT_SETTINGS } from '../../../src/shared/default-settings.ts';
import { DAY, HOUR, MINUTE } from '../../../src/shared/time.ts';
import { timedLog } from '../../history/support.ts';
import { eew, line } from '../../support/reports.ts';
import { scratchFolder } from '../../support/scratch.ts';

const PLAN = 'dcx-2025-05';
const START = Date.parse('2025-05-07T13:00+09:00');
const SLOTS = slotsOf(PLANS.get(PLAN), START);
const FIRST = SLOTS[0].patternId;

/** The service on a real history, with a clock that follows what is sent. */
function openDesk(dataDir = scratchFolder()) {
  const [log, uploads] = [new BufferedHistory(dataDir), new Uploads()];
  const create = () =>
    new TestDay({
      dataDir,
      uploads,
      now: () => desk.now,
      sessionConfig: () => ({ settings: DEFAULT_SETTINGS }),
      list: (filter) => log.history.list(filter),
      note() {},
      onChange() {},
    });
  const desk = {
    dataDir,
    now: START - HOUR,
    day: null,
    ask: async (method, argument) => desk.day.handlers[method]({ check: desk.day.view().check?.id, ...argument }),
    start: (type, start = null, more = {}) =>
      desk.ask('startTestDay', { plan: PLAN, start, source: { type, ...more } }),
    upload: async (text) => ({ upload: await uploads.append(null, Buffer.from(text)), name: 'mine.txt' }),
    result: () => desk.day.handlers.getTestDay().result,
    send(slots, origin = 'live') {
      for (const { message, at } of slots) {
        const reception = { report: decode(message, at), prn: 184, at };
        if (origin === 'live') {
          desk.now = at;
          log.record(reception);
        }
        desk.day.hear({ ...reception, origin });
      }
    },
    async restart() {
      await desk.day.close();
      desk.day = create();
    },
  };
  desk.day = create();
  onTestFinished(async () => {
    await desk.day.close();
    await uploads.close();
    log.close();
  });
  return desk;
}

test('a live check counts down, runs and ends, and quiets drills only around the broadcast', async () => {
  const desk = openDesk();
  await desk.start('live', START);
  const seen = [-HOUR, -MINUTE, HOUR, 3 * HOUR].map((offset) => {
    desk.now = START + offset;
    return [desk.day.view().check.phase, desk.day.quietsDrills];
  });
  expect(seen).toEqual([
    ['countdown', false],
    ['countdown', true],
    ['running', true],
    ['over', false],
  ]);
});

test.for([
  ['given', START],
  ['inferred', null],
])('a late start and a restart lose no pattern, verdict or note (start %s)', async ([, start]) => {
  const desk = openDesk();
  desk.send(SLOTS.slice(0, 30));
  await desk.start('live', start);
  await desk.ask('markTestPattern', { pattern: FIRST, note: '<b>字</b>' });
  await desk.ask('markTestPattern', { pattern: FIRST, verdict: 'wrong' });
  desk.send(SLOTS.slice(30, 100));
  const before = desk.result();
  await desk.restart();
  expect(desk.result()).toEqual(before);
  desk.send(SLOTS.slice(100));
  desk.send([{ message: eew(START + DAY), at: START + DAY }]);
  await desk.restart();
  expect(desk.day.view().check.phase).toBe('over');
  expect(await desk.ask('getTestDay')).toMatchObject({
    result: { heard: 161, unplanned: [] },
    verdicts: { [FIRST]: { verdict: 'wrong', note: '<b>字</b>' } },
  });
});

test('waiting for the first pattern does not join a broadcast that is over', async () => {
  const desk = openDesk();
  desk.send(SLOTS);
  desk.now = START + 2 * HOUR + 10 * MINUTE;
  await desk.start('live');
  expect([desk.day.view().check.phase, desk.result().heard]).toEqual(['listening', 0]);
});

test.for([
  ['live', 'live', 'simulation'],
  ['rehearsal', 'simulation', 'live'],
])('a %s check counts its own source only, and its export says which', async ([source, own, other]) => {
  const desk = openDesk();
  await desk.start(source);
  desk.send(SLOTS.slice(0, 1), own);
  desk.send(SLOTS.slice(1, 9), other);
  await desk.restart();
  expect(desk.result().heard).toBe(1);
  const { text } = await desk.ask('exportTestDay', { format: 'html', language: 'en' });
  expect(text.includes('Rehearsal')).toBe(source === 'rehearsal');
});

test('a rehearsal ends by itself after the simulator has fallen silent', async () => {
  const desk = openDesk();
  await desk.start('rehearsal');
  desk.send(SLOTS, 'simulation');
  expect([desk.day.view().check.phase, desk.day.quietsDrills]).toEqual(['running', true]);
  desk.now += 10 * MINUTE;
  desk.day.tick();
  expect([desk.day.view().check.phase, desk.day.quietsDrills]).toEqual(['over', false]);
});

test('looking at a check that is over saves nothing; the next tick does', async () => {
  const desk = openDesk();
  await desk.start('live');
  desk.send(SLOTS);
  const savedEnd = () => JSON.parse(readFileSync(join(desk.dataDir, 'test-day.json'), 'utf8')).until;
  desk.now = START + DAY;
  desk.day.view();
  await desk.day.close();
  expect(savedEnd()).toBeNull();
  desk.day.tick();
  await expect.poll(savedEnd).toBeGreaterThan(START);
});

test('a past range is checked, and one with no report is refused', async () => {
  const desk = openDesk();
  desk.send(SLOTS);
  await expect(desk.start('history', START + DAY, { range: null })).rejects.toThrow('no report from 2025-05-08');
  await desk.start('history', null, { range: { since: START - DAY, until: START + DAY } });
  expect(desk.result()).toMatchObject({ heard: 161, start: START });
});

test.for([
  ['with times', (slots) => timedLog(slots.map(({ message, at }) => [message, at]))],
  ['without times', (slots) => slots.map(({ message }) => line(message)).join('')],
])('a log %s is checked, and its result outlives a restart', async ([, write]) => {
  const desk = openDesk();
  await desk.start('log', null, await desk.upload(write(SLOTS.filter(({ patternId }) => patternId !== FIRST))));
  const result = desk.result();
  expect(result.patterns.filter(({ status }) => status !== 'heard')).toMatchObject([{ id: FIRST, status: 'missed' }]);
  await desk.restart();
  expect(desk.result()).toEqual(result);
});

test('an accepted deviation outlives a restart, and can be taken back', async () => {
  const desk = openDesk();
  await desk.start('live', START);
  desk.send(
    SLOTS.slice(0, 9).map(({ at, message }) => ({
      at,
      message: encode('l-alert', { ...decode(message, at).fields, version: 0 }),
    })),
  );
  await expect(desk.ask('acceptTestDeviation', { field: 'A5', accepted: true })).rejects.toThrow('does not depart');
  await desk.ask('acceptTestDeviation', { field: 'Vn', accepted: true });
  await desk.restart();
  expect(desk.result()).toMatchObject({ received: 9, heard: 9, deviations: [{ field: 'Vn', accepted: true }] });
  await desk.ask('acceptTestDeviation', { field: 'Vn', accepted: false });
  expect(desk.result()).toMatchObject({ received: 9, heard: 0 });
});

test('a free check catches up, keeps a verdict with its message over a restart, and ends by itself', async () => {
  const desk = openDesk();
  desk.send(SLOTS.slice(0, 3));
  await desk.ask('startTestDay', { plan: null, start: null, source: { type: 'live' } });
  desk.send(SLOTS.slice(3, 120));
  const before = desk.result();
  const { id } = before.patterns.at(-1);
  await desk.ask('markTestPattern', { pattern: id, verdict: 'wrong' });
  await desk.restart();
  expect(before).toMatchObject({ basis: 'free', received: 120, scenarios: [{ id: '1' }, { id: '2' }] });
  expect(await desk.ask('getTestDay')).toMatchObject({ result: before, verdicts: { [id]: { verdict: 'wrong' } } });
  expect([desk.day.view().check.phase, desk.day.quietsDrills]).toEqual(['running', true]);
  desk.now += DAY;
  desk.day.tick();
  expect([desk.day.view().check.phase, desk.day.quietsDrills]).toEqual(['over', false]);
});

test('a free check that hears nothing stops quieting drills by itself', async () => {
  const desk = openDesk();
  await desk.ask('startTestDay', { plan: null, start: null, source: { type: 'live' } });
  desk.now += DAY;
  desk.day.tick();
  expect(desk.day.quietsDrills).toBe(false);
});

test('the history is checked against a log, and the result outlives a restart', async () => {
  const desk = openDesk();
  const against = async (text) => ({
    plan: null,
    start: null,
    source: { type: 'history', range: null },
    against: { type: 'log', ...(await desk.upload(text)) },
  });
  const reference = timedLog(SLOTS.slice(0, 60).map(({ message, at }) => [message, at]));
  await expect(desk.ask('startTestDay', await against(reference))).rejects.toThrow('nothing that a receiver heard');
  desk.send([...SLOTS.slice(10, 20), ...SLOTS.slice(25, 100)]);
  await expect(desk.ask('startTestDay', await against(line(SLOTS[0].message)))).rejects.toThrow('no reception times');
  await desk.ask('startTestDay', await against(reference));
  const result = desk.result();
  expect(result).toMatchObject({ expected: 50, received: 45, unplanned: [], reference: { outside: 10 } });
  await desk.restart();
  expect(desk.result()).toEqual(result);
});

test('notes are discarded only when that is asked for', async () => {
  const desk = openDesk();
  await desk.start('live', START);
  await desk.ask('markTestPattern', { pattern: FIRST, note: 'keep' });
  await expect(desk.start('rehearsal')).rejects.toThrow('Another check is open');
  await expect(desk.ask('closeTestDay', { discardNotes: false })).rejects.toThrow('verdicts or notes');
  await expect(desk.ask('closeTestDay', { check: 'earlier', discardNotes: true })).rejects.toThrow('no longer open');
  await desk.ask('closeTestDay', { discardNotes: true });
  await desk.restart();
  expect(desk.day.view().check).toBeNull();
});

test.for(['{"format":1,"id', '{"format":2}'])('the unreadable file %s is kept aside and reported', (text) => {
  const dataDir = scratchFolder();
  writeFileSync(join(dataDir, 'test-day.json'), text);
  const { day } = openDesk(dataDir);
  const kept = readdirSync(dataDir).find((name) => name.startsWith('test-day.json.damaged'));
  expect(day.fault.text.en).toContain(kept);
  expect(readFileSync(join(dataDir, kept), 'utf8')).toBe(text);
});

test('a check that cannot be saved goes on, and says so', async () => {
  const desk = openDesk();
  mkdirSync(join(desk.dataDir, 'test-day.json'));
  await desk.start('live', START);
  desk.send(SLOTS.slice(0, 1));
  expect(desk.day.fault.text.en).toContain('cannot be saved');
  expect(desk.result().heard).toBe(1);
});

test('a faulty plan is refused by the name of its file', async () => {
  const desk = openDesk();
  await expect(desk.ask('loadTestPlan', await desk.upload('{'))).rejects.toThrow(/^mine\.txt: /);
});

test("a user's plan outlives its file and a restart", async () => {
  const desk = openDesk();
  const file = readFileSync(new URL('../../../src/main/exercises/test-day/plans/dcx-2026-02.json', import.meta.url));
  const { id } = await desk.ask('loadTestPlan', await desk.upload(file));
  await desk.ask('startTestDay', { plan: id, start: START, source: { type: 'live' } });
  await desk.restart();
  expect(desk.result().expected).toBe(209);
});

test.for(['dcx-2025-05', 'dcr-drill'])('the simulator feeds a whole rehearsal of %s', async (plan) => {
  const monitor = openMonitor({ dataDir: scratchFolder() });
  onTestFinished(() => monitor.close());
  const ask = async (method, argument = null) => {
    const { value, error } = await monitor.request(method, argument, { local: true });
    expect(error).toBeUndefined();
    return value;
  };
  await ask('startTestDay', { plan, start: null, source: { type: 'rehearsal' } });
  const events = [{ content: { type: 'scenario', name: plan } }];
  await ask('startSimulation', { events, output: { type: 'monitor' }, speed: 10_000 });
  const { patterns } = PLANS.get(plan);
  await expect.poll(async () => (await ask('getTestDay')).result.heard).toBe(patterns.length);
  for (const { id } of patterns.slice(-3)) {
    expect(await ask('getTestPattern', { pattern: id })).toMatchObject({
      received: true,
      view: { origin: 'simulation' },
    });
  }
  expect((await ask('getState')).popups).toEqual([]);
});
