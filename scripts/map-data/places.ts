// Writes the tables in src/main/core/geo/places/data that need no library. See docs/dev/map-data.md.
import { landPoints, outlinesOf, packed, placePoints, readEvacuationPlaces } from './municipal-points.ts';
import { JMA_FILES, readJmaAreas } from './reference.ts';
import { sharedPath, table, write } from './shared-folder.ts';
import { codeListsFrom, municipalitiesFrom, placesFrom, stationsFrom } from './tables.ts';

const municipalities = municipalitiesFrom(table('places/municipality'));
const outlines = outlinesOf(readJmaAreas(sharedPath(JMA_FILES.municipalities)));
const inhabited = placePoints(
  readEvacuationPlaces(sharedPath('samples/places/evacuation-places.csv.gz')),
  outlines,
  municipalities,
);
const points = new Map(
  municipalities.map((municipality) => {
    const { code } = municipality;
    return [code, { land: landPoints(municipality, outlines.get(code) ?? []), places: inhabited.get(code) ?? [] }];
  }),
);

write(
  'municipal-points',
  [...points].map(([code, { land, places }]) => ({ code, land: packed(land), places: packed(places) })),
);
write(
  'stations',
  stationsFrom(table('places/plum_station'), (code) => Object.values(points.get(code) ?? {}).flat()),
);
write('volcanoes', placesFrom(table('places/volcano')));
write('pacific-coast', placesFrom(table('places/pacific_point')));
write('tsunami-groups', codeListsFrom(table('places/tsunami_group'), 'zones'));
write('river-municipalities', codeListsFrom(table('places/river_municipality'), 'municipalities'));
