// Codes that stand for several others. The members are model-labelled from the groups' names.

type Groups = Readonly<Record<number, readonly number[]>>;

export const codesFrom = (first: number, last: number): number[] =>
  Array.from({ length: last - first + 1 }, (_, i) => first + i);

export const TSUNAMI_GROUPS: Groups = {
  191: [100, 101, 102],
  192: [110, 111],
  281: [200, 201, 202],
  291: [201, 210, 220, 250],
  292: [200, 230, 240],
  481: [310, 311, 312],
  482: [312, 330],
  483: [340, 341],
  484: [360, 361],
  485: [390, 391],
  486: [391, 400],
  491: [300, 310, 311, 312, 330],
  492: [320, 321],
  493: [340, 341, 350, 360, 361, 370],
  494: [380, 390, 391, 400],
  681: [520, 521, 522],
  682: [550, 551],
  683: [600, 601],
  691: [522, 530, 580, 600, 610],
  692: [500, 520, 540, 550, 551, 700],
  693: [510, 521, 560, 570, 590, 601, 701, 710, 750],
  781: [700, 701],
  782: [710, 711, 712],
  783: [712, 720],
  784: [712, 730, 731],
  785: [712, 740],
  786: [750, 751],
  787: [770, 771, 772, 773],
  791: [710, 750, 751, 760, 770],
  792: [711, 712, 720, 730, 731, 740, 773],
  793: [771, 772],
  891: [800, 801, 802],
};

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
