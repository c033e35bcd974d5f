import type { Feature, Geometry, Position as Point } from 'geojson';
import { areaKm2, type Polygon, polygonsOf, roundedPoint, roundedPolygon } from './geometry.ts';
import { isNorthernIsland } from './japan.ts';
import type { Row } from './reference.ts';
import type { Province, Toolbox } from './toolbox.ts';

/** Places with an ISO 3166 code of their own that Natural Earth files under another, or under none. */
const OWN_CODES: Record<string, string> = {
  'FR-GF': 'GF',
  'FR-GP': 'GP',
  'FR-MQ': 'MQ',
  'FR-RE': 'RE',
  'FR-YT': 'YT',
  'NL-BQ1': 'BQ',
  'NL-BQ2': 'BQ',
  'NL-BQ3': 'BQ',
  'NO-21': 'SJ',
  'NO-X01~': 'BV',
  '-99-X14~': 'CX',
  '-99-X15~': 'CC',
};
/** Kosovo's code is in common use but not in ISO 3166, so A2 has no place for it. */
const NOT_IN_STANDARD = 'XK';

interface Detail {
  metres: number;
  smallestKm2: number;
}

const isPacificIsles = ([lon, lat]: Point): boolean => (lon > 163 || lon < -165) && lat > -24 && lat < 0;

/** The service area is the box around figure 5.2-2 of IS-QZSS-DCX-004. Tsunami advisories add Kamchatka. */
function detailAt(point: Point): Detail {
  const [lon, lat] = point;
  if (lon > 118 && lon < 158 && lat > 21 && lat < 53) return { metres: 800, smallestKm2: 0 };
  if (isPacificIsles(point)) return { metres: 700, smallestKm2: 0 };
  const isServed = (lon > 65 || lon < -165) && lat > -60 && lat < 46;
  const isKamchatka = lon > 155 && lat > 46 && lat < 60;
  if (isServed || isKamchatka) return { metres: 2500, smallestKm2: 0 };
  return { metres: 20_000, smallestKm2: 1500 };
}

/** A2 numbers the countries of ISO 3166 from 0 in the order of their numeric codes. */
function a2Codes(isoCountries: Toolbox['isoCountries'], a2Table: Row[]): Map<string, number> {
  const inOrder = Object.entries(isoCountries)
    .filter(([, iso]) => iso !== NOT_IN_STANDARD)
    .sort(([a], [b]) => Number(a) - Number(b));
  const listed = a2Table.filter(({ code }) => Number(code) < 500).length;
  if (inOrder.length !== listed) throw new Error(`ISO 3166 has ${inOrder.length} countries, but A2 has ${listed}.`);
  return new Map(inOrder.map(([, iso], index) => [iso, index]));
}

function provinceFeature({ properties, geometry }: Feature<Geometry, Province>): Feature {
  return {
    type: 'Feature',
    properties: {
      iso: OWN_CODES[properties.iso_3166_2] ?? properties.iso_a2,
      metres: detailAt([properties.longitude, properties.latitude]).metres,
    },
    geometry: { type: 'MultiPolygon', coordinates: polygonsOf(geometry).filter((part) => !isNorthernIsland(part)) },
  };
}

/** A country keeps its largest piece however small that is. */
function worthDrawing(polygons: Polygon[]): Polygon[] {
  return polygons
    .toSorted((a, b) => areaKm2(b) - areaKm2(a))
    .filter((polygon, rank) => rank === 0 || areaKm2(polygon) >= detailAt(polygon[0][0]).smallestKm2)
    .map((polygon) => roundedPolygon(polygon, areaKm2(polygon) < 100 ? 3 : 2))
    .filter((polygon) => polygon !== undefined);
}

export async function worldLand({ provinces, isoCountries, reshape }: Toolbox, a2Table: Row[]) {
  const codes = a2Codes(isoCountries, a2Table);
  const abroad = provinces.filter(({ properties }) => properties.iso_a2 !== 'JP').map(provinceFeature);
  // Pieces are simplified one by one, so that each island can keep a shape.
  const countries = await reshape<{ iso: string }>(
    abroad,
    '-dissolve iso,metres -explode -simplify variable interval=metres keep-shapes -dissolve iso',
  );
  const centres = await reshape<{ iso: string }>(abroad, '-dissolve iso -points inner');

  return countries
    .map(({ properties: { iso }, geometry }) => {
      const polygons = worthDrawing(polygonsOf(geometry));
      const code = codes.get(iso);
      const centre = centres.find(({ properties }) => properties.iso === iso)?.geometry;
      if (code === undefined || centre?.type !== 'Point') return { polygons };
      const size = Math.round(polygons.reduce((sum, polygon) => sum + areaKm2(polygon), 0));
      return { country: { code, point: roundedPoint(centre.coordinates, 2), areaKm2: size }, polygons };
    })
    .sort((a, b) => (a.country?.code ?? -1) - (b.country?.code ?? -1));
}
