// Writes src/main/core/geo/places/data. See docs/map.md.
import { existsSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { tsunamiCoasts } from './coasts.ts';
import { japaneseLand, prefectureCentres } from './japan.ts';
import { JMA_FILES, readJmaAreas, readTable } from './reference.ts';
import { epicentresFrom, municipalitiesFrom, placesFrom, riversFrom } from './tables.ts';
import { installToolbox } from './toolbox.ts';
import { worldLand } from './world.ts';

const OUTPUT = fileURLToPath(new URL('../../src/main/core/geo/places/data', import.meta.url));
const shared = process.argv[2] ?? fileURLToPath(new URL('../../../shared', import.meta.url));

if (!existsSync(join(shared, JMA_FILES.tsunami))) {
  console.error(`${shared} has no ${JMA_FILES.tsunami}. Name the folder that has it as the first argument.`);
  process.exit(2);
}

const table = (name: string) => readTable(join(shared, 'reference/tables', `${name}.tsv`));

/** One record a line, so that a change shows in a diff. */
function write(name: string, records: object[]): void {
  const text = `[\n${records.map((record) => JSON.stringify(record)).join(',\n')}\n]\n`;
  writeFileSync(join(OUTPUT, `${name}.json`), text);
  console.log(`${name}.json: ${records.length} records, ${Math.round(text.length / 1000)} kB`);
}

const toolbox = installToolbox(join(tmpdir(), 'qzss-map-data'));
const municipalityRows = table('places/municipality');
const municipalities = municipalitiesFrom(municipalityRows);
const land = japaneseLand(toolbox.provinces, municipalities, readJmaAreas(join(shared, JMA_FILES.municipalities)));

write('japan', land);
write('coasts', tsunamiCoasts(land, readJmaAreas(join(shared, JMA_FILES.tsunami))));
write('world', await worldLand(toolbox, table('mt44/a2_country')));
write('prefectures', await prefectureCentres(land, toolbox));
write('municipalities', municipalities);
write(
  'epicentres',
  epicentresFrom(table('places/epicentre'), table('mt43/epicenter_and_hypocenter'), municipalityRows),
);
write('volcanoes', placesFrom(table('places/volcano')));
write('marine', placesFrom(table('places/marine')));
write('rivers', riversFrom(table('mt43/flood_forecast_region'), table('mt43/eew_forecast_region')));
