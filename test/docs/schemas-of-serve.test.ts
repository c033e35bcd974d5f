// What a real `serve` answers, pushes and sends to its outputs is what docs/reference/schemas describes.
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { WebSocket } from 'ws';
import { tileAt } from '../../src/main/core/geo/places/tiles.ts';
import { toHex } from '../../src/main/core/qzss/message.ts';
import { nmeaChecksum } from '../../src/main/input/formats/framers/nmea.ts';
import { REQUESTS } from '../../src/shared/api.ts';
import { COMPOSABLE_KINDS } from '../../src/shared/composer-api.ts';
import { NEW_CONTACT } from '../../src/shared/outputs-api.ts';
import { sourceName } from '../../src/shared/sources.ts';
import { DAY } from '../../src/shared/time.ts';
import { feature, fileOf } from '../data/boundaries/support.ts';
import { KOCHI } from '../data/maps/support.ts';
import { PLAN, sentences } from '../fuzz/samples.ts';
import { hookServer } from '../outputs/support.ts';
import { scenes } from '../renderer/map/scenes.ts';
import { startProcess } from '../support/command.ts';
import { mapServer, placeRows } from '../support/map-server.ts';
import { REAL_DAY_FILE } from '../support/real-test-day.ts';
import { eew, line, tsunami } from '../support/reports.ts';
import { PROJECT, sharedFile } from '../support/requirements.ts';
import { expectDescribed, expectRefusals, jsonLines, problemIn } from '../support/schemas.ts';
import { scratchFolder } from '../support/scratch.ts';
import { serveApp } from '../support/served-app.ts';
import { passwordOf, stationBroker } from '../support/station-broker.ts';

const KOCHI_COAST = 610;
const PAGE = { cursor: null, limit: 50 };
const schemaOf = (method, part) => `requests.json#/$defs/${method}/properties/${part}`;

const nmea = (body) => `$${body}*${nmeaChecksum(body).toString(16).toUpperCase().padStart(2, '0')}\r\n`;

/** A monitor with a site in Kochi and a receiver on TCP. `ask` validates each argument, reply and result. */
async function openMonitor(context, env) {
  const app = await serveApp(context, [], { env });
  const [asked, frames] = [new Set(), []];
  const socket = new WebSocket(new URL('/socket', app.url)).on('message', (text) => frames.push(JSON.parse(text)));
  onTestFinished(() => socket.terminate());
  await once(socket, 'open');

  async function post(method, argument) {
    const response = await fetch(new URL(`/api/${method}`, app.url), {
      method: 'POST',
      body: JSON.stringify(argument),
    });
    const reply = await response.json();
    expectDescribed('reply.json', [reply]);
    return reply;
  }
  async function ask(method, argument = null) {
    expectDescribed(schemaOf(method, 'argument'), [argument]);
    const { error, value } = await post(method, argument);
    expect(error, method).toBeUndefined();
    expectDescribed(schemaOf(method, 'result'), [value]);
    asked.add(method);
    return value;
  }
  const upload = (content) => ask('upload', { upload: null, base64: Buffer.from(content).toString('base64') });
  const until = (read) => expect.poll(async () => read(await ask('getState')));

  const receiver = createServer().listen(0, '127.0.0.1');
  onTestFinished(() => void receiver.close());
  await once(receiver, 'listening');
  const source = { type: 'tcp', host: '127.0.0.1', port: receiver.address().port };
  const [[connection]] = await Promise.all([
    once(receiver, 'connection'),
    ask('changeSettings', { sites: [{ name: 'Kochi', position: KOCHI, corrections: {} }], sources: [source] }),
  ]);
  connection.on('error', () => {});
  onTestFinished(() => void connection.destroy());
  const receive = (...messages) => connection.write(messages.map((message) => line(message)).join(''));
  return { app, socket, frames, asked, post, ask, upload, until, source, connection, receive };
}

