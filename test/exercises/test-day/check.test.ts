import { createReadStream } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { readBits, writeBits } from '../../../src/main/core/qzss/bits.ts';
import { mainEllipseCodes } from '../../../src/main/core/qzss/dcx/ellipses.ts';
import { onsetOf } from '../../../src/main/core/qzss/dcx/onset.ts';
import { decode } from '../../../src/main/core/qzss/decode.ts';
import { encode, framed } from '../../../src/main/core/qzss/encode.ts';
import { fieldsOf } from '../../../src/main/core/qzss/inspector/fields.ts';
import { fromHex, isDisasterMessage } from '../../../src/main/core/qzss/message.ts';
import { Checker } from '../../../src/main/exercises/test-day/check/checker.ts';
import { PLANS, slotsOf } from '../../../src/main/exercises/test-day/plans/index.ts';
import { readLog } from '../../../src/main/input/log-files/reading/read-log.ts';
import { HOUR, MINUTE, SECOND } from '../../../src/shared/time.ts';
import { dcx, EMPTY } from '../../support/reports.ts';
import { sharedFile } from '../../support/requirements.ts';
import { exactMunicipalities } from './support.ts';

const START = Date.parse('2026-08-04T04:00:00Z');
const [MAY, FEBRUARY, JULY] = ['dcx-2025-05', 'dcx-2026-02', 'dcr-2026-07'];
const DAYS = Object.fromEntries([...PLANS].map(([name, plan]) => [name, slotsOf(plan, START)]));

/** Each slot twice, 3 and 7 seconds late. */
function check(name, slots, { timed = true, start = null, now = null, boundaries } = {}) {
  const checker = new Checker(PLANS.get(name), { start, boundaries });
  for (const { at, message } of slots) {
    const report = decode(message, at);
    checker.hear(report, 184, timed ? at + 3 * SECOND : null);
    checker.hear(report, 185, timed ? at + 7 * SECOND : null);
  }
  return checker.result(now);
}

const amiss = ({ patterns, unplanned }) => [
  ...patterns
    .filter(({ status }) => status !== 'heard')
    .map(({ id, status, differences }) => [id, status, ...differences.map(({ field }) => field.en)].join(' ')),
  ...unplanned.map(({ real }) => (real ? 'real' : 'unplanned')),
];
const patternOf = (result, id) => result.patterns.find((pattern) => pattern.id === id);
const altered = (name, id, change) =>
  DAYS[name].map((slot) => (slot.patternId === id ? { ...slot, message: change(slot.message) } : slot));
const setting = (fields) => (message) => {
  const report = decode(message, START);
  return encode(report.kind, { ...report.fields, ...fields });
};
const inOrder = (slots) => slots.toSorted((a, b) => a.at - b.at);
const shifted = (slots, ms) => slots.map((slot) => ({ ...slot, at: slot.at + ms }));

async function recorded(context, file) {
  const slots = [];
  for await (const entries of readLog(createReadStream(sharedFile(context, `samples/receivers/${file}`)))) {
    for (const { message } of entries) if (message) slots.push({ at: START, message });
  }
  return slots;
}

