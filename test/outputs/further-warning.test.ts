import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { siteAt } from '../../src/main/core/alerts/alert-session.ts';
import { Announcer } from '../../src/main/core/alerts/announcer.ts';
import { Sites } from '../../src/main/core/geo/sites/sites.ts';
import { dayClockOf } from '../../src/main/core/qzss/dcr/dates.ts';
import { decode } from '../../src/main/core/qzss/decode.ts';
import { DEMONSTRATION_SITE } from '../../src/main/exercises/simulator/scenarios/demonstration.ts';
import { DEFAULT_SETTINGS } from '../../src/shared/default-settings.ts';
import { NEW_CONTACT } from '../../src/shared/outputs-api.ts';
import { desk, minute } from '../support/engine-desk.ts';
import { DRILL, dcr, dcx, eew, line, missile, tsunami } from '../support/reports.ts';
import { scratchFolder } from '../support/scratch.ts';
import { startRig } from '../support/simulated-machine.ts';
import { bench, hookServer, stateOf } from './support.ts';

const SITES = [
  { name: 'Komatsu', position: { lat: 36.41, lon: 136.44 }, corrections: {} },
  { name: 'Kochi', position: { lat: 33.53, lon: 133.55 }, corrections: {} },
];
const [KOMATSU, KOCHI] = new Sites(SITES).view().map(({ areas }) => areas);
const AOMORI = { weather: 20000, tsunami: [201] };
const [HEAVY_RAIN, RECORD_RAIN, TORNADO, LANDSLIDE] = [2, 21, 22, 23];
const [TEDORI, KAKEHASHI, NIYODO] = [840411000100, 840412000100, 880804000100];

const weather = (at, warning, { weather: region }, more) =>
  dcr('weather', minute(at), { state: 1, warnings: [{ warning, region }], ...more });
const flood = (at, level, river) => dcr('flood', minute(at), { rivers: [{ level, river }] });
const wave = (at, warning, areas) => tsunami(minute(at), warning, [areas.tsunami[0]]);
const volcano = (at, warning, { municipality }, activityAt = 0) =>
  dcr('volcano', minute(at), {
    volcano: 313,
    warning,
    activity: dayClockOf(minute(activityAt)),
    municipalities: [municipality * 100],
  });
const ash = (at, { municipality }) =>
  dcr('ashfall', minute(at), {
    volcano: 313,
    activity: dayClockOf(minute(0)),
    falls: [{ hours: 1, amount: 3, municipality: municipality * 100 }],
  });
const shaking = (at, intensity, { prefecture }) =>
  dcr('intensity', minute(at), { origin: dayClockOf(minute(0)), observations: [{ intensity, prefecture }] });
const early = (at, ...sites) =>
  eew(minute(at), { origin: dayClockOf(minute(0)), regions: sites.flatMap(({ eew }) => eew) });
const launch = (at, instruction, { prefecture }) => missile(minute(at), instruction, { prefectures: [prefecture] });
const local = (at, fields) => dcx('l-alert', minute(at), { municipality: KOMATSU.municipality, ...fields });

/** For each message, a minute apart: `!` if it raised a popup, and `F` if it fired the contact. */
function told(messages, condition) {
  const { engine, shown } = desk({
    settings: { notices: { ...DEFAULT_SETTINGS.notices, ashfall: 'popup' } },
    sites: SITES,
  });
  const { outputs, save, firings } = bench({ openPort: async () => ({ set: async () => {}, close: async () => {} }) });
  save(0, { type: 'serial', path: 'relay', line: 'dtr' }, { condition });
  const announcer = new Announcer((announcement) => outputs.announce(announcement));
  return messages.map((message, at) => {
    const before = firings();
    const events = engine.hear(decode(message, minute(at)), minute(at));
    announcer.note(engine, events);
    outputs.observe(stateOf({ alerts: shown().alerts }));
    return (events.some(({ popup }) => popup) ? '!' : '') + 'F'.repeat(firings() - before);
  });
}

const ANY = { leastSeverity: 'moderate' };

test.for([
  ['weather', [weather(0, LANDSLIDE, KOMATSU), weather(1, RECORD_RAIN, KOMATSU)]],
  ['weather, beside a graver one', [weather(0, HEAVY_RAIN, KOMATSU), weather(1, LANDSLIDE, KOMATSU)]],
  ['another river', [flood(0, 3, TEDORI), flood(1, 3, KAKEHASHI)]],
  ['another river of the same minute', [flood(0, 3, TEDORI), flood(0, 3, KAKEHASHI)]],
  ['another eruption', [volcano(0, 52, KOMATSU), volcano(1, 52, KOMATSU, 1)]],
  ['a higher volcanic level', [volcano(0, 14, KOMATSU), volcano(1, 15, KOMATSU)]],
  ['another missile', [launch(0, 128, KOMATSU), launch(1, 128, KOMATSU)]],
  ['another instruction', [local(0, { instruction: 773 }), local(1, { alertType: 2, instruction: 769 })]],
])('a second, different warning for a site fires again: %s', ([, messages]) => {
  expect(told(messages, ANY)).toEqual(['!F', '!F']);
});

