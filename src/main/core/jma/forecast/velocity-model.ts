import { EARTH_RADIUS_KM } from '../../../../shared/geography.ts';

export type Wave = 'P' | 'S';

/** Mean speeds in km/s of the layers under Japan, derived from the vertical times of JMA2001, at each layer's middle. */
const SPEEDS = [
  { km: 1, P: 5.08, S: 3.0 },
  { km: 3, P: 5.54, S: 3.27 },
  { km: 7, P: 5.89, S: 3.47 },
  { km: 15, P: 6.22, S: 3.64 },
  { km: 25, P: 6.7, S: 3.89 },
  { km: 35, P: 7.23, S: 4.16 },
  { km: 45, P: 7.61, S: 4.35 },
  { km: 75, P: 7.87, S: 4.42 },
  { km: 125, P: 8.03, S: 4.48 },
  { km: 175, P: 8.19, S: 4.56 },
  { km: 250, P: 8.42, S: 4.68 },
  { km: 350, P: 8.75, S: 4.85 },
  { km: 450, P: 9.23, S: 5.12 },
  { km: 550, P: 9.93, S: 5.5 },
  { km: 650, P: 10.49, S: 5.81 },
];
const BOTTOM_KM = 1000;

function speedAt(wave: Wave, depthKm: number): number {
  const [above, below] = [SPEEDS.findLast(({ km }) => km <= depthKm), SPEEDS.find(({ km }) => km > depthKm)];
  if (!above || !below) return (above ?? below)?.[wave] ?? Number.NaN;
  return above[wave] + ((below[wave] - above[wave]) * (depthKm - above.km)) / (below.km - above.km);
}

export interface Layer {
  km: number;
  /** In s/km. Decreases with depth. */
  slowness: number;
}

/** Thin flat layers with the travel times of the spherical Earth between two depths: the Earth-flattening transform. */
export function layersOf(wave: Wave, fromKm: number, toKm = BOTTOM_KM): Layer[] {
  const layers: Layer[] = [];
  for (let top = fromKm; top < toKm; ) {
    const bottom = Math.min(toKm, top + 1 + top / 50);
    const middle = (top + bottom) / 2;
    const stretch = EARTH_RADIUS_KM / (EARTH_RADIUS_KM - middle);
    layers.push({ km: (bottom - top) * stretch, slowness: 1 / (speedAt(wave, middle) * stretch) });
    top = bottom;
  }
  return layers;
}
