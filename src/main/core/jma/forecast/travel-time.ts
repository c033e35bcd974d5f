import { type Layer, layersOf, type Wave } from './velocity-model.ts';

/** A tangent of the travel-time curve: time = delay + slowness × distance. The ray itself surfaces at `km`. */
interface Ray {
  slowness: number;
  delay: number;
  km: number;
}

interface Fan {
  rising: Ray[];
  /** Rays that go down first, then run along the top of a faster layer. */
  diving: Ray[];
}

const RISING_RAYS = 90;
const FANS_KEPT = 256;
const FRONT_SECONDS = 240;

function trace(slowness: number, path: readonly Layer[]): Ray {
  const ray = { slowness, delay: 0, km: 0 };
  for (const layer of path) {
    const vertical = Math.sqrt(layer.slowness ** 2 - slowness ** 2);
    ray.delay += layer.km * vertical;
    ray.km += (layer.km * slowness) / vertical;
  }
  return ray;
}

function traceFan(wave: Wave, depthKm: number): Fan {
  const [above, below] = [layersOf(wave, 0, depthKm), layersOf(wave, depthKm)];
  const level = (above.at(-1) ?? below[0])?.slowness ?? 0;
  const downAndUp = below.map(({ km, slowness }) => ({ km: 2 * km, slowness }));
  return {
    rising: Array.from({ length: RISING_RAYS + 1 }, (_, i) =>
      trace(level * Math.sin((i / RISING_RAYS) * (Math.PI / 2)), above),
    ),
    diving: below.map(({ slowness }, i) => trace(slowness, [...above, ...downAndUp.slice(0, i)])),
  };
}

const fans = new Map<string, Fan>();

/** Cached, since all reports and sites of an earthquake use the same few depths. */
function fanOf(wave: Wave, depthKm: number): Fan {
  const key = wave + depthKm;
  const fan = fans.get(key) ?? traceFan(wave, Math.max(0, depthKm));
  if (fans.size >= FANS_KEPT) fans.clear();
  fans.set(key, fan);
  return fan;
}

/** The travel time of the first arrival. `distanceKm` is from the epicentre. */
export function travelSeconds(wave: Wave, depthKm: number, distanceKm: number): number {
  const { rising, diving } = fanOf(wave, depthKm);
  const timeOf = ({ delay, slowness }: Ray): number => delay + slowness * distanceKm;
  // The direct wave's curve is convex, so it is the highest of its tangents.
  const direct = Math.max(...rising.map(timeOf));
  return Math.min(direct, ...diving.filter(({ km }) => km <= distanceKm).map(timeOf));
}

/** The inverse of `travelSeconds`. Zero until the wave has reached the surface. */
function radiusKm({ rising, diving }: Fan, seconds: number): number {
  const reachOf = ({ delay, slowness }: Ray): number => (seconds - delay) / slowness;
  const direct = Math.min(...rising.filter(({ slowness }) => slowness > 0).map(reachOf));
  return Math.max(0, direct, ...diving.filter((ray) => reachOf(ray) >= ray.km).map(reachOf));
}

/** The radius of each front in km, at each whole second from the origin time. */
export function frontsOf(depthKm: number): { p: number[]; s: number[] } {
  const radii = (fan: Fan): number[] =>
    Array.from({ length: FRONT_SECONDS + 1 }, (_, seconds) => Math.round(radiusKm(fan, seconds) * 10) / 10);
  return { p: radii(fanOf('P', depthKm)), s: radii(fanOf('S', depthKm)) };
}
