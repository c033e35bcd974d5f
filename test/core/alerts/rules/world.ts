// The sites, the areas and the kinds that the stories are made of. These facts are the oracle's own, written out here.
export const [SECOND, MINUTE, HOUR, DAY] = [1000, 60_000, 3_600_000, 86_400_000];

/** Two sites with one name. Their areas are set by hand, so that whom a report concerns is beyond doubt. */
export const SITES = [
  // On the coast, but set to a city that has forecast rivers.
  [39.2758, 141.8857, 3205, 210],
  [33.559, 133.531, 39201, 610],
].map(([lat, lon, municipality, zone]) => ({
  name: '工場',
  position: { lat, lon },
  corrections: { municipality, tsunami: [zone], tsunamiNeighbours: [] },
}));

const [IWATE, KOCHI] = [[0], [1]];
const area = (code, name, sites = []) => ({ code, name, sites, isCatchAll: false });
/** Two different places behind one code. */
const others = (code, name, sites) => [1, 2].map(() => ({ code, name, sites, isCatchAll: true }));

const PREFECTURES = [area(3, '岩手県', IWATE), area(39, '高知県', KOCHI), area(17, '石川県')];
const TOWNS = [area(3205, '花巻市', IWATE), area(39201, '高知市', KOCHI), area(17204, '輪島市')];

/**
 * `levels` rise with the danger, and `severeFrom` is the first that is severe. `life` is the time on air, or in force.
 * `onlyRises` kinds are intensities. `perStory` kinds have several alerts side by side, as for two earthquakes.
 */
export const KINDS = {
  eew: {
    areas: [area(6, '岩手', IWATE), area(44, '高知', KOCHI), area(22, '石川')],
    levels: [6, 8, 10],
    life: 5 * MINUTE,
    slots: 3,
    onlyRises: true,
    perStory: true,
    cancelsKind: true,
  },
  intensity: { areas: PREFECTURES, levels: [2, 4, 7], life: 2 * HOUR, slots: 3, onlyRises: true, perStory: true },
  tsunami: {
    areas: [
      area(210, '岩手県', IWATE),
      area(610, '高知県', KOCHI),
      area(360, '石川県能登'),
      ...others(1000, 'その他', [0, 1]),
    ],
    levels: [3, 4],
    severeFrom: 3,
    life: DAY,
    slots: 2,
    oneLevelAMessage: true,
    hasLifting: true,
    cancelsKind: true,
  },
  flood: {
    areas: [
      area(820204000101, '北上川上流', IWATE),
      area(820204035600, '猿ヶ石川', IWATE),
      area(880804000100, '仁淀川', KOCHI),
      area(840411000100, '手取川'),
      ...others(39999999999, 'その他', IWATE),
    ],
    levels: [2, 3, 4],
    severeFrom: 3,
    life: DAY,
    slots: 3,
    hasLifting: true,
  },
  weather: {
    areas: [
      area(30000, '岩手県', IWATE),
      area(390000, '高知県', KOCHI),
      area(170000, '石川県'),
      ...others(500000, 'その他', [0, 1]),
    ],
    // Heavy rain and landslides hold side by side.
    hazards: [2, 23],
    levels: [1],
    severeFrom: 1,
    life: DAY,
    slots: 3,
    hasLifting: true,
  },
  volcano: {
    areas: TOWNS,
    levels: [13, 14, 15],
    life: DAY,
    slots: 3,
    oneLevelAMessage: true,
    perStory: true,
    namesAll: true,
  },
  ashfall: { areas: TOWNS, levels: [2, 3], life: HOUR, slots: 3, perStory: true, namesAll: true },
  marine: {
    areas: [area(2020, '三陸沖西部', IWATE), area(4020, '四国沖北部', KOCHI), area(4130, '山陰沖西部')],
    levels: [20, 22],
    life: DAY,
    slots: 3,
    hasLifting: true,
  },
  'pacific-tsunami': { areas: others(100, '', [0, 1]), levels: [1], life: 10 * HOUR, slots: 1, isNameless: true },
  hypocentre: {
    areas: [area(1000, '', [0, 1])],
    levels: [1],
    life: 2 * HOUR,
    slots: 1,
    perStory: true,
    isNameless: true,
  },
  typhoon: { areas: [area(0, '', [0, 1])], levels: [1], life: 3 * HOUR, slots: 1, perStory: true, isNameless: true },
  nankai: { areas: [area(0, '', [0, 1])], levels: [5, 4], life: DAY, slots: 1, isNameless: true, isAlwaysNews: true },
  'j-alert': {
    areas: PREFECTURES,
    levels: [128, 132],
    severeFrom: 0,
    life: 7 * DAY,
    slots: 3,
    isType44: true,
    oneLevelAMessage: true,
    hasLifting: true,
  },
  ...Object.fromEntries(
    ['l-alert', 'local-government'].map((kind) => [
      kind,
      {
        areas: TOWNS,
        hazards: [68, 39],
        levels: [1, 2, 3],
        severeFrom: 2,
        life: DAY,
        slots: 1,
        isType44: true,
        hasLifting: true,
        neverCancels: true,
      },
    ]),
  ),
  overseas: {
    areas: [area(71, '')],
    levels: [2, 3],
    severeFrom: 2,
    life: DAY,
    slots: 1,
    isType44: true,
    hasLifting: true,
    neverCancels: true,
  },
};

/** The level of a lifting. */
export const LIFTED = 0;
