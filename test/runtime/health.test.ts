import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { Clock } from '../../src/main/base/clock.ts';
import { Receivers } from '../../src/main/input/receiver/receivers.ts';
import { judgeDisk } from '../../src/main/runtime/health/checks.ts';
import { Health } from '../../src/main/runtime/health/health.ts';
import { SystemLogWriter } from '../../src/main/runtime/system-log-writer.ts';
import { DAY, HOUR, SECOND } from '../../src/shared/time.ts';
import { rmc, sentence } from '../input/formats/fixtures.ts';
import { tcpServer } from '../input/receiver/loopback.ts';
import { eventually } from '../input/receiver/watched-source.ts';
import { EMPTY, line } from '../support/reports.ts';
import { scratchFolder } from '../support/scratch.ts';

const NOON = Date.parse('2024-01-01T12:00:00Z');
const DATABASE = { id: 'database', name: { ja: 'DB', en: 'Database' }, state: 'good', text: { ja: '', en: 'Sound.' } };

/** Real sockets and files, under clocks that move only when told. */
async function terminal(count, { dataDir = scratchFolder(), checkDatabase = async () => DATABASE } = {}) {
  const time = { wall: NOON, steady: 0 };
  const clocks = { wall: () => time.wall, steady: () => time.steady };
  const [clock, log] = [new Clock(clocks), []];
  const dependencies = { dataDir, now: () => clock.now(), note: (_, text) => log.push(text.en) };
  const onFrames = (frames) => frames.map((frame) => frame.type === 'time' && clock.offerGnssTime(frame.at));
  const receivers = new Receivers({ onFrames, onChange() {} }, dependencies, clocks);
  const health = new Health({ ...dependencies, clock, receivers, checkDatabase, moreFindings: () => [] });
  const systemLogWriter = new SystemLogWriter(dependencies.note);
  const servers = await Promise.all(Array.from({ length: count }, () => tcpServer()));
  const sources = servers.map(({ port }) => ({ type: 'tcp', host: '127.0.0.1', port }));
  receivers.configure({ sources, setUpReceiver: false, rawRecordingMb: null });
  onTestFinished(() => Promise.all([receivers.stop(), health.close()]));

  const view = () => receivers.view(clock.now());
  const connected = (times) =>
    eventually(() => {
      for (const { clients } of servers) expect(clients).toHaveLength(times);
      for (const { link } of view().sources) expect(link.state).toBe('open');
    });
  function pass(seconds) {
    for (let second = 0; second < seconds; second++) {
      Object.assign(time, { wall: time.wall + SECOND, steady: time.steady + SECOND });
      health.tick();
      systemLogWriter.observe({ reception: view(), faults: health.faults, playback: null });
    }
  }
  async function send(index, bytes = line(EMPTY)) {
    time.steady++;
    const total = view().sources[index].counts.bytes + bytes.length;
    servers[index].clients.at(-1).write(bytes);
    await eventually(() => expect(view().sources[index].counts.bytes).toBe(total));
  }
  const finding = async (name) => (await health.handlers.diagnose()).findings.find(({ id }) => id === name);
  await connected(1);
  const faults = () => health.faults.map(({ id }) => id);
  return { time, clock, log, health, dataDir, servers, view, connected, pass, send, finding, faults };
}

test('with no receiver set there is no fault', async () => {
  const { pass, faults } = await terminal(0);
  pass(30);
  expect(faults()).toEqual([]);
});

test('loss of reception is a fault within 15 s but not at the start, and is logged with its end', async () => {
  const { pass, send, faults, log } = await terminal(1);
  pass(10);
  expect(faults()).toEqual([]);
  await send(0);
  pass(10);
  expect(faults()).toEqual([]);
  pass(3);
  expect(faults()).toEqual(['reception']);
  await send(0);
  pass(1);
  expect(log.filter((text) => text.includes('No warnings'))).toEqual([
    expect.stringMatching(/^No warnings.*silent\. Check/),
    expect.stringMatching(/^Resolved/),
  ]);
});

test('a failed spare says that reception goes on, and two failed receivers raise one alarm', async () => {
  const { pass, send, health, faults, log } = await terminal(2);
  pass(10);
  await send(1);
  pass(5);
  expect(health.faults).toMatchObject([{ text: { en: expect.stringContaining('reception goes on') } }]);
  pass(10);
  expect(faults()).toEqual(['reception']);
  expect(log.join()).not.toContain('Resolved');
});