describe.for([true, false])('with times: %s', (timed) => {
  test.for([
    [MAY, 161],
    [FEBRUARY, 209],
    ['dcr-drill', 18],
    [JULY, 19],
  ])('a whole day of %s is complete', ([name, count]) => {
    const result = check(name, DAYS[name], { timed });
    expect(result).toMatchObject({ expected: count, heard: count, unplanned: [], start: timed ? START : null });
  });

  test.for([...PLANS.keys()])('a pattern taken out of %s is missed, and nothing else is amiss', (name) => {
    for (const { id } of PLANS.get(name).patterns.filter((_, index) => index % 17 === 0)) {
      const rest = DAYS[name].filter(({ patternId }) => patternId !== id);
      expect(amiss(check(name, rest, { timed }))).toEqual([`${id} missed`]);
    }
  });

  test.for([
    [MAY, '1.1-02'],
    [MAY, '2.1-24'],
    [FEBRUARY, '2.2-02'],
    [FEBRUARY, '3.1-24'],
    ['dcr-drill', '4.1-01'],
  ])('in %s, whichever field of %s is changed is the one difference', ([name, id]) => {
    const { message } = DAYS[name].find(({ patternId }) => patternId === id);
    const free = id === '3.1-24' ? /^(A1[2-7]|C\d|EX[3-7])$/ : /^$/;
    const fixed = fieldsOf(message).filter(
      ({ symbol }) => symbol && !/^(PAB|CRC|SDMT?|A6|A7|At|Td)$/.test(symbol) && !free.test(symbol),
    );
    expect(fixed.length).toBeGreaterThan(9);
    for (const { offset, width, symbol, name: fieldName } of fixed) {
      const flip = (original) => {
        const copy = Uint8Array.from(original);
        writeBits(copy, offset + width - 1, 1, 1 - readBits(copy, offset + width - 1, 1));
        return framed(copy);
      };
      if (!isDisasterMessage(flip(message))) continue;
      expect(amiss(check(name, altered(name, id, flip), { timed }))).toEqual([
        `${id} differing ${symbol} ${fieldName.en}`,
      ]);
    }
  });

  test('a change in one of two rounds is found, with both values', () => {
    const second = DAYS[MAY].findLastIndex(({ patternId }) => patternId === '2.1-03');
    const slot = DAYS[MAY][second];
    const result = check(MAY, DAYS[MAY].with(second, { ...slot, message: setting({ severity: 2 })(slot.message) }), {
      timed,
    });
    expect(amiss(result)).toEqual(['2.1-03 differing A5 Severity']);
    expect(patternOf(result, '2.1-03').differences).toMatchObject([
      { expected: { en: '3 (Extreme)' }, received: { en: '2 (Severe)' } },
    ]);
  });

  test('an ellipse that is left out is a difference, though its values are free', () => {
    const slots = altered(FEBRUARY, '3.1-01', setting({ additionalEllipse: {} }));
    expect(amiss(check(FEBRUARY, slots, { timed }))).toEqual(['3.1-01 differing Additional ellipse']);
  });

  test('a real alert in the place of a lost pattern stands apart, and empty messages count for nothing', () => {
    const slots = altered(MAY, '1.1-05', () => dcx('l-alert', START, { municipality: 1101 }));
    expect(amiss(check(MAY, [...slots, { at: START, message: EMPTY }], { timed }))).toEqual(['1.1-05 missed', 'real']);
  });

  test('a pattern with many changed fields lands in its place', () => {
    const slots = altered(
      FEBRUARY,
      '1.1-20',
      setting({ severity: 3, duration: 1, instruction: 5, version: 0, hazard: 99 }),
    );
    expect(amiss(check(FEBRUARY, slots, { timed }))).toEqual([
      '1.1-20 differing A4 Hazard A5 Severity A8 Duration A11 Instruction Vn Version',
    ]);
  });

  test.for([
    ['2.2-05', '2.1-05'],
    ['1.2-05', '1.1-05'],
    ['1.1-05', '3.1-09'],
  ])('%s, sent as a copy of %s, lands in its place whether or not that one was lost', ([id, model]) => {
    const { kind, fields } = decode(DAYS[FEBRUARY].find(({ patternId }) => patternId === model).message, START);
    const slots = altered(FEBRUARY, id, (message) =>
      encode(kind, { ...fields, onset: decode(message, START).fields.onset }),
    );
    const statuses = (some) => amiss(check(FEBRUARY, some, { timed })).map((text) => text.split(' ', 2).join(' '));
    expect(statuses(slots)).toEqual([`${id} differing`]);
    const withoutModel = slots.filter(({ patternId }) => patternId !== model);
    expect(statuses(withoutModel).sort()).toEqual([`${id} differing`, `${model} missed`].sort());
  });

  test('a test of another hazard for another place does not stand in for a lost pattern', () => {
    const slots = altered(FEBRUARY, '1.1-05', setting({ hazard: 0, municipality: 22100 }));
    expect(amiss(check(FEBRUARY, slots, { timed }))).toEqual(['1.1-05 missed', 'unplanned']);
  });

  test('a scenario that runs late, onsets and all, keeps its patterns when all of them depart from the plan', () => {
    const slots = DAYS[FEBRUARY]
      .filter(({ patternId }) => patternId !== '1.2-09')
      .map((slot) => {
        const at = slot.at + (slot.patternId.startsWith('1.2') ? 3 * MINUTE : 0);
        return { at, message: setting({ version: 0, onset: onsetOf(at, at) })(slot.message) };
      });
    const result = check(FEBRUARY, slots, { timed });
    expect(result).toMatchObject({ received: 208, unplanned: [], deviations: [{ field: 'Vn' }, { field: 'ellipse' }] });
    expect(patternOf(result, '1.2-09').status).toBe('missed');
  });

  test('patterns in any order are heard', () => {
    const backwards = DAYS[FEBRUARY].map((slot, index, all) => ({ ...slot, message: all.at(-1 - index).message }));
    expect(amiss(check(FEBRUARY, backwards, { timed }))).toEqual([]);
  });
});