async function useAlerts({ ask, until, receive, connection }) {
  await ask('runDrill', { kind: 'eew' });
  await ask('clearDrills');
  connection.write(nmea('GQGSV,1,1,02,02,82,010,44,03,18,170,,1'));
  const now = Date.now();
  receive(...Object.values(scenes(now)).flatMap(({ messages }) => messages), tsunami(now, 4, [KOCHI_COAST]));
  await until(({ alerts }) =>
    alerts.some(({ relevance, evacuation }) => evacuation?.hazard === 'tsunami' && relevance.relation === 'inside'),
  ).toBe(true);
  const { alerts, announcements } = await ask('getState');
  expect(new Set(alerts.map(({ kind }) => kind)).size).toBeGreaterThan(12);
  const alertId = alerts.find(({ kind }) => kind === 'tsunami').id;
  expect((await ask('getGuidance', { alertId }))[0].places).not.toEqual([]);
  await ask('dismissPopup', { alertId });
  await ask('clearAlert', { alertId });
  await ask('noteSounded', { id: announcements[0].id });
  for (const method of ['listSounded', 'getSky', 'getRawStream', 'getReceptionChart']) {
    expect(await ask(method), method).not.toEqual([]);
  }
  for (const method of ['getAtlas', 'listPorts', 'getAreaChoices', 'diagnose', 'getDiagnosis', 'getDiagnosticReport']) {
    await ask(method);
  }
  await ask('searchMunicipalities', { query: 'こうち' });
  await ask('logPageError', { text: 'A test of the error log' });
}

async function useHistory({ ask, upload, until }) {
  await ask('importUpload', { ...(await upload(sentences())), name: 'kinds.log', at: null });
  await ask('importArchive', { date: '2026-09-17' });
  await until(({ history }) => history.imports.map(({ state }) => state).sort()).toEqual(['done', 'failed']);
  await ask('endImport', { id: (await ask('getState')).history.imports[0].id });
  const filter = { source: 'import' };
  const { rows } = await ask('queryHistory', { filter, stories: false, ...PAGE });
  expect(rows).toHaveLength(COMPOSABLE_KINDS.length);
  for (const { id } of rows) await ask('inspect', { text: (await ask('getReport', { id })).hex, at: null });
  await ask('chartHistory', { filter, buckets: 10 });
  await ask('overviewHistory', { filter });
  await ask('querySystemLog', PAGE);
  const { id } = await ask('beginExport', { filter, format: 'ndjson', language: 'ja' });
  expectDescribed(
    'history.json',
    jsonLines(Buffer.from((await ask('readExport', { id })).base64, 'base64').toString()),
  );

  await ask('playHistory', { since: rows[0].firstAt - DAY, until: rows[0].firstAt + DAY });
  await ask('playUpload', { ...(await upload(sentences())), name: 'kinds.log' });
  await ask('playDemo');
  await ask('controlPlayback', { paused: true, seek: 'next' });
  await until(({ playback }) => playback?.paused).toBe(true);
  await ask('stopPlayback');
}

async function useMaps({ ask, upload, until }) {
  const extent = { radiusKm: 1, maxZoom: 12 };
  await ask('downloadBoundaries');
  await ask('cancelBoundaryDownload');
  await ask('estimateMaps', extent);
  await ask('downloadMaps', extent);
  await until(({ maps }) => maps.download === null && maps.layers).toContain('streets');
  await ask('cancelMapDownload');
  expect(await ask('getTile', { layer: 'streets', ...tileAt(KOCHI, 12) })).not.toBeNull();
  expect(await ask('importBoundaries', await upload('{}'))).toHaveProperty('problem');
  expect(await ask('importBoundaries', await upload(fileOf(feature({ regioncode: '1720400' }))))).toHaveProperty('set');
  await ask('removeBoundaries');
  const { id } = await ask('beginMapExport');
  const { base64, next } = await ask('readMapExport', { id, offset: 0 });
  expect(next).toBeNull();
  await ask('removeMaps');
  await ask('importMaps', { ...(await upload(Buffer.from(base64, 'base64'))), layer: 'streets' });
}

async function useTestDay({ ask, upload }, context) {
  await ask('listTestPlans');
  const plan = await ask('loadTestPlan', { ...(await upload(JSON.stringify(PLAN))), name: 'plan.json' });
  const log = async (text = sentences()) => ({ type: 'log', ...(await upload(text)), name: 'test.log' });
  await ask('startTestDay', { plan: null, start: null, source: await log(), against: await log() });
  await ask('closeTestDay', { check: (await ask('getTestDay')).id, discardNotes: false });
  await ask('stopTestDayDownload');

  const realDay = await log(readFileSync(sharedFile(context, REAL_DAY_FILE)));
  await ask('startTestDay', { plan: 'dcx-2026-02', start: null, source: realDay });
  const { id } = await ask('getTestDay');
  await ask('acceptTestDeviation', { check: id, field: 'Vn', accepted: true });
  await ask('closeTestDay', { check: id, discardNotes: true });

  await ask('startTestDay', { plan: plan.id, start: Date.now(), source: { type: 'live' } });
  const { id: check, result } = await ask('getTestDay');
  const pattern = result.patterns[0].id;
  await ask('getTestPattern', { pattern });
  await ask('markTestPattern', { check, pattern, verdict: 'right' });
  await ask('finishTestDay', { check });
  await ask('getTestDay');
  await ask('exportTestDay', { format: 'csv', language: 'en' });
}

