import type { Position } from '../../../../shared/geography.ts';
import { INTENSITIES, type Intensity } from '../../../../shared/intensity.ts';
import { distanceKm } from './distance.ts';

export interface Source extends Position {
  depthKm: number;
  /** JMA's magnitude, Mj. */
  magnitude: number;
}

/** The attenuation relation is not valid for deeper hypocentres. */
export const DEEPEST_KM = 150;
const NEAREST_KM = 3;
const PLUM_REACH_KM = 30;
/** The ratio of peak velocity on ground of Vs 400 m/s to that on bedrock of Vs 600 m/s. */
const BEDROCK_TO_VS400 = 1.31;
const INTENSITY_PER_DECADE = 1.72;
/** Where each class above 0 begins. */
const CLASS_FLOORS = [0.5, 1.5, 2.5, 3.5, 4.5, 5, 5.5, 6, 6.5];

const atSurface = (onBedrock: number, amplification: number): number =>
  onBedrock + INTENSITY_PER_DECADE * Math.log10(BEDROCK_TO_VS400 * amplification);

/** The measured intensity, after Si and Midorikawa (1999). `amplification` is J-SHIS's, relative to Vs 400 m/s. */
export function intensityFromSource(source: Source, site: Position, amplification: number): number | null {
  const { depthKm, magnitude } = source;
  if (depthKm > DEEPEST_KM) return null;
  const mw = magnitude - 0.171;
  const faultLengthKm = 10 ** (0.5 * mw - 1.85);
  const toFaultKm = Math.max(Math.hypot(distanceKm(source, site), depthKm) - faultLengthKm / 2, NEAREST_KM);
  const spreading = Math.log10(toFaultKm + 0.0028 * 10 ** (0.5 * mw));
  const logPeakVelocity = 0.58 * mw + 0.0038 * depthKm - 1.29 - spreading - 0.002 * toFaultKm;
  return atSurface(2.68 + INTENSITY_PER_DECADE * logPeakVelocity, amplification);
}

/** PLUM: the strongest bedrock shaking within 30 km arrives undiminished. Null with no known station that near. */
export function intensityFromStations(
  values: readonly { code: string; intensity: number }[],
  stations: ReadonlyMap<string, Position>,
  site: Position,
  amplification: number,
): number | null {
  let strongest: number | null = null;
  for (const { code, intensity } of values) {
    const station = stations.get(code);
    if (station && distanceKm(station, site) <= PLUM_REACH_KM) strongest = Math.max(strongest ?? intensity, intensity);
  }
  return strongest === null ? null : atSurface(strongest, amplification);
}

export const classOf = (measured: number): Intensity =>
  INTENSITIES[CLASS_FLOORS.filter((floor) => measured >= floor).length] ?? '7';
