// Writes shores.json and seas.json in src/main/core/geo/places/data. Run it after generate.ts; see docs/dev/map-data.md.
import coasts from '../../src/main/core/geo/places/data/coasts.json' with { type: 'json' };
import japan from '../../src/main/core/geo/places/data/japan.json' with { type: 'json' };
import { edgesOf, kmBetween, linesOf, roundedPoint } from './geometry.ts';
import { readJmaAreas } from './reference.ts';
import { sharedPath, table, write } from './shared-folder.ts';

/** A zone with less of a prefecture's coast than this only ends at its border. */
const LEAST_COAST_KM = 10;

const prefectureAt = new Map(
  japan.flatMap(({ prefecture, polygon }) => polygon.flat().map((point) => [`${point}`, prefecture] as const)),
);

function serves(zone: number, prefecture: number): boolean {
  const edges = coasts.flatMap(({ code, lines }) => (code === zone ? lines.flatMap(edgesOf) : []));
  const own = edges.filter((ends) => ends.every((point) => prefectureAt.get(`${point}`) === prefecture));
  return own.reduce((km, [from, to]) => km + kmBetween(from, to), 0) >= LEAST_COAST_KM;
}

const shores = table('places/municipality')
  .filter((row) => row.tsunami_zones)
  .map((row) => {
    const [code, touches] = [Number(row.code), row.tsunami_zones.split(',').map(Number)];
    const zones = touches.filter((zone) => serves(zone, Math.floor(code / 1000)));
    return { code, zones: zones.length > 0 ? zones : touches, touches };
  });

const seas = readJmaAreas(sharedPath('samples/boundaries/AreaMarineAJ_GIS_20190125_01.geojson')).map(
  ({ code, geometry }) => {
    const points = linesOf(geometry).flat();
    const [lons, lats] = [points.map(([lon]) => lon), points.map(([, lat]) => lat)];
    const box = [Math.min(...lons), Math.min(...lats), Math.max(...lons), Math.max(...lats)];
    return { code, box: roundedPoint(box, 1) };
  },
);

write('shores', shores);
write('seas', seas);
