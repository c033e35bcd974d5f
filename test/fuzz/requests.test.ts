import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { toHex } from '../../src/main/core/qzss/message.ts';
import { openMonitor } from '../../src/main/monitor.ts';
import { DAY } from '../../src/shared/time.ts';
import { square } from '../data/boundaries/support.ts';
import { T0 } from '../support/engine-desk.ts';
import { scratchFolder } from '../support/scratch.ts';
import { checkWhole, fuzz, mutatedJson, mutatedValue, PATIENCE } from './fuzz.ts';
import { DRAFTS, HARMLESS_SETTINGS, MESSAGES, sentences } from './samples.ts';

/** A monitor with no source. `ask` throws whatever the monitor failed on, other than an InputError. */
function openQuiet(dataDir) {
  const failures = [];
  vi.spyOn(console, 'error').mockImplementation((failure) => failures.push(failure));
  const monitor = openMonitor({ dataDir });
  async function ask(method, argument = null) {
    const outcome = await monitor.request(method, argument, { local: true });
    if (failures.length > 0) throw failures.splice(0)[0];
    return outcome;
  }
  async function close() {
    await monitor.close();
    vi.restoreAllMocks();
  }
  return { ask, close };
}

async function withHistory(dataDir) {
  const monitor = openQuiet(dataDir);
  const { value } = await monitor.ask('upload', { upload: null, base64: Buffer.from(sentences()).toString('base64') });
  await monitor.ask('importUpload', { ...value, name: 'log', at: null });
  const query = { filter: {}, stories: false, cursor: null, limit: 100 };
  const rows = async () => (await monitor.ask('queryHistory', query)).value.rows;
  await expect.poll(rows).toHaveLength(MESSAGES.length);
  return { ...monitor, rows: await rows() };
}

const range = { since: T0 - DAY, until: T0 + DAY };
const CHECK = { plan: 'dcr-drill', start: T0, source: { type: 'history', range } };

test('a request with a damaged argument is answered or refused, and leaves the state whole', PATIENCE, async () => {
  const { ask, close, rows } = await withHistory(scratchFolder());
  onTestFinished(close);
  const filters = [range, { text: '津波 kochi' }, { prefecture: 39, drill: true, kinds: ['eew'] }];
  const page = { cursor: `${rows[0].id}`, limit: 10 };
  // None of these opens a connection, a port or a program, and a mutation never adds a key or changes the method.
  const requests = [
    ...filters.flatMap((filter) => [
      ['queryHistory', { filter, stories: true, ...page }],
      ['chartHistory', { filter, buckets: 20 }],
      ['overviewHistory', { filter }],
      ['beginExport', { filter, format: 'csv', language: 'ja' }],
    ]),
    ['getReport', { id: rows[0].id }],
    ['querySystemLog', page],
    ['queryTelegrams', { eventId: '1', tests: true, ...page }],
    ['getTelegram', { id: 1 }],
    ['readExport', { id: '1' }],
    ['inspect', { text: toHex(MESSAGES[0]), at: T0 }],
    ...DRAFTS.map((draft) => ['compose', draft]),
    ['composerForm', { kind: 'overseas', basis: { country: 71, hazard: 44, nationalLibrary: 0, libraryVersion: 0 } }],
    ['composerLoad', { text: toHex(MESSAGES[4]) }],
    ['searchMunicipalities', { query: 'こうち' }],
    ['changeSettings', HARMLESS_SETTINGS],
    ['changeSettings', { sites: HARMLESS_SETTINGS.sites }],
    ['dismissPopup', { alertId: 'live/real/eew/1' }],
    ['runDrill', { kind: 'tsunami' }],
    ['playHistory', range],
    ['controlPlayback', { paused: true, speed: 10, seek: T0 }],
    ['startTestDay', CHECK],
  ];
  const make = (dice) => {
    const [method, argument] = dice.pick(requests);
    return [method, dice.oneIn(10) ? argument : mutatedValue(argument, dice)];
  };
  await fuzz('requests', 1500, make, async ([method, argument]) => {
    const { ok, value } = await ask(method, argument);
    if (!ok) return false;
    const { value: state } = await ask('getState');
    checkWhole([value, state]);
    const { check } = state.testDay;
    if (check) await ask('closeTestDay', { check: check.id, discardNotes: true });
  });
});

test('a monitor starts on a damaged check or damaged stored boundaries', PATIENCE, async () => {
  const dataDir = scratchFolder();
  const first = await withHistory(dataDir);
  await first.ask('changeSettings', { sites: HARMLESS_SETTINGS.sites });
  await first.ask('startTestDay', CHECK);
  await first.close();
  mkdirSync(join(dataDir, 'boundaries'), { recursive: true });
  const files = [
    ['test-day.json', JSON.parse(readFileSync(join(dataDir, 'test-day.json'), 'utf8'))],
    ['boundaries/municipality.json', { format: 1, areas: { 'municipality:39201': square(133.3, 33.3) } }],
  ];
  const make = (dice) => files.map(([, content]) => mutatedJson(content, dice).toString());
  await fuzz('start', 25, make, async (texts) => {
    for (const [index, [name]] of files.entries()) writeFileSync(join(dataDir, name), texts[index]);
    const { ask, close } = openQuiet(dataDir);
    try {
      for (const method of ['getAtlas', 'getTestDay', 'getState']) expect((await ask(method)).ok).toBe(true);
    } finally {
      await close();
    }
  });
});

test('a replay that ends at the last instant of Date is refused, as that has no time in JST', async () => {
  const { ask, close } = await withHistory(scratchFolder());
  onTestFinished(close);
  expect(await ask('playHistory', { ...range, until: 8.64e15 })).toEqual({
    ok: false,
    error: 'The range is no date.',
    errorJa: '期間の日時が正しくありません。',
  });
});

test('a form for a code too wide for its field is refused as bad input', async () => {
  const { ask, close } = openQuiet(scratchFolder());
  onTestFinished(close);
  const { error } = await ask('composerForm', { kind: 'overseas', basis: { nationalLibrary: 6 } });
  expect(error).toMatch(/nationalLibrary: 6/);
});
