import type { Evacuation } from '../../../../shared/alert.ts';
import type { HazardType } from '../../../../shared/maps-api.ts';
import { WEATHER } from '../../qzss/dcr/weather.ts';
import { usesJapanLibrary } from '../../qzss/dcx/alert.ts';
import type { Camf } from '../../qzss/dcx/camf.ts';

// Which evacuation places and hazard maps suit a warning. The matching of hazards is model-labelled from their names.

const DCX_HAZARDS: Readonly<Partial<Record<HazardType, readonly number[]>>> = {
  fire: [24, 27, 31],
  landslide: [35, 39],
  earthquake: [36],
  volcano: [40, 41, 45, 46],
  tsunami: [43, 44],
  surge: [47, 62],
  flood: [68, 74, 80, 82, 83, 84],
};

const HEAVY_RAIN = 2;
const STORM_SURGE = 6;
const WEATHER_HAZARDS: Readonly<Record<number, HazardType>> = {
  [HEAVY_RAIN]: 'flood',
  [STORM_SURGE]: 'surge',
  [WEATHER.recordRain]: 'flood',
  [WEATHER.landslide]: 'landslide',
};

/** The first two bits of an instruction in Japan's library. */
const JAPAN_STAY = 1;
/** In the international library's lists A and B. */
const INTERNATIONAL = { leaveA: [1, 2, 27], leaveB: [21, 23], stayA: [3, 4, 6, 17] };

function orderOf(camf: Camf): Evacuation['order'] {
  const { instruction, nationalLibrary, libraryVersion, specifics } = camf;
  if (usesJapanLibrary(camf) && instruction >> 8 === JAPAN_STAY) return 'stay';
  const [a, b] = nationalLibrary === 0 && libraryVersion === 0 ? [instruction >> 5, instruction & 31] : [0, 0];
  // A second ellipse with no instruction is a safe place to go to from the main one.
  const hasRefuge = specifics.secondEllipse?.instruction === 0;
  if (hasRefuge || INTERNATIONAL.leaveA.includes(a) || INTERNATIONAL.leaveB.includes(b)) return 'leave';
  return INTERNATIONAL.stayA.includes(a) ? 'stay' : null;
}

export function dcxEvacuation(camf: Camf): Evacuation {
  const [hazard = null] = Object.entries(DCX_HAZARDS).flatMap(([type, codes]) =>
    codes.includes(camf.hazard) ? (type as HazardType) : [],
  );
  return { hazard, order: orderOf(camf) };
}

export const evacuationFrom = (hazard: HazardType | undefined): Evacuation => ({ hazard: hazard ?? null, order: null });

export const weatherEvacuation = (warning: number): Evacuation => evacuationFrom(WEATHER_HAZARDS[warning]);
