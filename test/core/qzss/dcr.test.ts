import { describe, expect, test } from 'vitest';
import { areasOf, decode, explain } from '../../../src/main/core/qzss/decode.ts';
import { crc24q, fromHex } from '../../../src/main/core/qzss/message.ts';
import { ReportFormatter } from '../../../src/main/core/qzss/report-formatter.ts';
import { rawDcr, rawMessage } from '../../support/raw-message.ts';

const RECEIVED = Date.parse('2024-01-01T07:10:30Z');
const textOf = (message, language = 'en', at = RECEIVED) => new ReportFormatter(language).text(decode(message, at));
const dayClock = (offset, day, hour, minute) => [
  [offset, 5, day],
  [offset + 5, 5, hour],
  [offset + 10, 6, minute],
];
const reportTime = (month, day, hour, minute) => [[21, 4, month], ...dayClock(25, day, hour, minute)];

test('CRC-24Q gives the standard check value', () => {
  expect(crc24q(Buffer.from('123456789'))).toBe(0xcde703);
});

test('a flipped bit fails the CRC, but noise in the spare bits does not', () => {
  const message = Buffer.from(rawDcr(1));
  for (let bit = 0; bit < 256; bit++) {
    const changed = Buffer.from(message);
    changed[bit >> 3] ^= 0x80 >> (bit & 7);
    expect(fromHex(changed.toString('hex')) === null).toBe(bit < 250);
  }
});

test('other traffic on L1S is no report', () => {
  for (const type of [0, 47, 50, 63]) expect(decode(rawMessage([[8, 6, type]]), RECEIVED)).toBeNull();
});

test('repeats share an identity whatever their preamble and reserved bits; any other bit changes it', () => {
  const identity = (fields) => decode(rawDcr(1, fields), RECEIVED).identity;
  expect(
    identity([
      [0, 8, 0xc6],
      [220, 6, 63],
    ]),
  ).toBe(identity([]));
  for (const bit of [14, 43, 213, 218]) expect(identity([[bit, 1, 1]])).not.toBe(identity([]));
});

describe('the report time', () => {
  test.each([
    ['across New Year', [12, 31, 23, 59], '2024-01-01T00:00:10Z', '2023-12-31T23:59:00.000Z'],
    ['with a slow clock across New Year', [1, 1, 0, 0], '2023-12-31T23:59:50Z', '2024-01-01T00:00:00.000Z'],
    ['on 29 February', [2, 29, 1, 0], '2025-06-01T00:00:00Z', '2024-02-29T01:00:00.000Z'],
  ])('takes the nearest year %s', (_, parts, received, expected) => {
    expect(new Date(decode(rawDcr(1, reportTime(...parts)), Date.parse(received)).time).toISOString()).toBe(expected);
  });

  test.each([[[2, 30, 1, 0]], [[0, 1, 0, 0]], [[13, 1, 0, 0]], [[1, 0, 0, 0]], [[1, 1, 24, 0]], [[1, 1, 0, 60]]])(
    '%j is labelled as invalid, and the report is kept',
    (parts) => {
      const message = rawDcr(1, [...reportTime(...parts), [151, 1, 1]]);
      expect(decode(message, RECEIVED).time).toBeNull();
      expect(textOf(message)).toMatch(/Where: Ishikawa.*Report time: invalid/s);
    },
  );
});

