import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { InputError } from '../../../src/main/base/errors.ts';
import { decode } from '../../../src/main/core/qzss/decode.ts';
import { NankaiPages } from '../../../src/main/core/qzss/nankai-text.ts';
import { NEWEST_PLANS, PLANS, parsePlan, slotsOf } from '../../../src/main/exercises/test-day/plans/index.ts';
import { jstSecond } from '../../../src/shared/time.ts';

const START = Date.parse('2026-02-03T13:00:00+09:00');
const reportsOf = (plan) => slotsOf(plan, START).map((slot) => ({ ...slot, ...decode(slot.message, slot.at) }));
const withScenario = (changes) =>
  JSON.stringify({ name: '試験', minutes: 60, scenarios: [{ id: 'a', kind: 'l-alert', at: 0, ...changes }] }, null, 1);
const parsed = (text) => parsePlan(Buffer.from(text));

test.for([
  ['dcx-2025-05', 161],
  ['dcx-2026-02', 209],
])('%s has 209 slots and %i patterns', ([name, count]) => {
  const slots = slotsOf(PLANS.get(name), START);
  expect([slots.length, new Set(slots.map(({ patternId }) => patternId)).size]).toEqual([209, count]);
});

test.for([
  ['1.1-60', '13:29:30', { hazard: 60, severity: 3, municipality: 47201 }],
  ['1.2-16', '13:37:30', { hazard: 76, severity: 1, municipality: 13101 }],
  ['2.2-01', '14:15:00', { provider: 3, hazard: 95, severity: 3, instruction: 0 }],
  ['3.1-14', '14:36:30', { hazard: 74, instruction: 0b0100000001, headTo: 1, severity: 2, municipality: 27140 }],
  ['3.2-20', '14:51:30', { hazard: 74, instruction: 0b1100000111, headTo: 0, additionalEllipse: { lat: 0 } }],
])('pattern %s of 2026 is due at %s with the published values', ([id, time, fields]) => {
  const report = reportsOf(PLANS.get('dcx-2026-02')).find(({ patternId }) => patternId === id);
  expect([jstSecond(report.at), report.fields]).toMatchObject([time, fields]);
});

test.for([...PLANS.keys()])('all of %s is flagged as a drill and dated for its slot', (name) => {
  for (const { drill, time, at } of reportsOf(PLANS.get(name))) {
    expect([drill, time]).toEqual([true, Math.floor(at / 60_000) * 60_000]);
  }
});

test("the drill's pages make a whole text that says it is a drill", () => {
  const pages = reportsOf(PLANS.get('dcr-drill')).filter(({ kind }) => kind === 'nankai');
  const { text } = pages.reduce((all, page) => all.add(page), new NankaiPages()).assemble();
  expect(text).toMatch(/^これは訓練[^…]+。$/);
});

test.for([...PLANS.keys()])("the file of %s also reads as a user's own", (name) => {
  const plan = parsePlan(
    readFileSync(new URL(`../../../src/main/exercises/test-day/plans/${name}.json`, import.meta.url)),
  );
  expect(slotsOf(plan, START)).toEqual(slotsOf(PLANS.get(name), START));
});

test('the newest plans are the latest of their message type, and the default is the latest of all', () => {
  const lastSent = ([, { starts, days }]) => Math.max(...starts, ...days);
  const newestFirst = [...PLANS].sort((a, b) => lastSent(b) - lastSent(a)).map(([name]) => name);
  expect(NEWEST_PLANS).toEqual([
    newestFirst[0],
    newestFirst.find((name) => !name.startsWith(newestFirst[0].slice(0, 3))),
  ]);
});

test("the manual's example is a plan", () => {
  const [, example] = /```jsonc\n(.*?)```/s.exec(
    readFileSync(new URL('../../../docs/reference/test-plans.md', import.meta.url), 'utf8'),
  );
  expect(parsed(example).patterns).toHaveLength(30);
});

test('a plan reads the same however Windows saved it', () => {
  const text = `// ours\r\n${withScenario({}).replace('"at": 0', '"at": 0, /* first */')}`;
  const [before, after] = text.split('試験').map((part) => Buffer.from(part));
  const wide = () => Buffer.from(`\ufeff${text}`, 'utf16le');
  const shiftJis = Buffer.concat([before, Buffer.from('8e8e8cb1', 'hex'), after]);
  for (const bytes of [Buffer.from(`\ufeff${text}`), wide(), wide().swap16(), wide().subarray(2), shiftJis]) {
    expect(parsePlan(bytes).name.ja).toBe('試験');
  }
});

test.for([
  [/is empty/, ''],
  [/line 2, column 2: comma expected/, '{"name": "a"\n "minutes": 1}'],
  [/\(name\): it is given twice/, '{"name": "a", "name": "b"}'],
  [/nested too deeply/, '['.repeat(100_000)],
  [/at most 256 KB/, ' '.repeat(300_000)],
  [
    /line 10, column 15 \(scenarios\[0\].fields.hazard\): 200 is not a whole number from 0 to 127/,
    withScenario({ fields: { hazard: 200 } }),
  ],
  [/fields.hazzard\): l-alert has no field/, withScenario({ fields: { hazzard: 1 } })],
  [/fields.hazard\): give a number/, withScenario({ fields: { hazard: '1' } })],
  [/targets.prefectures\): give a list/, withScenario({ kind: 'j-alert', fields: { targets: { prefectures: 1 } } })],
  [/zones\[0\]/, withScenario({ kind: 'tsunami', fields: { zones: [600] } })],
  [/make it j-alert, not l-alert/, withScenario({ fields: { provider: 2 } })],
  [/loops\[0\].from\): 128 is not/, withScenario({ count: 9, loops: [{ field: 'hazard', from: 120 }] })],
  [/loops\[0\].field\): l-alert has no field/, withScenario({ loops: [{ field: 'Hazard', values: [1] }] })],
  [/free\[0\]\): zones has no part "hight"/, withScenario({ kind: 'tsunami', free: ['zones.hight'] })],
  [/cuont\): there is no such key/, withScenario({ cuont: 9 })],
  [/runs past the plan's 60 minutes/, withScenario({ count: 121 })],
  [/at most 2000 slots/, withScenario({ count: 1001, at: [0, 1] })],
  [/like\): no earlier or shipped scenario/, withScenario({ like: 'b' })],
])('a faulty plan is refused with %s', ([cause, text]) => {
  expect(() => parsed(text)).toThrow(InputError);
  expect(() => parsed(text)).toThrow(cause);
});
