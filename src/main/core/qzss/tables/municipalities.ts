import { type CodeRow, type CodeTable, lazyCodeTable } from './code-table.ts';
import { MUNICIPALITY_NAMES } from './municipality-names.ts';
import { PREFECTURES } from './prefectures.ts';
import { WARDS } from './wards.ts';

const JIS_CODES_PER_PREFECTURE = 1000;
/** JMA's codes are the JIS codes with two more digits. */
const JMA_CODES_PER_JIS_CODE = 100;
const JMA_CODES_PER_PREFECTURE = JIS_CODES_PER_PREFECTURE * JMA_CODES_PER_JIS_CODE;
const JMA_OTHER_MUNICIPALITY = 99999;

const rowsOf = (table: CodeTable): CodeRow[] => [...table].map(([code, { ja, en }]) => [code, ja, en]);

/** Adds the prefecture, which is the leading digits of a code, to each name. */
function withPrefectures(rows: readonly CodeRow[], codesPerPrefecture: number): CodeRow[] {
  return rows.map(([code, ja, en]) => {
    const prefecture = PREFECTURES.get(Math.floor(code / codesPerPrefecture));
    if (!prefecture) throw new Error(`Municipality code ${code} lies in no prefecture.`);
    return [code, `${prefecture.ja}${ja}`, `${en}, ${prefecture.en}`];
  });
}

const ONLY_IN_MT43: readonly CodeRow[] = [
  [169001, '国後島', 'Kunashiri Island'],
  [169002, '択捉島', 'Etorofu Island'],
  [1340000, '八丈支庁', 'Hachijo Subprefecture'],
  // Replaces the shared row: JMA writes this town with the older character.
  [3940500, '檮原町', 'Yusuhara Town'],
];

const ONLY_IN_MT44: readonly CodeRow[] = [
  [1696, '泊村', 'Tomari Village (Kunashiri)'],
  [1697, '留夜別村', 'Ruyabetsu Village'],
  [1698, '留別村', 'Rubetsu Village'],
  [1699, '紗那村', 'Shana Village'],
  [1700, '蘂取村', 'Shibetoro Village'],
];

/** The places in volcano and ash fall reports, by JMA's seven-digit code. */
export const LOCAL_GOVERNMENTS = lazyCodeTable(() => [
  ...withPrefectures(
    [
      ...rowsOf(MUNICIPALITY_NAMES).map(([code, ja, en]): CodeRow => [code * JMA_CODES_PER_JIS_CODE, ja, en]),
      ...ONLY_IN_MT43,
    ],
    JMA_CODES_PER_PREFECTURE,
  ),
  ...rowsOf(PREFECTURES).map(
    ([code, ja, en]): CodeRow => [
      code * JMA_CODES_PER_PREFECTURE + JMA_OTHER_MUNICIPALITY,
      `${ja}のその他の市町村`,
      `Other municipality in ${en}`,
    ],
  ),
]);

/** EX1 and EX9, by five-digit JIS code: a whole prefecture (13000), a municipality or a ward. */
export const MUNICIPALITIES = lazyCodeTable(() => [
  ...rowsOf(PREFECTURES).map(([code, ja, en]): CodeRow => [code * JIS_CODES_PER_PREFECTURE, ja, en]),
  ...withPrefectures([...rowsOf(MUNICIPALITY_NAMES), ...ONLY_IN_MT44], JIS_CODES_PER_PREFECTURE),
  ...rowsOf(WARDS),
]);