async function useSimulator({ ask, until }) {
  for (const kind of COMPOSABLE_KINDS) {
    await ask('composerForm', { kind, basis: {} });
    const { messages } = await ask('compose', await ask('composerExample', { kind }));
    await ask('composerLoad', { text: messages[0].hex });
  }
  expect(await ask('composerLoad', { text: 'no message' })).toHaveProperty('problem');
  await ask('listScenarios');
  const events = [{ content: { type: 'messages', hex: [toHex(eew(Date.now()))] } }];
  const { file } = await ask('startSimulation', { events, output: { type: 'file' } });
  await ask('readSimulation', { id: file.id });
  await ask('startSimulation', { events, output: { type: 'monitor' }, speed: 10 });
  await until(({ alerts }) => alerts.map(({ origin }) => origin)).toContain('simulation');
  await ask('cancelSimulation');
  await ask('stopSimulation');
}

/** The monitor's sender feeds the monitor's own telegram line. */
async function useTelegrams({ ask, upload, until }) {
  expect(await ask('importStations', await upload('no,stations,here'))).toHaveProperty('problems');
  await ask('importStations', await upload('0110100,43.06,141.33\n'));
  await ask('countStations');
  await ask('removeStations');

  const lines = [true, false, false, false].map((enabled) => ({ enabled, host: '127.0.0.1', port: 0 }));
  await ask('changeSender', { lines, separate: false });
  await ask('openSenderLines');
  const port = Number((await ask('getState')).sender.lines[0].address.split(':')[1]);
  await ask('changeSettings', { telegramLines: [{ role: 'connect', host: '127.0.0.1', port }] });
  await until(({ sender }) => sender.state).toBe('ready');
  const folder = { type: 'example' };
  await ask('checkEarthquake', folder);
  await ask('sendTelegrams', { earthquakes: [{ folder }] });
  const telegrams = async () => (await ask('queryTelegrams', { eventId: null, tests: true, ...PAGE })).rows;
  await expect.poll(telegrams).not.toEqual([]);
  await ask('getTelegram', { id: (await telegrams())[0].id });
  await until(({ alerts }) => alerts.some(({ forecast }) => forecast)).toBe(true);
  for (const method of ['cancelTelegrams', 'stopTelegrams', 'closeSenderLines']) await ask(method);
}

async function useSound({ ask, upload }) {
  const severity = 'severe';
  await ask('keepSound', { severity, ...(await upload('RIFF')) });
  await ask('getSound', { severity });
  await ask('removeSound', { severity });
  await ask('reportAudio', { screen: 'test', blocked: false, hasVoice: true, ownSoundFailed: false });
}

/** Returns what the outputs have sent so far. Through the broker, the monitor is also its own remote station. */
async function setUpOutputs(context, { ask, until, source }) {
  const [hook, broker, file] = [
    await hookServer(),
    await stationBroker(context, ['kochi']),
    join(scratchFolder(), 'in'),
  ];
  const published = [];
  const desk = await broker.logIn('desk');
  await desk.on('message', (topic, text) => published.push({ topic, body: JSON.parse(text) })).subscribeAsync('qzss/#');
  await ask('saveCertificates', broker.certificates);
  await ask('saveBroker', { broker: broker.outputOf('kochi') });
  await ask('saveSourcePassword', { source: broker.source, password: passwordOf('desk') });
  await ask('changeSettings', { sources: [source, broker.source] });
  await until(({ outputs }) => outputs.broker.connected).toBe(true);
  await ask('testBroker');

  const append = 'fs.appendFileSync(process.argv[1], fs.readFileSync(0))';
  const contacts = [
    { target: hook.at('/hook'), holdSeconds: 1, tellsRelease: true },
    { target: hook.at('/hook'), condition: { ...NEW_CONTACT.condition, on: 'fault' } },
    { target: { type: 'program', file: process.execPath, args: ['-e', append, file] } },
    // Its failure is the fault.
    { target: hook.at('/404') },
  ];
  for (const [slot, contact] of contacts.entries()) {
    await ask('saveContact', { slot, contact: { ...NEW_CONTACT, name: `Contact ${slot}`, ...contact } });
    await ask('readContact', { slot });
    await ask('testContact', { slot });
  }
  const bodies = (isRaw) => published.filter(({ topic }) => topic.endsWith('/raw') === isRaw).map(({ body }) => body);
  return {
    path: sourceName(broker.source),
    webhook: () => hook.bodies('/hook'),
    program: () => (existsSync(file) ? jsonLines(readFileSync(file, 'utf8')) : []),
    mqtt: () => bodies(false),
    raw: () => bodies(true),
  };
}

