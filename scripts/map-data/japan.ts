import type { Feature, Geometry, Position as Point } from 'geojson';
import {
  areaKm2,
  disc,
  kmBetween,
  kmToLines,
  kmToPolygons,
  least,
  linesOf,
  type Polygon,
  polygonsOf,
  roundedPoint,
  roundedPolygon,
} from './geometry.ts';
import type { JmaArea } from './reference.ts';
import type { Municipality } from './tables.ts';
import type { Province, Toolbox } from './toolbox.ts';

export interface Land {
  prefecture: number;
  /** The nearest municipality, in the prefectures whose regions divide them by whole islands. */
  municipality?: number;
  polygon: Polygon;
}

const DIVIDED_BY_ISLAND = [13, 46, 47];
const HOKKAIDO = 1;
/** Uninhabited islets that lie nearer to another municipality than to their own. */
const FAR_ISLETS = [
  { municipality: 47361, point: [128.22, 27.87] },
  { municipality: 47207, point: [124.56, 25.92] },
];

const prefectureOf = (municipality: number): number => Math.floor(municipality / 1000);

/** Habomai, Shikotan, Kunashiri and Etorofu: JMA warns them as Hokkaido, Natural Earth files them under Sakhalin. */
export const isNorthernIsland = ([outer]: Polygon): boolean =>
  outer.every(([lon, lat]) => lon > 145.3 && lon < 149 && lat > 43.3 && lat < 45.6);

export function japaneseLand(
  provinces: Feature<Geometry, Province>[],
  municipalities: Municipality[],
  boundaries: JmaArea[],
): Land[] {
  const shores = new Map(boundaries.map(({ code, geometry }) => [code, linesOf(geometry)]));
  const islandMunicipalities = municipalities.filter(({ code }) => DIVIDED_BY_ISLAND.includes(prefectureOf(code)));
  const ownerOf = (shore: Point): number =>
    FAR_ISLETS.find(({ point }) => kmBetween(point, shore) < 10)?.municipality ??
    least(islandMunicipalities, ({ code, point }) =>
      Math.min(kmBetween(shore, point), kmToLines(shore, shores.get(code) ?? [])),
    ).item.code;

  const drawn = provinces.flatMap(({ properties, geometry }): Land[] => {
    const polygons = polygonsOf(geometry);
    if (properties.iso_3166_2 === 'RU-SAK') {
      return polygons.filter(isNorthernIsland).map((polygon) => ({ prefecture: HOKKAIDO, polygon }));
    }
    if (properties.iso_a2 !== 'JP') return [];
    const prefecture = Number(properties.iso_3166_2.slice('JP-'.length));
    return polygons.map((polygon) => {
      if (!DIVIDED_BY_ISLAND.includes(prefecture)) return { prefecture, polygon };
      // The owner also decides the prefecture, because Natural Earth puts the Amami Islands in Okinawa.
      const municipality = ownerOf(polygon[0][0]);
      return { prefecture: prefectureOf(municipality), municipality, polygon };
    });
  });

  return [...drawn, ...standInIslands(drawn, municipalities)]
    .flatMap((land) => {
      const polygon = roundedPolygon(land.polygon, 3);
      return polygon ? [{ ...land, polygon }] : [];
    })
    .sort((a, b) => a.prefecture - b.prefecture || areaKm2(b.polygon) - areaKm2(a.polygon));
}

/** A municipality on an island that Natural Earth lacks becomes a disc of its own area, so that alerts there show. */
function standInIslands(drawn: Land[], municipalities: Municipality[]): Land[] {
  const polygons = drawn.map(({ polygon }) => polygon);
  return municipalities.flatMap(({ code, point, areaKm2 }) => {
    const radiusKm = Math.sqrt(areaKm2 / Math.PI);
    const prefecture = prefectureOf(code);
    if (kmToPolygons(point, polygons) <= radiusKm) return [];
    const municipality = DIVIDED_BY_ISLAND.includes(prefecture) ? code : undefined;
    return [{ prefecture, municipality, polygon: disc(point, radiusKm) }];
  });
}

/** The point deepest inside each prefecture's largest piece. */
export async function prefectureCentres(land: Land[], { reshape }: Toolbox) {
  const features = land.map(
    ({ prefecture, polygon }): Feature => ({
      type: 'Feature',
      properties: { code: prefecture },
      geometry: { type: 'Polygon', coordinates: polygon },
    }),
  );
  const centres = await reshape<{ code: number }>(features, '-dissolve code -points inner');
  return centres.flatMap(({ properties, geometry }) =>
    geometry.type === 'Point' ? [{ code: properties.code, point: roundedPoint(geometry.coordinates, 2) }] : [],
  );
}