describe('special values', () => {
  const quake = [...dayClock(80, 1, 7, 10), [96, 9, 30], [105, 7, 58], [112, 10, 390]];
  const zone = (day, hour, minute, height = 3) => [
    [80, 4, 3],
    [84, 1, day],
    [85, 5, hour],
    [90, 6, minute],
    [96, 4, height],
    [100, 10, 360],
  ];
  const volcano = (ambiguity, ...time) => [[50, 3, ambiguity], ...dayClock(53, ...time), [69, 7, 52], [76, 12, 503]];

  test.each([
    [1, [...quake, [96, 9, 501]], 'Depth: deeper than 500 km', '深さ: 500kmより深い'],
    [1, [...quake, [96, 9, 511]], 'Depth: unknown', '深さ: 不明'],
    [1, [...quake, [96, 9, 505]], 'Depth: Unlisted value (code 505)', '深さ: 未定義の値（コード 505）'],
    [2, [...quake, [96, 9, 0]], 'Depth: very shallow', '深さ: ごく浅い'],
    [1, [...quake, [105, 7, 101]], 'Magnitude: above M10.0', '規模: M10.0超'],
    [1, [...quake, [105, 7, 127]], 'Magnitude: unknown\n', '規模: 不明'],
    [2, [...quake, [105, 7, 126]], 'Magnitude: unknown, above M8', 'M8を超える巨大地震'],
    [1, [...quake, [105, 7, 126]], 'Magnitude: Unlisted value (code 126)', '規模: 未定義の値'],
    [1, [...quake, [96, 9, 10], [105, 7, 10]], 'Magnitude: unknown\nDepth: unknown', '震央（仮定）'],
    [
      1,
      [
        [122, 4, 8],
        [126, 4, 11],
      ],
      'Expected intensity: 6-lower or more',
      '予想最大震度: 6弱程度以上',
    ],
    [
      1,
      [
        [122, 4, 6],
        [126, 4, 7],
      ],
      '5-lower to 5-upper',
      '5弱〜5強',
    ],
    [
      1,
      [
        [122, 4, 15],
        [126, 4, 15],
      ],
      'Expected intensity: unknown',
      '予想最大震度: 不明',
    ],
    [
      1,
      [
        [122, 4, 14],
        [126, 4, 14],
      ],
      'Expected intensity: none',
      '予想最大震度: なし',
    ],
    [
      1,
      [
        [47, 3, 4],
        [50, 3, 6],
      ],
      'Long-period motion: class 3 or more',
      '長周期地震動: 階級3程度以上',
    ],
    [1, [[204, 1, 1]], 'Unlisted area (code 75)', '未定義の地域（コード 75）'],
    [1, dayClock(80, 31, 23, 59), 'Origin time: 1 Jan 08:59 JST', '地震発生: 1月1日 08:59'],
    [1, dayClock(80, 1, 25, 0), 'Origin time: invalid (1 25:00)', '地震発生: 不正な値'],
    [
      2,
      [
        [122, 1, 1],
        [123, 7, 20],
        [130, 6, 30],
        [142, 1, 1],
        [143, 8, 175],
      ],
      '20.5°S 175.0°W',
      '南緯20.5度 西経175.0度',
    ],
    [
      2,
      [
        [123, 7, 35],
        [130, 6, 61],
      ],
      'Position: invalid',
      '位置: 不正な値',
    ],
    [
      3,
      [
        [69, 3, 1],
        [72, 6, 17],
        [204, 3, 7],
        [207, 6, 47],
      ],
      'Intensity below 4: Ishikawa\nIntensity 7: Okinawa',
      '震度4未満: 石川県',
    ],
    [5, zone(0, 31, 63), 'arriving now or already arrived', '既に到達と推測'],
    [5, zone(0, 30, 62, 13), 'no height given, no arrival time given', '高さの情報なし、到達予想の情報なし'],
    [5, zone(1, 30, 62), 'expected invalid (30:62)', '不正な値（30:62）'],
    [5, zone(0, 7, 30, 6), 'expected 1 Jan 16:30 JST', '高さ 10m超、到達予想 1月1日 16:30'],
    [5, zone(1, 7, 0, 14), 'height unknown, expected 2 Jan 16:00 JST', '高さ不明'],
    [5, [...zone(0, 0, 0), [80, 4, 2]], 'advisory may still be in force', '津波注意報に切り替わった可能性'],
    [
      6,
      [
        [57, 5, 31],
        [62, 6, 63],
        [68, 9, 509],
        [77, 7, 23],
      ],
      'already arrived, or arrival unknown',
      '到達時刻不明',
    ],
    [
      6,
      [
        [56, 1, 1],
        [57, 5, 23],
        [62, 6, 48],
        [68, 9, 1],
        [77, 7, 23],
      ],
      'expected 1 Jan 08:48 JST',
      '1月1日 08:48',
    ],
    [8, volcano(0, 1, 7, 5), 'Time of activity: 1 Jan 16:05 JST', '1月1日 16:05'],
    [8, volcano(0, 2, 7, 5), 'Time of activity: 2 Dec 16:05 JST', '12月2日 16:05'],
    [8, volcano(3, 1, 7, 5), '1 Jan, around 16:05 JST', '1月1日 16:05頃'],
    [8, volcano(4, 1, 7, 63), '1 Jan, around 16:00 JST', '1月1日 16時頃'],
    [8, volcano(5, 31, 31, 63), 'around day 31 of the month (UTC)', '31日頃（UTC）'],
    [8, volcano(6, 0, 31, 63), 'Time of activity: unknown', '現象の時刻: 不明'],
    [8, volcano(0, 0, 31, 63), 'Time of activity: unknown', '現象の時刻: 不明'],
    [
      9,
      [
        [71, 12, 503],
        [83, 3, 7],
        [86, 3, 3],
        [89, 23, 4321400],
      ],
      'invalid (7 h)',
      '多量の降灰: 熊本県阿蘇市',
    ],
    [
      10,
      [
        [53, 3, 2],
        [56, 5, 7],
        [61, 19, 130000],
      ],
      'lifted: Tokyo',
      '特別警報 解除: 東京都',
    ],
    [
      10,
      [
        [53, 3, 5],
        [56, 5, 2],
        [61, 19, 130000],
      ],
      'State: Unlisted value (code 5)',
      '大雨特別警報: 東京都',
    ],
    [
      11,
      [
        [141, 4, 4],
        [145, 40, 890907000103],
      ],
      'protect your life',
      '氾濫発生情報',
    ],
    [
      12,
      [
        [87, 7, 10],
        [143, 11, 2000],
        [154, 7, 0],
        [161, 7, 9],
      ],
      'invalid (2000 hPa)\nMaximum wind: unknown\nMaximum gust: invalid (9 m/s)',
      '台風第10号',
    ],
    [
      14,
      [
        [53, 5, 0],
        [58, 14, 4100],
      ],
      'lifted',
      '海上警報解除',
    ],
    [1, [[214, 6, 2]], 'Unfamiliar version: 2', '未対応のバージョン: 2'],
    [1, [[14, 3, 5]], 'Report class: Unlisted value (code 5)', '通報区分: 未定義の値'],
    [1, [[41, 2, 3]], 'Information type: Unlisted value (code 3)', '情報形態: 未定義の値'],
    [1, [[14, 3, 7]], '[DRILL] Earthquake Early Warning', '【訓練・試験】緊急地震速報'],
    [13, [], 'Disaster category code: 13', '種別不明の通報'],
  ])('category %i, case %#', (category, fields, en, ja) => {
    expect(textOf(rawDcr(category, fields), 'en')).toContain(en);
    expect(textOf(rawDcr(category, fields), 'ja')).toContain(ja);
  });

  test('a lifting shows no height or arrival, though its slots are filled', () => {
    expect(textOf(rawDcr(5, [...zone(0, 0, 0), [80, 4, 2]]))).not.toMatch(/expected|3 m/);
  });

  test('a cancellation says so, and gives no advice', () => {
    const text = textOf(rawDcr(1, [...quake, [41, 2, 2], [53, 9, 201]]));
    expect(text).toMatch(/^Earthquake Early Warning: cancelled/);
    expect(text).not.toMatch(/shaking/i);
  });

  test('an unlisted tsunami code is a warning, never a lifting', () => {
    const [{ grade }] = explain(decode(rawDcr(5, [...zone(0, 7, 30), [80, 4, 9]]), RECEIVED)).statements;
    expect(grade).toMatchObject({ severity: 'severe', lifted: false });
  });

  test('a slot after an empty one still counts', () => {
    expect(areasOf(decode(rawDcr(5, [[204, 10, 360]]), RECEIVED))).toEqual([360]);
  });
});