test.for([
  ['weather', [weather(0, HEAVY_RAIN, KOMATSU), weather(1, HEAVY_RAIN, KOCHI)]],
  ['flood', [flood(0, 3, TEDORI), flood(1, 3, NIYODO)]],
  ['tsunami', [wave(0, 3, KOMATSU), wave(1, 3, KOCHI)]],
  ['a lesser tsunami', [wave(0, 4, KOMATSU), wave(1, 3, KOCHI)]],
  ['volcano', [volcano(0, 14, KOMATSU), volcano(0, 14, KOCHI)]],
  ['ash fall', [ash(0, KOMATSU), ash(0, KOCHI)]],
  ['intensity', [shaking(0, 5, KOMATSU), shaking(1, 5, KOCHI)]],
  ['J-Alert', [launch(0, 128, KOMATSU), launch(0, 128, KOCHI)]],
  ['early warning', [early(0, KOMATSU), early(1, KOMATSU, KOCHI)]],
])('a warning that reaches a second site fires again: %s', ([, messages]) => {
  expect(told(messages, ANY)).toEqual(['!F', '!F']);
});

test.for([
  ['tsunami, downgraded', [wave(0, 4, KOCHI), wave(1, 4, KOMATSU), wave(2, 3, KOMATSU), wave(3, 4, KOMATSU)]],
  ['tsunami, lifted', [wave(0, 4, KOCHI), wave(1, 3, KOMATSU), wave(2, 2, KOMATSU), wave(3, 3, KOMATSU)]],
  ['flood', [flood(0, 4, NIYODO), flood(1, 3, TEDORI), flood(2, 2, TEDORI), flood(3, 3, TEDORI)]],
  ['J-Alert', [launch(0, 128, KOCHI), launch(1, 128, KOMATSU), launch(2, 129, KOMATSU), launch(3, 128, KOMATSU)]],
])("a site's warning that eased fires when it returns, though another site had one throughout: %s", ([, messages]) => {
  expect(told(messages).map((signs) => signs.endsWith('F'))).toEqual([true, true, false, true]);
});

test.for([
  ['the same warning in a later bulletin', [weather(0, HEAVY_RAIN, KOMATSU), weather(1, HEAVY_RAIN, KOMATSU)]],
  ['a further warning below its least severity', [weather(0, HEAVY_RAIN, KOMATSU), weather(1, TORNADO, KOCHI)]],
  ['a warning for elsewhere', [weather(0, HEAVY_RAIN, KOMATSU), weather(1, LANDSLIDE, AOMORI)]],
  ['a drill beside the real one', [weather(0, HEAVY_RAIN, KOMATSU), weather(1, HEAVY_RAIN, KOCHI, DRILL)]],
  ['an early warning that names fewer sites', [early(0, KOMATSU, KOCHI), early(1, KOCHI)]],
  ['a downgrade', [wave(0, 4, KOMATSU), wave(1, 3, KOMATSU)]],
  ['a lower volcanic level', [volcano(0, 15, KOMATSU), volcano(1, 14, KOMATSU)]],
  ['an Update that says the same', [local(0, {}), local(1, { alertType: 2 })]],
])('a contact stays still for %s', ([, messages]) => {
  expect(told(messages).map((signs) => signs.endsWith('F'))).toEqual([true, false]);
});

test("a contact for all areas fires for a warning elsewhere, whatever the site's own state", () => {
  const everywhere = { onlyRelevant: false };
  expect(told([weather(0, TORNADO, KOMATSU), weather(1, HEAVY_RAIN, AOMORI)], everywhere)).toEqual(['!', 'F']);
  expect(told([wave(0, 2, KOMATSU), wave(1, 4, AOMORI), wave(2, 4, AOMORI)], everywhere)).toEqual(['', 'F', '']);
});

test('of two intensities of one minute, the higher is told and stands', () => {
  expect(told([shaking(0, 5, KOMATSU), shaking(0, 7, KOMATSU)])).toEqual(['!F', '!F']);
  const { hear, icons } = desk();
  for (const intensity of [7, 5]) hear(shaking(0, intensity, KOMATSU), minute(0));
  expect(icons()).toEqual(['Intensity 7']);
});

test('after a restart a restored warning fires nothing, and a further one calls with its own title', async () => {
  const [dataDir, hooks] = [scratchFolder(), await hookServer()];
  const contacts = [{ ...NEW_CONTACT, name: 'Doors', target: hooks.at('/ok') }];
  writeFileSync(join(dataDir, 'outputs.json'), JSON.stringify({ format: 1, contacts }));
  const [{ areas: here }] = new Sites([siteAt(DEMONSTRATION_SITE)]).view();
  async function run(at, messages) {
    const rig = await startRig({ dataDir, now: () => minute(at), clockError: 0, onAlarm() {} });
    rig.plug(true);
    rig.tick();
    for (const message of messages) rig.send(Buffer.from(line(message)));
    return rig;
  }
  const calls = () => hooks.bodies('/ok').map(({ alert }) => alert.title.ja);
  const first = await run(0, [weather(0, HEAVY_RAIN, here)]);
  await expect.poll(calls).toEqual(['大雨特別警報']);
  await first.close();
  const second = await run(5, [weather(5, HEAVY_RAIN, here), weather(5, LANDSLIDE, here)]);
  onTestFinished(second.close);
  await expect.poll(calls).toEqual(['大雨特別警報', '土砂災害警戒情報']);
});
