import { codeTable } from '../code-table.ts';

/** The details of earthquakes, waves, avalanches, ash and geomagnetic storms. */
export const GEOLOGICAL_DETAILS = {
  D1: {
    name: { ja: 'マグニチュード', en: 'Magnitude' },
    values: codeTable([
      [0, 'M1.0〜1.9', 'M1.0 to 1.9'],
      [1, 'M2.0〜2.9', 'M2.0 to 2.9'],
      [2, 'M3.0〜3.9', 'M3.0 to 3.9'],
      [3, 'M4.0〜4.9', 'M4.0 to 4.9'],
      [4, 'M5.0〜5.9', 'M5.0 to 5.9'],
      [5, 'M6.0〜6.9', 'M6.0 to 6.9'],
      [6, 'M7.0〜7.9', 'M7.0 to 7.9'],
      [7, 'M8.0〜8.9', 'M8.0 to 8.9'],
      [8, 'M9.0以上', 'M9.0 or more'],
    ]),
  },
  D2: {
    name: { ja: '震度', en: 'Seismic intensity' },
    values: codeTable([
      [0, '震度2', 'Intensity 2'],
      [1, '震度3', 'Intensity 3'],
      [2, '震度4', 'Intensity 4'],
      [3, '震度5弱', 'Intensity 5-lower'],
      [4, '震度5強', 'Intensity 5-upper'],
      [5, '震度6弱', 'Intensity 6-lower'],
      [6, '震度6強', 'Intensity 6-upper'],
      [7, '震度7', 'Intensity 7'],
    ]),
  },
  D3: {
    name: { ja: '楕円の中心から震央への方位角', en: 'Azimuth from ellipse centre to epicentre' },
    values: codeTable([
      [0, '0度', '0°'],
      [1, '22.5度', '22.5°'],
      [2, '45度', '45°'],
      [3, '67.5度', '67.5°'],
      [4, '90度', '90°'],
      [5, '112.5度', '112.5°'],
      [6, '135度', '135°'],
      [7, '157.5度', '157.5°'],
      [8, '180度', '180°'],
      [9, '202.5度', '202.5°'],
      [10, '225度', '225°'],
      [11, '247.5度', '247.5°'],
      [12, '270度', '270°'],
      [13, '292.5度', '292.5°'],
      [14, '315度', '315°'],
      [15, '337.5度', '337.5°'],
    ]),
  },
  D4: {
    name: { ja: '楕円の中心から震央までの距離', en: 'Distance from ellipse centre to epicentre' },
    values: codeTable([
      [0, '0.25（単位は未確認）', '0.25 (unit unconfirmed)'],
      [1, '0.5（単位は未確認）', '0.5 (unit unconfirmed)'],
      [2, '0.75（単位は未確認）', '0.75 (unit unconfirmed)'],
      [3, '1（単位は未確認）', '1 (unit unconfirmed)'],
      [4, '2（単位は未確認）', '2 (unit unconfirmed)'],
      [5, '3（単位は未確認）', '3 (unit unconfirmed)'],
      [6, '5（単位は未確認）', '5 (unit unconfirmed)'],
      [7, '10（単位は未確認）', '10 (unit unconfirmed)'],
      [8, '20（単位は未確認）', '20 (unit unconfirmed)'],
      [9, '30（単位は未確認）', '30 (unit unconfirmed)'],
      [10, '40（単位は未確認）', '40 (unit unconfirmed)'],
      [11, '50（単位は未確認）', '50 (unit unconfirmed)'],
      [12, '70（単位は未確認）', '70 (unit unconfirmed)'],
      [13, '100（単位は未確認）', '100 (unit unconfirmed)'],
      [14, '150（単位は未確認）', '150 (unit unconfirmed)'],
      [15, '200（単位は未確認）', '200 (unit unconfirmed)'],
    ]),
  },
  D5: {
    name: { ja: '波の高さ', en: 'Wave height' },
    values: codeTable([
      [0, '0.5m以下', '0.5 m or less'],
      [1, '0.5〜1m', '0.5 to 1 m'],
      [2, '1〜1.5m', '1 to 1.5 m'],
      [3, '1.5〜2m', '1.5 to 2 m'],
      [4, '2〜3m', '2 to 3 m'],
      [5, '3〜5m', '3 to 5 m'],
      [6, '5〜10m', '5 to 10 m'],
      [7, '10m超', 'Over 10 m'],
    ]),
  },
  D19: {
    name: { ja: 'なだれの危険度', en: 'Avalanche danger' },
    values: codeTable([
      [0, 'レベル1（低い）：積雪はおおむね安定', 'Level 1 (low): generally stable snow'],
      [
        1,
        'レベル2（中程度）：特定の急斜面で、大きな荷重により発生するおそれ',
        'Level 2 (moderate): heavy loads can set off avalanches on certain steep slopes',
      ],
      [
        2,
        'レベル3（かなり危険）：小さな荷重でも発生し、大規模な自然発生のおそれも',
        'Level 3 (considerable): light loads can set off avalanches, and large natural ones are possible',
      ],
      [
        3,
        'レベル4（高い）：多くの急斜面で発生しやすく、大規模な自然発生が多発するおそれ',
        'Level 4 (high): avalanches are likely on many steep slopes, with many large natural ones possible',
      ],
      [
        4,
        'レベル5（非常に高い）：比較的緩い斜面でも、極めて大規模な自然発生が多発する見込み',
        'Level 5 (very high): many very large natural avalanches are expected, even on moderate slopes',
      ],
    ]),
  },
  D20: {
    name: { ja: '降灰の量と影響', en: 'Ash depth and impact' },
    values: codeTable([
      [
        0,
        '厚さ1mm未満：目や肺への刺激、水の汚染、視界不良やスリップのおそれ',
        'Under 1 mm: irritates eyes and lungs; water may be contaminated and roads hazy and slippery',
      ],
      [
        1,
        '厚さ1〜5mm：目や肺への刺激、停電や断水、農作物の被害のおそれ',
        '1 to 5 mm: irritates eyes and lungs; power and water may be cut and crops damaged',
      ],
      [
        2,
        '厚さ5〜100mm：目や肺への刺激、弱い屋根の倒壊、停電や断水、交通の停止のおそれ',
        '5 to 100 mm: irritates eyes and lungs; weak roofs may collapse, and power, water and transport may stop',
      ],
      [
        3,
        '厚さ100〜300mm：目や肺への刺激、除灰しない屋根の倒壊、停電や断水、交通の停止のおそれ',
        '100 to 300 mm: irritates eyes and lungs; uncleared roofs may collapse, and power, water and transport may stop',
      ],
      [
        4,
        '厚さ300mm超：目や肺への刺激、屋根の倒壊、停電や断水のおそれ。道路は通行不能、動植物に甚大な被害',
        'Over 300 mm: irritates eyes and lungs; roofs may collapse and power and water stop; roads are unusable, and plants and animals die',
      ],
    ]),
  },
  D21: {
    name: { ja: '磁気嵐の規模', en: 'Geomagnetic storm scale' },
    values: codeTable([
      [
        0,
        'G1（小規模）：電力網や人工衛星に軽い影響のおそれ',
        'G1 (minor): slight effects on power grids and satellites possible',
      ],
      [
        1,
        'G2（中規模）：高緯度の電力設備や短波通信に影響のおそれ',
        'G2 (moderate): power systems and HF radio may be affected at high latitudes',
      ],
      [
        2,
        'G3（強い）：衛星測位や短波通信が断続的に乱れるおそれ',
        'G3 (strong): satellite navigation and HF radio may be intermittent',
      ],
      [
        3,
        'G4（激しい）：広域の電圧異常、数時間にわたる衛星測位の劣化のおそれ',
        'G4 (severe): widespread voltage problems possible, satellite navigation degraded for hours',
      ],
      [
        4,
        'G5（極めて激しい）：大規模停電、数日にわたる衛星測位や短波通信の障害のおそれ',
        'G5 (extreme): blackouts possible, satellite navigation and HF radio may be disrupted for days',
      ],
    ]),
  },
};