describe('Nankai Trough pages', () => {
  // One ASCII character first, so that every page ends in the middle of a character.
  const TEXT = `M${'南海トラフ地震'.repeat(2)}`;
  const page = (number, { text = TEXT, minute = 10, count = 3 } = {}) => {
    const bytes = [...Buffer.from(text).subarray(18 * (number - 1), 18 * number)];
    const fields = [
      [35, 6, minute],
      [53, 4, 5],
      [201, 6, number],
      [207, 6, count],
    ];
    return decode(rawDcr(4, [...fields, ...bytes.map((byte, index) => [57 + 8 * index, 8, byte])]), RECEIVED);
  };
  const textAfter = (...pages) => {
    const narrator = new ReportFormatter('ja');
    return pages.map((report) => narrator.text(report)).at(-1);
  };

  test('join as bytes, in any order and with repeats', () => {
    expect(textAfter(page(3), page(1), page(3), page(2)).split('\n').at(-1)).toBe(TEXT);
  });

  test('show what has come, with the gap marked', () => {
    expect(textAfter(page(1), page(3))).toContain('3ページ中2ページを受信）:\nM南海トラフ…地震');
  });

  test('of two bulletins stay apart', () => {
    const other = page(2, { text: 'x'.repeat(50), minute: 9 });
    expect(textAfter(page(1), page(2), other, page(3))).toContain(TEXT);
  });

  test('start again when a page returns with other bytes', () => {
    expect(textAfter(page(1), page(2), page(3), page(2, { text: 'x'.repeat(50) }))).toContain('3ページ中1ページ');
  });

  test('numbered 0 or above the count are left out', () => {
    expect(textAfter(page(1), page(2), page(3), page(4))).toContain(`不正な値（4/3）\n${TEXT}`);
  });

  test('carry no control character to a terminal', () => {
    expect(
      textAfter(page(1, { text: 'a\u001b[2Jb', count: 1 }))
        .split('\n')
        .at(-1),
    ).toBe('a[2Jb');
  });
});