test('times tell a pattern changed into its neighbour from one that was lost', () => {
  const slots = altered(MAY, '1.1-01', setting({ hazard: 2 }));
  expect(amiss(check(MAY, slots))).toEqual(['1.1-01 differing A4 Hazard']);
  expect(amiss(check(MAY, slots, { timed: false }))).toEqual(['1.1-01 missed']);
});

test('a look-alike far from the slot of a lost pattern is unplanned', () => {
  const slots = altered(MAY, '1.1-05', setting({ duration: 1 }));
  const moved = inOrder(
    slots.map((slot) => (slot.patternId === '1.1-05' ? { ...slot, at: START + 58 * MINUTE } : slot)),
  );
  expect(amiss(check(MAY, moved))).toEqual(['1.1-05 missed', 'unplanned']);
});

test('a speeded-up day that is sent twice does not fill its gap with a repeat', () => {
  const once = DAYS[FEBRUARY].filter(({ patternId }) => patternId !== '1.1-06');
  const twice = [START, START + MINUTE].flatMap((at) => once.map((slot) => ({ ...slot, at })));
  expect(amiss(check(FEBRUARY, twice))).toEqual(['1.1-06 missed']);
});

test('a change is found in a speeded-up day', () => {
  const slots = altered(FEBRUARY, '3.2-09', setting({ duration: 1 }));
  const fast = slots.map((slot) => ({ ...slot, at: START + (slot.at - START) / 200 }));
  expect(amiss(check(FEBRUARY, fast, { start: START }))).toEqual(['3.2-09 differing A8 Duration']);
});

test.for([0, 3])('scenario 3.2 is on time when it starts %i minutes after 14:42', (minutes) => {
  const slots = altered(FEBRUARY, '3.2-09', setting({ duration: 1 })).map((slot) =>
    slot.patternId.startsWith('3.2') ? { ...slot, at: slot.at + minutes * MINUTE } : slot,
  );
  const result = check(FEBRUARY, slots, { start: START });
  expect(amiss(result)).toEqual(['3.2-09 differing A8 Duration']);
  expect(patternOf(result, '3.2-01')).toMatchObject({ lateMs: 3000, count: 2, satellites: [184, 185] });
});

test('the start is inferred from a log that begins late and has a gap', () => {
  const result = check(FEBRUARY, [...DAYS[FEBRUARY].slice(40, 70), ...DAYS[FEBRUARY].slice(100)]);
  expect(result).toMatchObject({ start: START, startInferred: true, heard: 139, unplanned: [] });
});

test('a pattern waits for its last slot, and for a broadcast that runs late', () => {
  const statuses = (slots, now, ...ids) => {
    const result = check(MAY, slots, { start: START, now });
    return ids.map((id) => patternOf(result, id).status);
  };
  expect(statuses([], START + 80 * MINUTE, '1.2-53', '2.1-01')).toEqual(['missed', 'waiting']);
  const late = shifted(DAYS[MAY].slice(2, 6), 10 * MINUTE);
  expect(statuses(late, START + 13 * MINUTE, '1.1-01', '1.1-06', '1.1-07')).toEqual(['missed', 'heard', 'waiting']);
});

test("another day's test does not count for a day with a given start", () => {
  const result = check(FEBRUARY, shifted(DAYS[FEBRUARY].slice(0, 3), -24 * HOUR), { start: START });
  expect([result.heard, result.unplanned.length]).toEqual([0, 3]);
});

test('a flood of other traffic is counted, and hides no pattern', () => {
  const flood = Array.from({ length: 1005 }, (_, index) => ({
    at: START,
    message: dcx('l-alert', START, { municipality: 2000 + index }),
  }));
  const result = check(MAY, [...flood, ...DAYS[MAY]]);
  expect([result.heard, result.unplanned.length, result.unlisted]).toEqual([161, 1000, 10]);
});

