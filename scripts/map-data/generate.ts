// Writes the shapes in src/main/core/geo/places/data. See docs/dev/map-data.md.
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { tsunamiCoasts } from './coasts.ts';
import { japaneseLand, prefectureCentres } from './japan.ts';
import { JMA_FILES, readJmaAreas } from './reference.ts';
import { sharedPath, table, write } from './shared-folder.ts';
import { epicentresFrom, municipalitiesFrom, placesFrom } from './tables.ts';
import { installToolbox } from './toolbox.ts';
import { worldLand } from './world.ts';

const toolbox = installToolbox(join(tmpdir(), 'qzss-map-data'));
const municipalityRows = table('places/municipality');
const municipalities = municipalitiesFrom(municipalityRows);
const land = japaneseLand(toolbox.provinces, municipalities, readJmaAreas(sharedPath(JMA_FILES.municipalities)));

write('japan', land);
write('coasts', tsunamiCoasts(land, readJmaAreas(sharedPath(JMA_FILES.tsunami))));
write('world', await worldLand(toolbox, table('mt44/a2_country')));
write('prefectures', await prefectureCentres(land, toolbox));
write('municipalities', municipalities);
write(
  'epicentres',
  epicentresFrom(table('places/epicentre'), table('mt43/epicenter_and_hypocenter'), municipalityRows),
);
write('marine', placesFrom(table('places/marine')));
