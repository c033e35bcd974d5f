import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { Sites } from '../../src/main/core/geo/sites/sites.ts';
import { overlayBoundaries } from '../../src/main/data/boundaries/overlay.ts';
import { readBoundaryFile } from '../../src/main/data/boundaries/parse.ts';
import { SettingsFile } from '../../src/main/data/settings/settings-file.ts';
import { parseStations } from '../../src/main/data/stations/parse.ts';
import { Stations } from '../../src/main/data/stations/stations.ts';
import { SenderFile } from '../../src/main/exercises/telegram-sender/sender-file.ts';
import { parsePlan, slotsOf } from '../../src/main/exercises/test-day/plans/index.ts';
import { OutputsFile } from '../../src/main/outputs/outputs-file.ts';
import { ReceptionRecord } from '../../src/main/runtime/health/reception-record.ts';
import { DEFAULT_SETTINGS } from '../../src/shared/default-settings.ts';
import { DEFAULT_SENDER_SETTINGS, senderSettingsSchema } from '../../src/shared/sender-api.ts';
import { settingsSchema } from '../../src/shared/settings.ts';
import { feature, fileOf, square } from '../data/boundaries/support.ts';
import { T0 } from '../support/engine-desk.ts';
import { PROJECT } from '../support/requirements.ts';
import { scratchFolder } from '../support/scratch.ts';
import { checkWhole, fuzz, mutated, mutatedJson, PATIENCE } from './fuzz.ts';
import { CONTACT, HARMLESS_SETTINGS, PLAN } from './samples.ts';

test('a damaged plan is read or refused', PATIENCE, async () => {
  const drill = JSON.parse(readFileSync(join(PROJECT, 'src/main/exercises/test-day/plans/dcr-drill.json'), 'utf8'));
  const make = (dice) => mutatedJson(dice.pick([PLAN, drill]), dice);
  await fuzz('plan', 300, make, (bytes) => checkWhole(slotsOf(parsePlan(bytes), T0).map(({ at }) => at)));
});

test('a damaged boundary file is refused, or serves to place a site', PATIENCE, async () => {
  const file = JSON.parse(fileOf(feature({ regioncode: '3920100', name: '高知市' }, square(133.3, 33.3))));
  await fuzz(
    'boundaries',
    300,
    (dice) => mutatedJson(file, dice),
    (bytes) => {
      checkWhole(new Sites(HARMLESS_SETTINGS.sites, overlayBoundaries([readBoundaryFile(bytes).areas])).view());
    },
  );
});

test('a damaged station file gives positions or problems', PATIENCE, async () => {
  const file = 'Code,Lat,Lon\r\n0110100,43.06,141.33\r\n"1720400",37.39,136.9\r\n';
  await fuzz(
    'stations',
    1000,
    (dice) => mutated(file, dice),
    (bytes) => {
      const { positions, problems } = parseStations(bytes);
      if (problems) expect(problems).not.toEqual([]);
      else checkWhole([...positions]);
      return !problems;
    },
  );
});

// Only the classes that read the files are made, so nothing that a file names is ever opened.
const STORED = {
  'settings.json': [
    { format: 1, ...DEFAULT_SETTINGS, ...HARMLESS_SETTINGS },
    (dataDir) => new Sites(settingsSchema.parse(new SettingsFile(dataDir).values).sites).view(),
  ],
  'outputs.json': [{ format: 1, contacts: [CONTACT], broker: null }, (dataDir) => new OutputsFile(dataDir).values],
  'telegram-sender.json': [
    { format: 1, settings: DEFAULT_SENDER_SETTINGS },
    (dataDir) => senderSettingsSchema.parse(new SenderFile(dataDir).values),
  ],
  'stations.json': [{ '0110100': { lat: 43, lon: 141 } }, (dataDir) => [...new Stations({ dataDir }).positions]],
  'reception.json': [
    [{ from: T0, watched: 600, received: 590 }],
    (dataDir) => new ReceptionRecord(dataDir, () => {}).lastDay(T0),
  ],
};

test.for(Object.keys(STORED))('a damaged %s never stops the start', PATIENCE, async (name) => {
  const [content, read] = STORED[name];
  const dataDir = scratchFolder();
  await fuzz(
    name,
    100,
    (dice) => mutatedJson(content, dice),
    (bytes) => {
      writeFileSync(join(dataDir, name), bytes);
      expect(() => checkWhole(read(dataDir))).not.toThrow();
    },
  );
});
