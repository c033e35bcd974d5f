import KDBush from 'kdbush';
import { type LonLat, type Position, RADIANS } from '../../../../shared/geography.ts';
import { NORTHERN_VILLAGES } from '../places/approximate-points.ts';
import table from '../places/data/municipal-points.json' with { type: 'json' };
import { KM_PER_DEGREE } from './distance.ts';

/** `land` are spread over a municipality's area, and `places` lie where people live. */
type Row = (typeof table)[number];

export interface Distance {
  code: number;
  km: number;
}

/** Thousandths of a degree, each point as its step from the one before. */
function unpacked(text: string): LonLat[] {
  const steps = text === '' ? [] : text.split(',').map(Number);
  const points: LonLat[] = [];
  for (let [index, lon, lat] = [0, 0, 0]; index < steps.length; index += 2) {
    lon += steps[index] ?? 0;
    lat += steps[index + 1] ?? 0;
    points.push([lon / 1000, lat / 1000]);
  }
  return points;
}

/** The points that stand for the municipalities, indexed by position. */
export class MunicipalPoints {
  readonly #points: { code: number; point: LonLat }[];
  readonly #index: KDBush;

  constructor(rows: readonly Row[]) {
    this.#points = [
      ...rows.flatMap(({ code, land, places }) =>
        [...unpacked(land), ...unpacked(places)].map((point) => ({ code, point })),
      ),
      ...Object.entries(NORTHERN_VILLAGES).map(([code, point]) => ({ code: Number(code), point })),
    ];
    this.#index = new KDBush(this.#points.length);
    for (const { point } of this.#points) this.#index.add(...point);
    this.#index.finish();
  }

  /** The distance to the nearest point of each municipality that has one within reach, the nearest first. */
  within({ lat, lon }: Position, reachKm: number): Distance[] {
    const lonScale = Math.cos(lat * RADIANS);
    const [north, east] = [reachKm / KM_PER_DEGREE, reachKm / KM_PER_DEGREE / lonScale];
    const nearest = new Map<number, number>();
    for (const id of this.#index.range(lon - east, lat - north, lon + east, lat + north)) {
      const { code, point } = this.#points[id] as { code: number; point: LonLat };
      const km = Math.hypot((point[0] - lon) * lonScale, point[1] - lat) * KM_PER_DEGREE;
      if (km <= (nearest.get(code) ?? reachKm)) nearest.set(code, km);
    }
    return [...nearest].map(([code, km]) => ({ code, km })).sort((a, b) => a.km - b.km || a.code - b.code);
  }
}

let builtIn: MunicipalPoints | undefined;

/** Indexed on first use, because most commands never place a site. */
export function builtInPoints(): MunicipalPoints {
  builtIn ??= new MunicipalPoints(table);
  return builtIn;
}
