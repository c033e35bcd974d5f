import { describe, expect, test } from 'vitest';
import { additionalEllipse, additionalEllipseCodes } from '../../../src/main/core/qzss/dcx/ellipses.ts';
import { areasOf, decode, ellipseOf, explain } from '../../../src/main/core/qzss/decode.ts';
import { ReportFormatter } from '../../../src/main/core/qzss/report-formatter.ts';
import { rawDcx, rawMessage } from '../../support/raw-message.ts';

// A Tuesday.
const RECEIVED = Date.parse('2024-06-04T05:00:00Z');
const read = (provider, fields, at = RECEIVED) => decode(rawDcx(provider, fields), at);
const textOf = (report, language = 'en') => new ReportFormatter(language).text(report);
// The worked examples of IS-QZSS-DCX-004, sections 4.2.3 and 4.2.4.
const SHINJUKU = [
  [80, 16, 45761],
  [96, 17, 116395],
  [113, 5, 13],
  [118, 5, 11],
  [123, 6, 48],
];
const ADDITIONAL = [
  [163, 17, 91522],
  [180, 17, 68950],
  [197, 5, 13],
  [202, 5, 11],
  [207, 7, 96],
];
const ABROAD = [
  [26, 9, 71],
  [66, 1, 0],
];

test.each([
  [1, [], 'l-alert'],
  [2, [], 'j-alert'],
  [3, [], 'j-alert'],
  [4, [], 'local-government'],
  [9, [], 'unknown'],
  [0, [], 'unknown'],
  [1, ABROAD, 'overseas'],
])('provider %i with %j is %s', (provider, fields, kind) => {
  expect(read(provider, fields).kind).toBe(kind);
});

test('an empty message is no drill, and tells which satellites transmit', () => {
  const report = decode(
    rawMessage([
      [8, 6, 44],
      [14, 1, 1],
      [15, 9, 0b011100100],
      [26, 9, 111],
    ]),
    RECEIVED,
  );
  expect(report).toMatchObject({ kind: 'empty', drill: false, time: null });
  expect(textOf(report)).toContain('Satellites transmitting: PRN 184, PRN 185, PRN 186, PRN 189');
});

test('only A1 = 0 is a drill, whatever the instruction says', () => {
  expect(
    [0, 1, 2, 3].map(
      (type) =>
        read(2, [
          [24, 2, type],
          [70, 10, 136],
        ]).drill,
    ),
  ).toEqual([true, false, false, false]);
});

test('repeats share an identity whatever their satellite designation', () => {
  expect(
    read(1, [
      [14, 10, 1023],
      [220, 6, 63],
    ]).identity,
  ).toBe(read(1, []).identity);
  expect(read(1, [[24, 2, 3]]).identity).not.toBe(read(1, []).identity);
});

describe('ellipses', () => {
  test("the main one is the specification's example", () => {
    const ellipse = ellipseOf(read(1, SHINJUKU));
    expect(ellipse).toEqual({
      lat: 35.688258,
      lon: 139.690855,
      semiMajorKm: 10.933,
      semiMinorKm: 5.979,
      azimuthDeg: 45,
    });
  });

  test.each([
    [0, 0.216],
    [7, 1.788],
    [20, 90.407],
    [28, 1010.97],
    [30, 1848.727],
    [31, 2500],
  ])('axis code %i is %f km', (code, km) =>
    expect(ellipseOf(read(1, [...SHINJUKU, [113, 5, code]])).semiMajorKm).toBe(km),
  );

  test('A18 moves the centre by eighths of a step and shortens the axes', () => {
    const ellipse = ellipseOf(read(1, [...SHINJUKU, [118, 5, 0], [131, 3, 4], [134, 3, 2], [137, 3, 4], [140, 3, 4]]));
    expect(ellipse.lat).toBeCloseTo(35.688258 + 90 / 65535, 5);
    expect(ellipse.lon).toBeCloseTo(139.690855 + 90 / 131071, 5);
    expect(ellipse.semiMajorKm).toBeCloseTo((10.933 + 8.085) / 2, 2);
    expect(ellipse.semiMinorKm).toBe(0.108);
  });

  test('all zeros is no ellipse, and the municipality is the target', () => {
    const report = read(1, [[146, 16, 13104]]);
    expect(ellipseOf(report)).toBeNull();
    expect(explain(report).statements[0].area).toEqual({ scheme: 'municipality', code: 13104 });
  });

  test.each([
    [0, 'leave', 'Leave the area'],
    [1, 'head-to', 'Head to the area'],
  ])('the additional one with EX2 = %i is to %s', (direction, role, words) => {
    const report = read(4, [...SHINJUKU, ...ADDITIONAL, [162, 1, direction]]);
    const ellipse = { lat: 35.687299, lon: 139.689138, semiMajorKm: 10.933, semiMinorKm: 5.979, azimuthDeg: 45 };
    expect(explain(report).figures).toEqual([{ type: 'ellipse', role, ellipse }]);
    expect(textOf(report)).toContain(words);
  });

  test('an additional one beyond the antimeridian has a western longitude, both ways', () => {
    const codes = { lat: 91522, lon: 131071, semiMajor: 13, semiMinor: 11, azimuth: 96 };
    expect(additionalEllipse(codes).lon).toBe(-135);
    expect(additionalEllipseCodes(additionalEllipse(codes))).toEqual(codes);
  });
});

