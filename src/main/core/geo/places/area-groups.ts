import riverMunicipalities from './data/river-municipalities.json' with { type: 'json' };
import tsunamiGroups from './data/tsunami-groups.json' with { type: 'json' };

// Codes that stand for several others. Unless a source is named, the members are model-labelled from the groups' names.

type Groups = Readonly<Record<number, readonly number[]>>;

export const codesFrom = (first: number, last: number): number[] =>
  Array.from({ length: last - first + 1 }, (_, i) => first + i);

/** From JMA's code table. */
export const TSUNAMI_GROUPS: Groups = Object.fromEntries(tsunamiGroups.map(({ code, zones }) => [code, zones]));

/** The municipalities that each forecast river concerns, from JMA's table. Designated cities appear whole. */
export const RIVER_MUNICIPALITIES: Groups = Object.fromEntries(
  riverMunicipalities.map(({ code, municipalities }) => [code, municipalities]),
);

/** The prefectures of each regional bureau, keyed by the first two digits of a river code. */
export const RIVER_BUREAUS: Groups = {
  80: [47],
  81: [1],
  82: codesFrom(2, 7),
  83: [...codesFrom(8, 14), 19],
  84: [15, 16, 17],
  85: codesFrom(20, 24),
  86: [18, ...codesFrom(25, 30)],
  87: codesFrom(31, 35),
  88: codesFrom(36, 39),
  89: codesFrom(40, 46),
};

/** Maps the epicentre codes that name a whole district to wider early-warning regions. */
export const EPICENTRE_DISTRICTS: Groups = {
  11: [57],
  12: [58],
  13: [62],
  14: [59, 63],
  15: [61],
  16: [64],
  17: [65],
  18: [66],
  19: [67],
  20: [68],
  21: [70],
};

/** The sub-regions of the weather regions whose members cannot be derived from their digits. */
export const WEATHER_GROUPS: Groups = {
  14100: [14010, 14020],
  16100: [16010, 16020],
  460100: [460010, 460020, 460030],
};
