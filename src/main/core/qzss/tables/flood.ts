import { codeTable } from './code-table.ts';

/** A code is not the alert level: 2, 3 and 4 stand for levels 3, 4 and 5. */
export const FLOOD_LEVELS = codeTable([
  [1, '河川の洪水警報解除', 'River flood warning lifted'],
  [2, '氾濫警戒情報', 'River flood warning'],
  [3, '氾濫危険情報', 'River flood danger warning'],
  [4, '氾濫発生情報', 'River flooding under way'],
  [15, 'その他の洪水予報', 'Other river flood information'],
]);
