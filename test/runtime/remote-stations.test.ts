import { readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { toHex } from '../../src/main/core/qzss/message.ts';
import { opened } from '../../src/main/input/receiver/network/link-status.ts';
import { openMonitor } from '../../src/main/monitor.ts';
import { sourceName } from '../../src/shared/sources.ts';
import { HOUR, SECOND } from '../../src/shared/time.ts';
import { EMPTY, eew, tsunami } from '../support/reports.ts';
import { scratchFolder } from '../support/scratch.ts';
import { frameOf, passwordOf, stationBroker } from '../support/station-broker.ts';

const RECEIVER = { type: 'serial', path: 'receiver', baud: null };

/** Clocks that all the machines share, so that a test need not wait. */
function skippableClocks() {
  let skipped = 0;
  const clocks = { wall: () => Date.now() + skipped, steady: () => performance.now() + skipped };
  return { clocks, now: clocks.wall, skip: (span) => (skipped += span) };
}

/** A whole monitor, whose receiver is `hear`. */
function monitorOn(clocks, dataDir = scratchFolder()) {
  let [listener, tick, closing] = [null, null, null];
  const createSource = () => ({
    start(given) {
      listener = given;
      given.onStatus(opened(RECEIVER.path));
    },
    async stop() {},
  });
  const everySecond = (given) => {
    tick = given;
    return () => {};
  };
  const monitor = openMonitor({ dataDir }, { clocks, createSource, everySecond });
  const close = () => (closing ??= monitor.close());
  onTestFinished(close);
  const sent = [];
  monitor.subscribe((patch) => sent.push(patch));
  async function ask(method, argument = null) {
    const { value, error } = await monitor.request(method, argument, { local: true });
    if (error) throw new Error(error);
    sent.push(value);
    return value;
  }
  function state() {
    tick();
    return ask('getState');
  }
  const link = async () => (await state()).reception.sources.at(-1).link;
  const path = async () => sourceName((await state()).settings.sources.at(-1));
  return {
    ...{ dataDir, ask, state, link, close, sent },
    hear: (...frames) => listener.onFrames(frames),
    kinds: async () => (await state()).alerts.map(({ kind }) => kind),
    faults: async () => (await state()).faults.map(({ text }) => text.en).join('\n'),
    log: async () => JSON.stringify(await ask('querySystemLog', { cursor: null, limit: 100 })),
    stations: async () => ask('getRemoteStations', { path: await path() }),
    async watch({ source, certificates }, others = []) {
      await ask('saveCertificates', certificates);
      await ask('saveSourcePassword', { source, password: passwordOf('desk') });
      await ask('changeSettings', { sources: [...others, source] });
      await expect.poll(link).toMatchObject({ state: 'open' });
    },
    async publish(broker, name, change = {}) {
      await ask('saveCertificates', broker.certificates);
      await ask('saveBroker', { broker: { ...broker.outputOf(name), ...change } });
      await expect.poll(async () => (await state()).outputs.broker.connected).toBe(true);
    },
  };
}

async function rawTopic(broker, name) {
  const [client, packets] = [await broker.logIn('desk'), []];
  await client.on('message', (_, text) => packets.push(JSON.parse(text))).subscribeAsync(`qzss/${name}/raw`);
  return packets;
}

test('50 stations raise one alarm, count as one reception, and are missed one by one and all together', async (context) => {
  const names = Array.from({ length: 50 }, (_, index) => `s${index}`);
  const broker = await stationBroker(context, names);
  const time = skippableClocks();
  const desk = monitorOn(time.clocks);
  await desk.watch(broker);
  const stations = await Promise.all(names.map((name) => broker.station(name, time)));
  const receiving = async () => (await desk.stations()).filter(({ state }) => state === 'receiving').length;
  const warning = eew(time.now());
  await Promise.all(stations.map(({ send }) => send(warning)));
  await expect.poll(receiving).toBe(50);

  const state = await desk.state();
  expect(state).toMatchObject({ summary: null, faults: [], alerts: [{ kind: 'eew' }], announcements: [{}] });
  expect(JSON.stringify(state)).not.toContain('s49');
  const { rows } = await desk.ask('queryHistory', { filter: {}, stories: false, cursor: null, limit: 10 });
  expect(rows).toMatchObject([{ count: 1 }]);

  time.skip(13 * SECOND);
  await Promise.all(stations.slice(1).map(({ send }) => send(EMPTY)));
  await expect.poll(receiving).toBe(49);
  expect(await desk.faults()).toMatch(/^mqtts:\S+ No reports are arriving from 1 of 50 stations: s0$/);
  time.skip(13 * SECOND);
  expect(await desk.faults()).toMatch(/No warnings can be received.*from any of the 50 stations/s);

  await desk.close();
  const restarted = monitorOn(time.clocks, desk.dataDir);
  await expect.poll(restarted.link).toMatchObject({ state: 'open' });
  time.skip(13 * SECOND);
  expect(await restarted.faults()).toContain('any of the 50 stations');
});

test('a retained or an old warning raises no alarm, and a live one from a wrong clock does', async (context) => {
  const broker = await stationBroker(context, ['kept', 'old', 'wrong']);
  const time = skippableClocks();
  const [kept, old] = [await broker.station('kept', time), await broker.station('old', time)];
  const wrong = await broker.station('wrong', { ...time, now: () => time.now() - 9 * HOUR });
  const delayed = old.packetOf(eew(time.now()));
  time.skip(20 * SECOND);
  await kept.publish(kept.packetOf(eew(time.now())), { retain: true });
  const desk = monitorOn(time.clocks);
  await desk.watch(broker);
  await old.publish(delayed);
  await wrong.send(tsunami(time.now(), 3, [580]));
  await expect
    .poll(async () => {
      time.skip(SECOND / 2);
      await wrong.send(EMPTY);
      return desk.kinds();
    })
    .toEqual(['tsunami']);
  time.skip(11 * SECOND);
  expect(await desk.kinds()).toEqual(['tsunami']);
  expect(await desk.log()).toMatch(/\(retained by the broker\) from kept/);
  expect(await desk.log()).toMatch(/\(late, or not shown to be live\) from old/);
});

test("a monitor publishes its own receiver's messages, and no position, exercise or relayed message", async (context) => {
  const broker = await stationBroker(context, ['both', 'other']);
  const time = skippableClocks();
  const [both, packets] = [monitorOn(time.clocks), await rawTopic(broker, 'both')];
  await both.watch(broker, [RECEIVER]);
  await both.publish(broker, 'both');
  await both.ask('runDrill', { kind: 'eew' });
  await both.ask('playDemo');
  await both.ask('controlPlayback', { seek: 'next' });
  await (await broker.station('other', time)).send(tsunami(time.now(), 3, [580]));
  await expect.poll(async () => (await both.state()).reception.state).toBe('receiving');
  const heardBefore = packets.length;
  await expect.poll(() => both.state().then(() => packets.length)).toBeGreaterThan(heardBefore);
  const own = eew(time.now());
  both.hear({ type: 'position', lat: 33.56, lon: 133.53 }, frameOf(own));
  await expect.poll(() => packets.flatMap(({ hex }) => hex ?? [])).toEqual([toHex(own)]);
  expect(new Set(packets.flatMap(({ reception }) => reception ?? []))).toEqual(new Set(['silent']));
  expect(new Set(packets.flatMap(Object.keys))).toEqual(
    new Set(['format', 'at', 'session', 'elapsed', 'event', 'reception', 'hex', 'prn']),
  );

  const published = packets.length;
  await both.publish(broker, 'both', { raw: undefined });
  both.hear(frameOf(EMPTY));
  await (await broker.station('both', time)).publish('last');
  await expect.poll(() => packets.at(-1)).toBe('last');
  expect(packets.slice(published).filter(({ hex }) => hex)).toEqual([]);
});

test('what a station hears while the broker is down is logged there, and never reaches the desk', async (context) => {
  const broker = await stationBroker(context, ['kochi']);
  const { clocks, now } = skippableClocks();
  const [desk, station] = [monitorOn(clocks), monitorOn(clocks)];
  await desk.watch(broker);
  await station.ask('changeSettings', { sources: [RECEIVER] });
  await station.publish(broker, 'kochi');
  await broker.stop();
  await expect.poll(station.faults).toContain('MQTT');
  await expect.poll(desk.link).toMatchObject({ state: 'failed' });
  station.hear(frameOf(eew(now())));
  await broker.start();
  await expect.poll(desk.link).toMatchObject({ state: 'open' });
  await expect.poll(station.log).toContain('raw messages not published: 1');
  station.hear(frameOf(tsunami(now(), 3, [580])));
  await expect.poll(desk.kinds).toEqual(['tsunami']);
});

test('an unknown authority and a refused login are named, and the password stays secret and in its place', async (context) => {
  const { source, certificates } = await stationBroker(context, []);
  const { ask, link, sent, log, dataDir } = monitorOn(skippableClocks().clocks);
  const problem = async () => (await link()).problem?.en;
  await ask('saveSourcePassword', { source, password: 'SECRET-wrong' });
  await ask('changeSettings', { sources: [source] });
  await expect.poll(problem).toContain('certificate is not trusted');
  await ask('saveCertificates', certificates);
  await expect.poll(problem).toContain('refused the login');
  await ask('saveSourcePassword', { source, password: passwordOf('desk') });
  await expect.poll(link).toMatchObject({ state: 'open' });
  const file = join(dataDir, 'mqtt-sources.json');
  if (process.platform !== 'win32') expect(statSync(file).mode & 0o777).toBe(0o600);

  await ask('changeSettings', { sources: [{ ...source, topic: 'elsewhere' }] });
  await expect.poll(problem).toContain('refused the login');
  await log();
  const files = [file, join(dataDir, 'settings.json')].map((name) => readFileSync(name, 'utf8'));
  expect(JSON.stringify([sent, files])).not.toContain('SECRET');
});
