import fc from 'fast-check';
import { expect, test } from 'vitest';
import { decode, ellipseOf } from '../../../src/main/core/qzss/decode.ts';
import { symbolsFor } from '../../../src/main/exercises/test-day/check/acceptable-fields.ts';
import { Checker } from '../../../src/main/exercises/test-day/check/checker.ts';
import { PLANS } from '../../../src/main/exercises/test-day/plans/index.ts';
import { htmlReport, textReport } from '../../../src/main/exercises/test-day/report/index.ts';
import { DAY, HOUR, MINUTE } from '../../../src/shared/time.ts';
import { REAL_START, realDay } from '../../support/real-test-day.ts';
import { exactMunicipalities } from './support.ts';

const PLAN = PLANS.get('dcx-2026-02');
/** Early on a Monday, when an onset's week is hardest to tell. */
const LATER = Date.parse('2026-12-21T00:05Z');

const ARRIVALS = {
  'with no times': () => null,
  'on time': ({ at }) => at,
  'all at once, months later': ({ at }) => LATER + (at - REAL_START) / 5000,
};

function check(lines, { arrival = ARRIVALS['with no times'], accepted = [], start = null, boundaries } = {}) {
  const checker = new Checker(PLAN, { start, boundaries });
  for (const line of lines) checker.hear(decode(line.message, arrival(line) ?? LATER), line.prn, arrival(line));
  return checker.result(null, accepted);
}

const missedIn = ({ patterns }) => patterns.filter(({ status }) => status === 'missed').map(({ id }) => id);
const countsOf = ({ deviations }) => Object.fromEntries(deviations.map(({ field, count }) => [field, count]));

test.for(Object.keys(ARRIVALS))('the real day, heard %s, is all received, each line in its place', (name, context) => {
  const lines = realDay(context);
  const result = check(lines, { arrival: ARRIVALS[name] });
  expect(result).toMatchObject({ expected: 209, received: 209, heard: 0 });
  const hexOf = ({ message }) => decode(message, 0).hex;
  expect(result.patterns.map(({ id, hex }) => [id, hex])).toEqual(
    lines.flatMap((line) => (line.id ? [[line.id, hexOf(line)]] : [])),
  );
  expect(result.unplanned.map(({ label, real }) => [label.en.includes('Shizuoka City'), real])).toEqual([
    [true, false],
    [true, false],
  ]);
  expect(countsOf(result)).toEqual({ Vn: 209, 'EX3-EX7': 24, ellipse: 15, EX2: 12, A5: 3 });
});

test.for(Object.keys(ARRIVALS))(
  'lines removed from the real day, heard %s, are exactly what is missed',
  (name, context) => {
    const lines = realDay(context);
    const index = fc.nat(lines.length - 1);
    // Neighbours are the hard case: they share an onset, or stand beside an unplanned test.
    const run = fc
      .tuple(index, fc.integer({ min: 1, max: 4 }))
      .map(([from, length]) => lines.slice(from, from + length));
    fc.assert(
      fc.property(fc.array(run, { minLength: 1, maxLength: 4 }), (runs) => {
        const removed = new Set(runs.flat());
        const result = check(
          lines.filter((line) => !removed.has(line)),
          { arrival: ARRIVALS[name] },
        );
        expect(missedIn(result)).toEqual(lines.filter((line) => removed.has(line) && line.id).map(({ id }) => id));
        expect(result.unplanned).toHaveLength(lines.filter((line) => !removed.has(line) && !line.id).length);
      }),
      {
        seed: 17,
        numRuns: 15,
        examples: [[[lines.slice(61, 64), lines.slice(65, 67)]], [[lines.slice(163, 165), lines.slice(-1)]]],
      },
    );
  },
);

test.for(['1.1', '1.2', '2.1', '2.2', '3.1', '3.2'])(
  'scenario %s alone is told from the one that it resembles',
  (scenario, context) => {
    const lines = realDay(context).filter(({ id }) => id?.startsWith(scenario));
    for (const arrival of [ARRIVALS['with no times'], ARRIVALS['on time']]) {
      const { patterns } = check(lines, { arrival });
      expect(patterns.filter(({ hex }) => hex).map(({ id }) => id)).toEqual(lines.map(({ id }) => id));
    }
  },
);

test('the real day is all received backwards, twice over, and a quarter of an hour late', (context) => {
  const lines = realDay(context);
  const again = lines.map((line) => ({ ...line, at: line.at + 3 * HOUR }));
  const results = [
    check(lines.toReversed()),
    check([...lines, ...again], { arrival: ({ at }) => at }),
    check(lines, { arrival: ({ at }) => at + 15 * MINUTE, start: REAL_START }),
  ];
  for (const result of results) expect([result.received, result.unplanned.length]).toEqual([209, 2]);
  expect(check(lines, { arrival: ({ at }) => at, start: REAL_START - 7 * DAY }).received).toBe(0);
});

test('a shared deviation is stated once and marks no cell, and a rare one marks its cells', (context) => {
  const result = check(realDay(context));
  expect(result.deviations[0].text.en).toBe('Version Vn is 0 in all 209 patterns; the plan has 1.');
  const marked = result.patterns.filter(({ mark, ellipseMarked }) => mark !== 'heard' || ellipseMarked);
  expect(marked.map(({ id }) => id)).toEqual(['1.2-15', '1.2-30', '1.2-45']);

  const text = textReport(result, 'en');
  expect(text).toMatch(/^Complete: 209 of 209 patterns received\n/);
  expect(text).toContain('1.2-31 to 1.2-45');
  expect(text.split('\n').length).toBeLessThan(25);
  expect(textReport(result, 'en', true).match(/Differing {2}\d/g)).toHaveLength(209);
  expect(htmlReport(result, {}, 'en').match(/Vn is 0/g)).toHaveLength(1);
});

test('accepted deviations stay listed, and no longer count against a pattern', (context) => {
  const lines = realDay(context);
  const accepting = (...words) => check(lines, { accepted: symbolsFor(words, [PLAN]) });
  expect(accepting('Ｖｎ')).toMatchObject({ heard: 209 - 24 - 3, received: 209 });
  const all = accepting('version', 'A5', 'ex2', '追加の楕円', 'ellipse');
  expect([all.heard, all.deviations.map(({ accepted }) => accepted)]).toEqual([209, Array(5).fill(true)]);
  expect(() => accepting('colour')).toThrow(/no field "colour".*Vn/);
});

test("the exact boundaries show that only Osaka's ellipse does not cover its city", (context) => {
  const { patterns } = check(realDay(context), { boundaries: exactMunicipalities(context) });
  const unfit = patterns.filter(({ ellipse }) => ellipse && ellipse.outcome !== 'fits');
  expect(unfit).toHaveLength(15);
  for (const { label, ellipse } of unfit) {
    expect(label.en).toContain('Osaka City');
    expect(ellipse.text.en).toBe('The ellipse (about 27 km²) is too small to cover the municipality (about 210 km²).');
  }
});

test("the plan's ellipses are those that were broadcast", (context) => {
  for (const { id, message } of realDay(context).filter((line) => line.id)) {
    const [sent, planned] = [message, PLAN.patterns.find((each) => each.id === id).message].map((each) =>
      decode(each, 0),
    );
    expect([id, ellipseOf(planned)]).toEqual([id, ellipseOf(sent)]);
    if (id.startsWith('3.1')) expect(planned.fields.additionalEllipse).toEqual(sent.fields.additionalEllipse);
  }
});