describe('A18', () => {
  test('places the centre of the hazard, with no code for an offset of zero', () => {
    const [{ where }] = explain(read(1, [...ABROAD, ...SHINJUKU, [129, 2, 1], [131, 7, 63], [138, 7, 64]])).figures;
    expect(where).toEqual({ lat: 35.532008, lon: 139.847105 });
  });

  test('turns, moves and scales the main ellipse into the second', () => {
    const report = read(1, [...ABROAD, ...SHINJUKU, [129, 2, 2], [131, 2, 1], [133, 3, 5], [136, 5, 4], [141, 5, 1]]);
    const [main, [{ ellipse, role }]] = [ellipseOf(report), explain(report).figures];
    // The main axis points north-east, so 45° more is due north, by one semi-major axis.
    expect([main.azimuthDeg, Math.abs(ellipse.azimuthDeg), role]).toEqual([45, 90, 'keep-alert']);
    expect(ellipse.lon).toBeCloseTo(main.lon, 5);
    expect((ellipse.lat - main.lat) * 111.2).toBeCloseTo(main.semiMajorKm, 1);
    expect(ellipse.semiMajorKm).toBeCloseTo(1.5 * main.semiMajorKm, 2);
    expect(ellipse.semiMinorKm).toBeCloseTo(1.5 * main.semiMinorKm, 2);
    expect(textOf(report)).toContain('In the second ellipse: Prepare');
  });

  test('gives the details of the hazard', () => {
    const earthquake = read(1, [...ABROAD, [40, 7, 36], [129, 2, 3], [131, 4, 6], [135, 3, 1], [138, 4, 2]]);
    const values = explain(earthquake)
      .facts.slice(-4)
      .map(({ value }) => value.en);
    expect(values).toEqual([
      expect.stringContaining('7.0'),
      expect.stringContaining('3'),
      expect.stringContaining('45'),
      expect.stringContaining('0.25'),
    ]);
  });

  test('labels details for a hazard that has none', () => {
    expect(
      textOf(
        read(1, [
          [40, 7, 1],
          [129, 2, 3],
          [131, 15, 5],
        ]),
      ),
    ).toContain('Details: Unlisted value (code 5)');
  });
});

describe('the onset', () => {
  const MINUTES_A_DAY = 1440;
  test.each([
    ['this week', 0, MINUTES_A_DAY + 301, '2024-06-04T05:00:00Z', '2024-06-04T05:00:00.000Z'],
    ['next week', 1, 1, '2024-06-09T23:00:00Z', '2024-06-10T00:00:00.000Z'],
    ['on Sunday, heard on Monday', 0, 10080, '2024-06-10T00:00:20Z', '2024-06-09T23:59:00.000Z'],
    ['"next week", heard as that week begins', 1, 181, '2024-06-10T00:00:20Z', '2024-06-10T03:00:00.000Z'],
    ['truly a week ahead', 1, MINUTES_A_DAY + 1, '2024-06-04T00:00:00Z', '2024-06-11T00:00:00.000Z'],
  ])('%s', (_, week, minute, received, expected) => {
    expect(
      new Date(
        read(
          1,
          [
            [49, 1, week],
            [50, 14, minute],
          ],
          Date.parse(received),
        ).time,
      ).toISOString(),
    ).toBe(expected);
  });

  test('is null where unused or reserved', () => {
    expect(read(1, []).time).toBeNull();
    expect(textOf(read(1, [[50, 14, 10081]]))).toContain('Onset: invalid (10081)');
  });
});

describe('J-Alert', () => {
  test('has Hokkaido in the last bit of its mask', () => {
    expect(areasOf(read(2, [[147, 47, 2 ** 46 + 0b10011]]))).toEqual([1, 2, 5, 47]);
  });

  test('names up to four municipalities', () => {
    expect(
      areasOf(
        read(2, [
          [146, 1, 1],
          [147, 16, 1100],
          [163, 16, 47382],
        ]),
      ),
    ).toEqual([1100, 47382]);
  });

  test('stands down by four instructions and no others', () => {
    const lifting = (instruction) => explain(read(2, [[70, 10, instruction]])).statements[0].grade.lifted;
    expect(Array.from({ length: 1024 }, (_, code) => code).filter(lifting)).toEqual([129, 130, 131, 135]);
  });

  test('takes an All Clear as a false alarm, and no longer tells anyone to shelter', () => {
    const report = read(2, [
      [24, 2, 3],
      [40, 7, 8],
      [70, 10, 128],
    ]);
    expect(explain(report).cancels).toBe(true);
    expect(textOf(report)).not.toContain('shelter');
  });
});

test.each([
  [
    'the international library as two lists',
    [...ABROAD, [70, 5, 3], [75, 5, 1]],
    /Seek shelter.*Check with the weather/s,
  ],
  [
    "another country's library as a code",
    [
      [26, 9, 71],
      [70, 10, 128],
    ],
    /Unlisted instruction \(code 128\)/,
  ],
  [
    'a later library version as a code',
    [
      [67, 3, 1],
      [70, 10, 129],
    ],
    /Unlisted instruction \(code 129\)/,
  ],
  ['an unlisted hazard', [[40, 7, 120]], /Unlisted hazard \(code 120\)/],
  ['hazard 0', [], /Unspecified hazard/],
  ['an unlisted municipality', [[146, 16, 65000]], /Unlisted area \(code 65000\)/],
  ['an unfamiliar version', [[214, 6, 16]], /Unfamiliar version: 16/],
])('words %s', (_, fields, pattern) => {
  expect(textOf(read(1, fields))).toMatch(pattern);
});