async function expectEvents(schema, payloads, ...events) {
  await expect.poll(() => payloads().map(({ event }) => event)).toEqual(expect.arrayContaining(events));
  expectDescribed(schema, payloads());
  return payloads().find(({ event }) => event === events[0]);
}

function joinParts(frames) {
  let text = '';
  return frames.flatMap((frame) => {
    if (frame.type !== 'part') return frame;
    text += frame.text;
    if (!frame.last) return [];
    const message = JSON.parse(text);
    text = '';
    return message;
  });
}

test('every request, the state patches and the payloads of the outputs', async (context) => {
  const isMissing = (path, response) => /\.geojson$|l1s/.test(path) && response.writeHead(404).end();
  const { env, address } = await mapServer(context, placeRows(context, 39201), isMissing);
  const monitor = await openMonitor(context, { ...env, QZSS_ARCHIVE_URL: address });
  const { app, ask, socket, frames } = monitor;
  const sent = await setUpOutputs(context, monitor);
  for (const use of [useMaps, useAlerts, useHistory, useTestDay, useSimulator, useTelegrams, useSound]) {
    await use(monitor, context);
  }
  await expect.poll(() => ask('getRemoteStations', { path: sent.path })).toMatchObject([{ name: 'kochi' }]);
  await ask('forgetRemoteStation', { path: sent.path, name: 'kochi' });
  expect(Object.keys(REQUESTS).filter((method) => !monitor.asked.has(method))).toEqual([]);

  socket.send(JSON.stringify({ id: 1, method: 'getState' }));
  socket.send(JSON.stringify({ id: 2, method: 'noSuchRequest' }));
  await expect.poll(() => joinParts(frames).filter(({ type }) => type === 'reply')).toHaveLength(2);
  const types = () => new Set(frames.map(({ type }) => type));
  await expect.poll(types).toEqual(new Set(['reply', 'patch', 'heartbeat', 'part']));
  expectDescribed('socket-message.json', [...frames, ...joinParts(frames)]);
  const state = await ask('getState');
  const [alert] = state.alerts;
  expectRefusals('state.json', state, { alerts: undefined }, { summary: 'safe' }, { alerts: [{ ...alert, drill: 0 }] });
  expectRefusals('state-patch.json', { popups: [] }, { popups: [1] }, { clock: { now: 0 } });

  await app.stop();
  const fired = await expectEvents('contact.json', sent.webhook, 'fire', 'release', 'fault', 'test');
  expectRefusals(
    'contact.json',
    fired,
    { alert: undefined },
    { format: 2 },
    { alert: { ...fired.alert, intensity: 7 } },
  );
  await expectEvents('contact.json', sent.program, 'fire', 'test');
  await expect.poll(() => sent.mqtt().map(({ online }) => online)).toContain(false);
  const retained = await expectEvents('mqtt.json', sent.mqtt, 'state', 'new', 'update', 'cancel', 'health', 'test');
  expectRefusals('mqtt.json', retained, { unheard: undefined }, { receiving: 'yes' });
  const packet = await expectEvents('station-packet.json', sent.raw, 'message', 'status');
  expectRefusals('station-packet.json', packet, { elapsed: null });
});

test('the monitor and the schemas refuse the same arguments, and the example on the API page works', async (context) => {
  const { app, post, receive } = await openMonitor(context);
  for (const [method, argument] of [
    ['runDrill', { kind: 'flood' }],
    ['querySystemLog', { cursor: null, limit: 501 }],
    ['upload', { upload: 'mine', base64: '' }],
    ['changeSettings', { sites: [{ name: '', position: { lat: 91, lon: 0 }, corrections: {} }] }],
    ['getState', {}],
  ]) {
    expect(await post(method, argument), method).toMatchObject({ ok: false });
    expect(problemIn(schemaOf(method, 'argument'), argument), method).not.toBeNull();
  }

  const [, example] = /```js\n(.*?)```/s.exec(readFileSync(join(PROJECT, 'docs/reference/api.md'), 'utf8'));
  const { printed } = startProcess(process.execPath, ['-e', example.replace('127.0.0.1:4344', new URL(app.url).host)]);
  await printed('stdout', /^unknown\n/);
  receive(tsunami(Date.now(), 4, [KOCHI_COAST]));
  await printed('stdout', /see state\.alerts\n/);
});
