import { codeTable } from '../code-table.ts';

/** The details of wind, rain and thunderstorms. */
export const STORM_DETAILS = {
  D7: {
    name: { ja: 'ハリケーンの強さ', en: 'Hurricane category' },
    values: codeTable([
      [
        0,
        'カテゴリー1（5段階中）：風速120〜150km/h。非常に危険な風で、一部に被害',
        'Category 1 of 5: winds of 120 to 150 km/h, very dangerous, with some damage',
      ],
      [
        1,
        'カテゴリー2（5段階中）：風速150〜180km/h。極めて危険な風で、広範囲に被害',
        'Category 2 of 5: winds of 150 to 180 km/h, extremely dangerous, with extensive damage',
      ],
      [
        2,
        'カテゴリー3（5段階中）：風速180〜210km/h。甚大な被害',
        'Category 3 of 5: winds of 180 to 210 km/h, with devastating damage',
      ],
      [
        3,
        'カテゴリー4（5段階中）：風速210〜250km/h。壊滅的な被害',
        'Category 4 of 5: winds of 210 to 250 km/h, with catastrophic damage',
      ],
      [
        4,
        'カテゴリー5（5段階中）：風速250km/h以上。壊滅的な被害で、屋内でも危険',
        'Category 5 of 5: winds of 250 km/h or more, with catastrophic damage and danger even indoors',
      ],
    ]),
  },
  D8: {
    name: { ja: '風速', en: 'Wind speed' },
    values: codeTable([
      [0, '1km/h未満（風力0）', 'Under 1 km/h (Beaufort 0, calm)'],
      [1, '1〜5km/h（風力1）', '1 to 5 km/h (Beaufort 1, light air)'],
      [2, '6〜11km/h（風力2）', '6 to 11 km/h (Beaufort 2, light breeze)'],
      [3, '12〜19km/h（風力3）', '12 to 19 km/h (Beaufort 3, gentle breeze)'],
      [4, '20〜30km/h（風力4）', '20 to 30 km/h (Beaufort 4, moderate breeze)'],
      [5, '31〜39km/h（風力5）', '31 to 39 km/h (Beaufort 5, fresh breeze)'],
      [6, '40〜50km/h（風力6）', '40 to 50 km/h (Beaufort 6, strong breeze)'],
      [7, '51〜61km/h（風力7）', '51 to 61 km/h (Beaufort 7, near gale)'],
      [8, '62〜74km/h（風力8）', '62 to 74 km/h (Beaufort 8, gale)'],
      [9, '75〜88km/h（風力9）', '75 to 88 km/h (Beaufort 9, strong gale)'],
      [10, '89〜102km/h（風力10）', '89 to 102 km/h (Beaufort 10, storm)'],
      [11, '103〜117km/h（風力11）', '103 to 117 km/h (Beaufort 11, violent storm)'],
      [12, '118km/h超（風力12）', 'Over 118 km/h (Beaufort 12, hurricane force)'],
    ]),
  },
  D9: {
    name: { ja: '雨量', en: 'Rainfall' },
    values: codeTable([
      [0, '2.5mm/h以下', '2.5 mm/h or less'],
      [1, '2.5〜7.5mm/h', '2.5 to 7.5 mm/h'],
      [2, '7.5〜10mm/h', '7.5 to 10 mm/h'],
      [3, '10〜20mm/h', '10 to 20 mm/h'],
      [4, '20〜30mm/h', '20 to 30 mm/h'],
      [5, '30〜50mm/h', '30 to 50 mm/h'],
      [6, '50〜80mm/h', '50 to 80 mm/h'],
      [7, '80mm/h超', 'Over 80 mm/h'],
    ]),
  },
  D10: {
    name: { ja: '被害の程度', en: 'Damage category' },
    values: codeTable([
      [
        0,
        'カテゴリー1：非常に危険な風で、一部に被害（大きさ1・強さ1）',
        'Category 1: very dangerous winds, some damage (scale 1, intensity 1)',
      ],
      [
        1,
        'カテゴリー2：極めて危険な風で、広範囲に被害（大きさ1・強さ2）',
        'Category 2: extremely dangerous winds, extensive damage (scale 1, intensity 2)',
      ],
      [2, 'カテゴリー3：甚大な被害（大きさ1・強さ3）', 'Category 3: devastating damage (scale 1, intensity 3)'],
      [3, 'カテゴリー4：壊滅的な被害（大きさ2・強さ1）', 'Category 4: catastrophic damage (scale 2, intensity 1)'],
      [4, 'カテゴリー5：壊滅的な被害（大きさ2・強さ2）', 'Category 5: catastrophic damage (scale 2, intensity 2)'],
      [5, 'カテゴリー5：壊滅的な被害（大きさ3・強さ3）', 'Category 5: catastrophic damage (scale 3, intensity 3)'],
    ]),
  },
  D11: {
    name: { ja: '竜巻の可能性', en: 'Tornado probability' },
    values: codeTable([
      [0, '目立った危険なし（突風のおそれはあり）', 'No discernible threat, though strong gusts may occur'],
      [
        1,
        '非常に低い（2〜4%）：F0〜F1の竜巻が局所的に発生するおそれ',
        'Very low (2 to 4%): isolated F0 to F1 tornadoes possible',
      ],
      [
        2,
        '低い（5〜14%）：F0〜F1の竜巻が所々で発生するおそれ',
        'Low (5 to 14%): scattered F0 to F1 tornadoes possible',
      ],
      [
        3,
        '中程度（15〜29%）：F0〜F1の竜巻が多数発生するおそれ',
        'Moderate (15 to 29%): many F0 to F1 tornadoes possible',
      ],
      [
        4,
        '高い（30〜44%）：竜巻が所々で発生し、局所的にF2〜F5となるおそれ',
        'High (30 to 44%): scattered tornadoes possible, isolated ones F2 to F5',
      ],
      [
        5,
        '極めて高い（45%以上）：竜巻が多数発生し、所々でF2〜F5となるおそれ',
        'Extreme (45% or more): many tornadoes possible, scattered ones F2 to F5',
      ],
    ]),
  },
  D12: {
    name: { ja: 'ひょうの規模', en: 'Hail scale' },
    values: codeTable([
      [0, 'H0：直径5mm。被害なし', 'H0: 5 mm across, no damage'],
      [1, 'H1：直径5〜15mm。植物や農作物に軽い被害', 'H1: 5 to 15 mm across, slight damage to plants and crops'],
      [2, 'H2：直径10〜20mm。果実や農作物に被害', 'H2: 10 to 20 mm across, damage to fruit and crops'],
      [
        3,
        'H3：直径20〜30mm。農作物に大きな被害、ガラスの破損',
        'H3: 20 to 30 mm across, severe crop damage and damaged glass',
      ],
      [
        4,
        'H4：直径25〜40mm。広範囲でガラスや車体の破損',
        'H4: 25 to 40 mm across, widespread damage to glass and vehicles',
      ],
      [
        5,
        'H5：直径30〜50mm。ガラスや瓦屋根の破損、けがのおそれ',
        'H5: 30 to 50 mm across, glass destroyed, tiled roofs damaged, risk of injury',
      ],
      [
        6,
        'H6：直径40〜60mm。駐機中の航空機やれんが壁に損傷',
        'H6: 40 to 60 mm across, parked aircraft dented and brick walls pitted',
      ],
      [
        7,
        'H7：直径50〜75mm。屋根に大きな被害、重傷のおそれ',
        'H7: 50 to 75 mm across, severe roof damage, risk of serious injury',
      ],
      [8, 'H8：直径60〜90mm。航空機の機体に大きな被害', 'H8: 60 to 90 mm across, severe damage to aircraft'],
      [
        9,
        'H9：直径75〜100mm。建物に広範な被害、屋外では命の危険',
        'H9: 75 to 100 mm across, extensive structural damage, danger to life outdoors',
      ],
      [
        10,
        'H10：直径100mm超。建物に広範な被害、屋外では命の危険',
        'H10: over 100 mm across, extensive structural damage, danger to life outdoors',
      ],
    ]),
  },
  D16: {
    name: { ja: '雷の活動度', en: 'Lightning activity' },
    values: codeTable([
      [0, 'レベル1：雷雨なし', 'Level 1: no thunderstorms'],
      [
        1,
        'レベル2：局所的な雷雨。落雷は5分間に1〜5回',
        'Level 2: isolated thunderstorms, 1 to 5 ground strikes in 5 minutes',
      ],
      [
        2,
        'レベル3：まばらな雷雨。落雷は5分間に6〜10回',
        'Level 3: widely scattered thunderstorms, 6 to 10 ground strikes in 5 minutes',
      ],
      [
        3,
        'レベル4：所々で雷雨。落雷は5分間に11〜15回',
        'Level 4: scattered thunderstorms, 11 to 15 ground strikes in 5 minutes',
      ],
      [
        4,
        'レベル5：多数の雷雨。落雷は5分間に16回以上',
        'Level 5: many thunderstorms, over 15 ground strikes in 5 minutes',
      ],
      [
        5,
        'レベル6：雨を伴わない雷。激しい火災のおそれ',
        'Level 6: lightning without rain, which can start extreme fires',
      ],
    ]),
  },
  D36: {
    name: { ja: '台風の階級', en: 'Typhoon category' },
    values: codeTable([
      [0, '大きさ1・強さ1', 'Scale 1, intensity 1'],
      [1, '大きさ1・強さ2', 'Scale 1, intensity 2'],
      [2, '大きさ1・強さ3', 'Scale 1, intensity 3'],
      [3, '大きさ2・強さ1', 'Scale 2, intensity 1'],
      [4, '大きさ2・強さ2', 'Scale 2, intensity 2'],
    ]),
  },
};
