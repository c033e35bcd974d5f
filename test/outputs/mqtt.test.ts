import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import mqtt from 'mqtt';
import { expect, onTestFinished, test } from 'vitest';
import { privateAuthority } from '../support/certificates.ts';
import { freePort, startMosquitto } from '../support/mosquitto.ts';
import { scratchFolder } from '../support/scratch.ts';
import { serveApp } from '../support/served-app.ts';
import { systemTool } from '../support/system-tool.ts';
import { alertOf, bench, stateOf } from './support.ts';

async function mosquitto(context, anonymous = true, files = null) {
  const tool = systemTool(context, 'mosquitto');
  const port = await freePort();
  const config = join(scratchFolder(), 'mosquitto.conf');
  writeFileSync(
    config,
    `listener ${port} 127.0.0.1\nallow_anonymous ${anonymous}\n${files ? `certfile ${files.cert}\nkeyfile ${files.key}\n` : ''}`,
  );
  const start = () => startMosquitto(tool, config);
  return {
    start,
    stop: await start(),
    settings: { host: '127.0.0.1', port, tls: false, username: '', password: '', topic: 'site' },
    async listen() {
      const client = await mqtt.connectAsync({ host: '127.0.0.1', port, reconnectPeriod: 0 });
      onTestFinished(() => void client.end(true));
      const heard = [];
      client.on('error', () => {}).on('message', (topic, text) => heard.push([topic, JSON.parse(text)]));
      await client.subscribeAsync('site/#', { qos: 1 });
      return (name) => heard.filter(([topic]) => topic === `site/${name}`).map(([, body]) => body);
    },
  };
}

test('alerts, drills and tests have topics of their own, and state and health are retained', async (context) => {
  const broker = await mosquitto(context);
  const on = await broker.listen();
  const { ask, tell, outputs } = bench();
  ask('saveBroker', { broker: broker.settings });
  await expect.poll(() => on('health')).toMatchObject([{ online: true, reception: 'receiving' }]);
  const [real, drill, replay] = [{ id: 'real' }, { id: 'drill', drill: true }, { id: 'replay', origin: 'replay' }];
  for (const alert of [real, drill, replay]) tell('new', alert);
  outputs.observe(stateOf({ alerts: [real, drill, replay].map(alertOf) }));
  ask('testBroker', null);
  await expect.poll(() => on('test')).toMatchObject([{ event: 'test', drill: true }]);
  expect(on('alert')).toMatchObject([{ event: 'new', drill: false, alert: real }]);
  expect(on('drill/alert')).toMatchObject([{ drill: true, alert: { id: 'drill' } }]);
  const late = await broker.listen();
  await expect.poll(() => late('state')).toMatchObject([{ receiving: true, alerts: [real] }]);
  await outputs.close();
  await expect.poll(() => late('health')).toMatchObject([{ online: true }, { online: false }]);
  expect(late('alert')).toEqual([]);
});

test('the state lists a warning that is no longer heard, so that it is not taken for no alerts', async (context) => {
  const broker = await mosquitto(context);
  const on = await broker.listen();
  const { ask } = bench({ state: { alerts: [alertOf({ id: 'silent', status: 'unheard' })] } });
  ask('saveBroker', { broker: broker.settings });
  await expect.poll(() => on('drill/state')).toHaveLength(1);
  expect(on('state')).toMatchObject([{ receiving: true, alerts: [], unheard: [{ id: 'silent' }] }]);
});

test("a warning that the alert's headline hides is published beside it", async (context) => {
  const broker = await mosquitto(context);
  const on = await broker.listen();
  const { ask, outputs } = bench();
  ask('saveBroker', { broker: broker.settings });
  const [alert, lesser] = [alertOf({ severity: 'extreme' }), alertOf({ severity: 'severe' })];
  outputs.announce({ id: 1, at: Date.now(), event: 'update', relevant: true, alarm: true, alert, added: [lesser] });
  await expect
    .poll(() => on('alert'))
    .toMatchObject([{ alert: { severity: 'extreme' }, added: [{ severity: 'severe' }] }]);
});

test('a lost broker is a fault, and on its return gets the fresh alert but not the stale one', async (context) => {
  const broker = await mosquitto(context);
  let now = Date.now();
  const { ask, tell, faults, log, outputs } = bench({ now: () => now });
  ask('saveBroker', { broker: broker.settings });
  await expect.poll(() => outputs.view().broker.connected).toBe(true);
  await broker.stop();
  await expect.poll(faults).toContain('MQTT');
  tell('new', { id: 'stale', title: { ja: '古', en: 'stale' } });
  now += 9000;
  tell('new', { id: 'fresh', title: { ja: '新', en: 'fresh' } });
  now += 2000;
  await broker.start();
  await expect.poll(() => log).toContain('MQTT: published to alert (fresh)');
  expect(log.filter((text) => text.includes('stale'))).toEqual(['MQTT: not published in time (stale)']);
  expect(faults()).toBe('');
});

test('a refused login is named, and the password is neither shown nor kept for another address', async (context) => {
  const { settings } = await mosquitto(context, false);
  const { ask, faults, log, outputs } = bench();
  ask('saveBroker', { broker: { ...settings, username: 'monitor', password: 'SECRET' } });
  await expect.poll(faults).toContain('the login was refused');
  expect(JSON.stringify([log, outputs.view()])).not.toContain('SECRET');
  expect(() => ask('saveBroker', { broker: { ...settings, tls: true, password: null } })).toThrow('password again');
});

test('the broker publishes the last will when the monitor is killed', async (context) => {
  const broker = await mosquitto(context);
  const [on, dataDir] = [await broker.listen(), scratchFolder()];
  writeFileSync(join(dataDir, 'outputs.json'), JSON.stringify({ format: 1, broker: broker.settings }));
  const server = await serveApp(context, ['--data-dir', dataDir]);
  await expect.poll(() => on('health').at(-1)?.online).toBe(true);
  await server.kill();
  await expect.poll(() => on('health').at(-1)).toEqual({ format: 1, event: 'health', drill: false, online: false });
});

test('a broker with a private authority is refused over TLS until its CA file is added', async (context) => {
  const { ca, files } = privateAuthority(context);
  const broker = await mosquitto(context, true, files);
  const { ask, faults, log } = bench();
  ask('saveBroker', { broker: { ...broker.settings, tls: true } });
  await expect.poll(faults).toContain('certificate is not trusted');
  ask('saveCertificates', { base64: ca.toString('base64') });
  await expect.poll(faults).toBe('');
  ask('testBroker', null);
  await expect.poll(() => log.at(-1)).toContain('published to test');
});