test.for([
  ['stands still', 0],
  ['runs on', HOUR],
])(
  'after a sleep in which the steady clock %s, nothing is receiving and a silent link is reopened',
  async ([, counted]) => {
    const { time, clock, send, view, connected, pass, log, faults } = await terminal(1);
    await send(0, rmc('120000') + line(EMPTY));
    Object.assign(time, { wall: time.wall + HOUR, steady: time.steady + counted });
    expect(view().sources[0].satellites[0]).toMatchObject({ current: false, lastHeardAt: NOON });
    expect(clock.view().source).toBe('computer');
    pass(6);
    await connected(2);
    pass(1);
    expect([view().state, faults()]).toEqual(['silent', []]);
    expect(log.join()).toMatch(/(slept|asleep).* for 60 min/);
    await send(0);
    expect(view().state).toBe('receiving');
  },
);

test('after a sleep, a link that goes on talking is not reopened', async () => {
  const { time, send, servers, pass, view } = await terminal(1);
  await send(0);
  time.wall += HOUR;
  pass(3);
  await send(0);
  pass(8);
  await send(0);
  expect([servers[0].clients.length, view().state]).toEqual([1, 'receiving']);
});

test('a date set back is logged, and is no loss of reception', async () => {
  const { time, send, view, pass, log } = await terminal(1);
  await send(0);
  time.wall -= DAY;
  pass(1);
  expect(view().state).toBe('receiving');
  expect(log).toContain("The computer's clock was set back by 24 h.");
});

test('of two GNSS clocks that disagree one is followed until it stops, and the disagreement is a fault', async () => {
  const { clock, send, pass, faults } = await terminal(2);
  for (const second of [0, 1, 2]) {
    await send(0, rmc(`12000${second}`));
    await send(1, rmc(`13000${second}`));
    expect(clock.now()).toBe(NOON + second * SECOND);
    pass(1);
  }
  expect(faults()).toEqual(['diagnosis:clock']);
  pass(5);
  for (const second of [10, 11, 12]) {
    pass(1);
    await send(1, rmc(`1300${second}`));
    await send(0, rmc(`1200${second}`));
  }
  expect(clock.now()).toBe(NOON + HOUR + 12 * SECOND);
});

test("the diagnosis compares the computer's clock with GNSS time", async () => {
  const { send, pass, finding } = await terminal(1);
  expect((await finding('clock')).state).toBe('off');
  await send(0, rmc('120001'));
  expect((await finding('clock')).state).toBe('good');
  for (const second of [0, 1, 2]) {
    await send(0, rmc(`12100${second}`));
    pass(1);
  }
  expect(await finding('clock')).toMatchObject({
    state: 'doubt',
    text: { en: expect.stringContaining('10 min slow') },
  });
});

test('the diagnosis runs by itself, and a failed check is a fault until it passes', async () => {
  let broken = true;
  const checkDatabase = async () => (broken ? Promise.reject(new Error('disk I/O error')) : DATABASE);
  const { pass, faults, log, finding } = await terminal(0, { checkDatabase });
  pass(60);
  await eventually(() => expect(log.join()).toMatch(/Self-diagnosis: Database.*disk I\/O error/));
  expect(faults()).toContain('diagnosis:database');
  broken = false;
  expect((await finding('disk')).text.en).toMatch(/\d [GM]B is free/);
  expect(faults()).not.toContain('diagnosis:database');
});

test('little disk space is a doubt, and almost none a fault', () => {
  expect([5e9, 5e8, 5e7].map((free) => judgeDisk(free).state)).toEqual(['good', 'doubt', 'bad']);
});

test('the chart survives a restart, and a damaged file is reported', async () => {
  const { send, pass, health, dataDir } = await terminal(1);
  await send(0);
  pass(20);
  await health.close();
  const chart = (await terminal(0, { dataDir })).health.handlers.getReceptionChart();
  expect(chart.at(-1)).toEqual({ from: NOON, watched: 20, received: 11 });
  writeFileSync(join(dataDir, 'reception.json'), '[{');
  expect((await terminal(0, { dataDir })).log.join()).toContain('starts afresh');
});

test('the raw stream keeps only the end, with text as text and the rest in hex', async () => {
  const { send, health } = await terminal(1);
  const text = sentence('GNTXT,<b>hello</b>');
  await send(0, Buffer.concat([Buffer.alloc(50_000), Buffer.from(text), Buffer.from([0xb5, 0x62, 0x1b])]));
  const [stream] = health.handlers.getRawStream();
  expect(stream.text.split('\n').slice(-2)).toEqual([text.trim(), 'B5 62 1B']);
  expect(stream.text.length).toBeLessThan(3 * 4096);
});

test('the end of a link adds no byte to the raw stream or the counts', async () => {
  const { send, health, servers, view } = await terminal(1);
  await send(0);
  servers[0].clients[0].end();
  await eventually(() => expect(view().sources[0].link.state).toBe('failed'));
  expect(health.handlers.getRawStream()[0].text).toBe(line(EMPTY).trim());
  expect(view().sources[0].counts.bytes).toBe(line(EMPTY).length);
});
