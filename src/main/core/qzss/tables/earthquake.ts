import { codeTable } from './code-table.ts';

/** The limits of a forecast intensity. Codes 11 ("or more"), 14 (none) and 15 (unknown) are not values. */
export const EEW_INTENSITIES = codeTable([
  [1, '0', '0'],
  [2, '1', '1'],
  [3, '2', '2'],
  [4, '3', '3'],
  [5, '4', '4'],
  [6, '5弱', '5-lower'],
  [7, '5強', '5-upper'],
  [8, '6弱', '6-lower'],
  [9, '6強', '6-upper'],
  [10, '7', '7'],
]);

/** An intensity report numbers the scale differently from an early warning. */
export const OBSERVED_INTENSITIES = codeTable([
  [1, '4未満', 'below 4'],
  [2, '4', '4'],
  [3, '5弱', '5-lower'],
  [4, '5強', '5-upper'],
  [5, '6弱', '6-lower'],
  [6, '6強', '6-upper'],
  [7, '7', '7'],
]);

/** Classes of long-period ground motion. Codes 0 (not given), 6 ("or more") and 7 (unknown) are not values. */
export const LONG_PERIOD_CLASSES = codeTable([
  [1, '階級1未満', 'below class 1'],
  [2, '階級1', 'class 1'],
  [3, '階級2', 'class 2'],
  [4, '階級3', 'class 3'],
  [5, '階級4', 'class 4'],
]);

/** The keyword of a Nankai Trough bulletin. Codes 1-3 differ only in their reason. */
export const NANKAI_SERIALS = codeTable([
  [1, '調査中', 'Under investigation'],
  [2, '調査中', 'Under investigation'],
  [3, '調査中', 'Under investigation'],
  [4, '巨大地震警戒', 'Megathrust Earthquake Alert'],
  [5, '巨大地震注意', 'Megathrust Earthquake Attention'],
  [6, '調査終了', 'Investigation ended'],
  [15, 'その他の情報', 'Other information'],
]);

/** Why an investigation began. */
export const NANKAI_REASONS = codeTable([
  [
    1,
    '監視領域内でマグニチュード6.8以上の地震が発生したことにより、臨時に「南海トラフ沿いの地震に関する評価検討会」を開催します。',
    'An earthquake of magnitude 6.8 or more has occurred in the monitored area, so the Nankai Trough Earthquake Assessment Committee is holding an extraordinary meeting.',
  ],
  [
    2,
    '1カ所以上のひずみ計での有意な変化と共に、他の複数の観測点でもそれに関係すると思われる変化が観測され、想定震源域内のプレート境界で通常と異なるゆっくりすべりが発生している可能性がある場合など、ひずみ計で南海トラフ地震との関連性の検討が必要と認められる変化を観測したことにより、臨時に「南海トラフ沿いの地震に関する評価検討会」を開催します。',
    'Strainmeters have recorded changes that must be examined for a link to a Nankai Trough earthquake, such as a significant change at one or more of them with related changes at several other stations, which may mean unusual slow slip on the plate boundary in the expected source region. The Nankai Trough Earthquake Assessment Committee is holding an extraordinary meeting.',
  ],
  [
    3,
    '想定震源域内のプレート境界の固着状態の変化を示す可能性のある現象が観測される等、南海トラフ地震との関連性の検討が必要と認められる現象を観測したことにより、臨時に「南海トラフ沿いの地震に関する評価検討会」を開催します。',
    'Phenomena have been observed that must be examined for a link to a Nankai Trough earthquake, such as signs that the locking of the plate boundary in the expected source region may have changed. The Nankai Trough Earthquake Assessment Committee is holding an extraordinary meeting.',
  ],
]);
