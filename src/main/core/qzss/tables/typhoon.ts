import { codeTable } from './code-table.ts';

export const TYPHOON_TIME_TYPES = codeTable([
  [1, '実況', 'Analysis'],
  [2, '推定', 'Estimate'],
  [3, '予報', 'Forecast'],
]);

/** Code 0 means below the lowest class, for both size and intensity. */
export const TYPHOON_SCALES = codeTable([
  [0, '階級なし', 'Not classed'],
  [1, '大型', 'Large'],
  [2, '超大型', 'Very large'],
  [15, 'その他の大きさ', 'Other size'],
]);

export const TYPHOON_INTENSITIES = codeTable([
  [0, '階級なし', 'Not classed'],
  [1, '強い', 'Strong'],
  [2, '非常に強い', 'Very strong'],
  [3, '猛烈な', 'Violent'],
  [15, 'その他の強さ', 'Other intensity'],
]);