describe('real broadcasts', () => {
  test('the capture of June 2024 holds 63 patterns, equal to ours in every field that the plan fixes', async (context) => {
    const result = check(MAY, await recorded(context, 'dcx-test-2024-06-04.nmea'), { timed: false });
    expect(result).toMatchObject({ expected: 161, heard: 63 });
    expect(result.patterns.filter(({ status }) => status === 'missed')).toHaveLength(98);
    expect(result.unplanned.map(({ kind }) => kind).sort()).toEqual([
      ...Array(10).fill('l-alert'),
      'overseas',
      'overseas',
    ]);
    for (const { id, hex, scenario } of result.patterns.filter(({ status }) => status === 'heard')) {
      const free = { designation: null, onset: null, ...(scenario === '1.2' && { ellipse: null, specifics: null }) };
      const ours = decode(DAYS[MAY].find(({ patternId }) => patternId === id).message, START);
      expect({ ...ours.fields, ...free }).toEqual({ ...decode(fromHex(hex), START).fields, ...free });
    }
  });

  test('the drill of March 2022 is complete', async (context) => {
    expect(amiss(check('dcr-drill', await recorded(context, 'dcr-drill-2022-03-07.log'), { timed: false }))).toEqual(
      [],
    );
  });

  test('the drill of July 2026 is that of 2022 with two changes', async (context) => {
    const march = await recorded(context, 'dcr-drill-2022-03-07.log');
    const untimed = (slots) => amiss(check(JULY, slots, { timed: false }));
    expect(untimed(march)).toEqual([expect.stringMatching(/^1.1-01 differing LgL1 .* LgU1 /), '3.2-01 missed']);

    const reports = march.map(({ message }) => decode(message, START));
    const lastPage = reports.findLastIndex(({ kind }) => kind === 'nankai');
    const lifting = encode('tsunami', {
      reportClass: 7,
      reportTime: reports[lastPage].fields.reportTime,
      notices: [103],
      warning: 2,
      zones: [600, 610, 751, 760].map((zone) => ({ zone, height: 1 })),
    });
    const longPeriod = setting({ longPeriodLower: 3, longPeriodUpper: 3 });
    const july = reports.map(({ kind, message }) => (kind === 'eew' ? longPeriod(message) : message));
    expect(untimed(july.toSpliced(lastPage + 1, 0, lifting).map((message) => ({ at: START, message })))).toEqual([]);
  });
});

describe('ellipses', () => {
  /** Osaka's real ellipse, which the plan has too, does not cover the city. */
  const outcomes = ({ patterns }) => [
    ...new Set(
      patterns.flatMap(({ label, ellipse }) => (label.en.includes('Osaka City') ? [] : (ellipse?.outcome ?? []))),
    ),
  ];
  const circle = (lat, lon, km) =>
    setting({ ellipse: mainEllipseCodes({ lat, lon, semiMajorKm: km, semiMinorKm: km, azimuthDeg: 0 }) });
  const outcomeOf = (id, change, boundaries) =>
    patternOf(check(FEBRUARY, altered(FEBRUARY, id, change), { boundaries }), id).ellipse.outcome;

  test('the built-in map cannot confirm one, but shows one that is far off or too small', () => {
    expect(outcomes(check(FEBRUARY, DAYS[FEBRUARY]))).toEqual(['cannot-tell']);
    expect(outcomeOf('1.2-01', circle(35.7, 139.7, 10))).toBe('does-not-fit');
    expect(outcomeOf('1.2-01', circle(43.039, 141.302, 1))).toBe('does-not-fit');
    expect(outcomeOf('3.1-01', circle(35.7, 139.7, 1))).toBe('does-not-fit');
  });

  test('exact boundaries confirm ours and the real ones, and show a near miss', async (context) => {
    const boundaries = exactMunicipalities(context);
    expect(outcomes(check(FEBRUARY, DAYS[FEBRUARY], { boundaries }))).toEqual(['fits']);
    expect(
      outcomes(check(MAY, await recorded(context, 'dcx-test-2024-06-04.nmea'), { boundaries, timed: false })),
    ).toEqual(['fits']);
    expect(outcomeOf('1.2-01', circle(43.039, 141.302, 4.4), boundaries)).toBe('does-not-fit');
    expect(outcomeOf('3.1-07', circle(35.69, 139.7, 1), boundaries)).toBe('does-not-fit');
  });
});
