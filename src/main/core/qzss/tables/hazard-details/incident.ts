import { codeTable } from '../code-table.ts';

/** The details of attacks, outages and dangerous substances. */
export const INCIDENT_DETAILS = {
  D22: {
    name: { ja: 'テロの脅威度', en: 'Terrorism threat level' },
    values: codeTable([
      [0, '非常に低い：テロの可能性はほとんどない', 'Very low: an attack is highly unlikely'],
      [1, '低い：テロの可能性はあるが小さい', 'Low: an attack is possible but unlikely'],
      [2, '中程度：テロが起きるおそれがある', 'Medium: an attack could occur'],
      [3, '高い：テロの可能性が高い', 'High: an attack is likely'],
      [
        4,
        '危機的：テロの可能性が非常に高く、差し迫っているおそれがある',
        'Critical: an attack is highly likely and may be imminent',
      ],
    ]),
  },
  D29: {
    name: { ja: '復旧までの見込み', en: 'Expected length of outage' },
    values: codeTable([
      [0, '30分未満', 'Under 30 minutes'],
      [1, '30〜45分', '30 to 45 minutes'],
      [2, '45分〜1時間', '45 minutes to 1 hour'],
      [3, '1時間〜1時間半', '1 to 1.5 hours'],
      [4, '1時間半〜2時間', '1.5 to 2 hours'],
      [5, '2〜3時間', '2 to 3 hours'],
      [6, '3〜4時間', '3 to 4 hours'],
      [7, '4〜5時間', '4 to 5 hours'],
      [8, '5〜10時間', '5 to 10 hours'],
      [9, '10〜24時間', '10 to 24 hours'],
      [10, '1〜2日', '1 to 2 days'],
      [11, '2〜7日', '2 to 7 days'],
      [12, '7日以上', '7 days or more'],
    ]),
  },
  D30: {
    name: { ja: '国際原子力・放射線事象評価尺度', en: 'Nuclear event scale' },
    values: codeTable([
      [0, '不明', 'Unknown'],
      [1, 'レベル0（尺度未満）：安全上重要でない事象', 'Level 0 of 7 (deviation): no safety significance'],
      [
        2,
        'レベル1（逸脱）：法定の年間限度を超える被ばくや、安全設備の軽微な問題',
        'Level 1 of 7 (anomaly): exposure over annual limits, or minor faults in safety equipment',
      ],
      [
        3,
        'レベル2（異常事象）：10mSvを超える公衆の被ばくや、施設内の相当量の汚染',
        'Level 2 of 7 (incident): public exposure over 10 mSv, or significant contamination within the facility',
      ],
      [
        4,
        'レベル3（重大な異常事象）：作業員の年間限度の10倍を超える被ばくや、施設内の重大な汚染',
        "Level 3 of 7 (serious incident): over ten times the workers' annual limit, or severe contamination within the facility",
      ],
      [
        5,
        'レベル4（局所的な影響を伴う事故）：放射性物質の少量の放出',
        'Level 4 of 7 (accident with local consequences): minor release of radioactive material',
      ],
      [
        6,
        'レベル5（広範囲な影響を伴う事故）：放射性物質の限定的な放出。一部の防護措置が必要となる見込み',
        'Level 5 of 7 (accident with wider consequences): limited radioactive release, some countermeasures likely',
      ],
      [
        7,
        'レベル6（大事故）：放射性物質の相当量の放出。防護措置が必要となる見込み',
        'Level 6 of 7 (serious accident): significant radioactive release, countermeasures likely',
      ],
      [
        8,
        'レベル7（深刻な事故）：放射性物質の大量の放出。健康と環境に広範な影響があり、大規模な防護措置が必要',
        'Level 7 of 7 (major accident): major radioactive release with widespread effects, extended countermeasures needed',
      ],
    ]),
  },
  D31: {
    name: { ja: '化学物質の種類', en: 'Type of chemical' },
    values: codeTable([
      [0, '爆発物', 'Explosives'],
      [1, '可燃性ガス', 'Flammable gases'],
      [2, '可燃性エアゾール・エアゾール', 'Flammable and other aerosols'],
      [3, '酸化性ガス', 'Oxidising gases'],
      [4, '高圧ガス', 'Gases under pressure'],
      [5, '引火性液体', 'Flammable liquids'],
      [6, '可燃性固体', 'Flammable solids'],
      [7, '自己反応性化学品', 'Self-reactive substances'],
      [
        8,
        '自然発火性液体（水や湿気でも発火するおそれ）',
        'Pyrophoric liquids (water or humid air may also ignite them)',
      ],
      [
        9,
        '自然発火性固体（水や湿気でも発火するおそれ）',
        'Pyrophoric solids (water or humid air may also ignite them)',
      ],
      [10, '自己発熱性化学品', 'Self-heating substances'],
      [11, '水反応可燃性化学品', 'Substances that give off flammable gas in contact with water'],
      [12, '酸化性液体', 'Oxidising liquids'],
      [13, '酸化性固体', 'Oxidising solids'],
      [14, '有機過酸化物', 'Organic peroxides'],
      [15, '金属腐食性化学品', 'Corrosive to metals'],
    ]),
  },
  D32: {
    name: { ja: 'バイオハザードのレベル', en: 'Biohazard level' },
    values: codeTable([
      [
        0,
        'レベル1（4段階中）：マスクの着用や密接な接触の回避など、最小限の予防が必要',
        'Level 1 of 4: basic precautions needed, such as masks and avoiding close contact',
      ],
      [
        1,
        'レベル2（4段階中）：汚染物に直接触れると感染し、重い病気を起こすおそれ',
        'Level 2 of 4: spreads by direct contact with infected material and can cause severe disease',
      ],
      [
        2,
        'レベル3（4段階中）：主に空気を介して感染し、重症化や死亡のおそれ',
        'Level 3 of 4: spreads mainly through the air and can cause serious or fatal disease',
      ],
      [
        3,
        'レベル4（4段階中）：命に関わる極めて危険な病原体。最大限の防護と封じ込めが必要',
        'Level 4 of 4: extremely dangerous and life-threatening, maximum protection and containment needed',
      ],
    ]),
  },
  D33: {
    name: { ja: 'バイオハザードの種類', en: 'Type of biohazard' },
    values: codeTable([
      [0, '病原体（細菌、ウイルス、寄生虫、真菌）', 'Biological agents (bacteria, viruses, parasites, fungi)'],
      [1, '生物由来の毒素', 'Toxins of biological origin'],
      [2, '血液・血液製剤', 'Blood and blood products'],
      [
        3,
        '病原体や毒素を含むおそれのある植物、土壌、水',
        'Plants, soil or water that may hold biological agents or toxins',
      ],
    ]),
  },
  D34: {
    name: { ja: '爆発物の危険区分', en: 'Type of explosive hazard' },
    values: codeTable([
      [0, 'PE1：全量が一度に爆発する危険', 'PE1: the whole mass may explode at once'],
      [
        1,
        'PE2：破片が飛散する重大な危険（全量の爆発はなし）',
        'PE2: serious danger from projectiles, but no mass explosion',
      ],
      [
        2,
        'PE3：火災と、小規模な爆風や飛散の危険（全量の爆発はなし）',
        'PE3: fire with minor blast or projectiles, but no mass explosion',
      ],
      [3, 'PE4：局所的な火災や小規模な爆発の危険', 'PE4: fire or slight explosion with only local effect'],
    ]),
  },
};
