import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ellipseRing } from '../../../src/main/core/geo/places/ellipse.ts';
import { decode } from '../../../src/main/core/qzss/decode.ts';
import { fromHex, toHex } from '../../../src/main/core/qzss/message.ts';
import { composerHandlers } from '../../../src/main/exercises/simulator/composer/requests.ts';
import { ellipseThrough } from '../../../src/renderer/screens/simulator/ellipse-drawing.ts';
import { COMPOSABLE_KINDS, FORM_BASIS } from '../../../src/shared/composer-api.ts';
import { DAY, MINUTE } from '../../../src/shared/time.ts';
import { dcx, EMPTY, eew, line, missile, tsunami } from '../../support/reports.ts';

const NOW = Date.UTC(2026, 1, 4, 23, 50, 20);
const { composerExample, composerForm, compose, composerLoad } = composerHandlers(() => NOW);

const changed = (kind, values = {}) => compose({ kind, values: { ...composerExample({ kind }).values, ...values } });
const reportOf = ({ messages }) => decode(fromHex(messages[0].hex), NOW);
const formOf = (kind, basis = {}) => composerForm({ kind, basis }).fields;
const fieldOf = (kind, key, basis) => formOf(kind, basis).find((field) => field.key === key);
const flattened = (fields) =>
  fields.flatMap((field) => [field, ...flattened(field.members ?? field.options ?? (field.item ? [field.item] : []))]);

test.for(COMPOSABLE_KINDS)('the example of %s is a drill that reads cleanly, with a form that names all', (kind) => {
  const draft = composerExample({ kind });
  const composed = compose(draft);
  expect(reportOf(composed)).toMatchObject({ kind, drill: true });
  expect(composed.preview).toMatchObject({ kind, origin: 'simulation', status: 'in-force' });
  expect(composed.wording.en).not.toMatch(/Unlisted|invalid/);

  const basis = Object.fromEntries(
    FORM_BASIS.filter((key) => key in draft.values).map((key) => [key, draft.values[key]]),
  );
  for (const field of flattened(formOf(kind, basis))) {
    expect(field.name.ja).not.toBe(field.key);
    if (field.type === 'code') expect(field.choices.length, field.key).toBeGreaterThan(1);
  }
});

test('lists state their slots, and choices follow the fields that they depend on', () => {
  expect([fieldOf('tsunami', 'zones').most, fieldOf('intensity', 'observations').most]).toEqual([5, 16]);
  expect(fieldOf('j-alert', 'provider').choices.map(({ code }) => code)).toEqual([2, 3]);
  expect(fieldOf('l-alert', 'provider')).toBeUndefined();
  expect(fieldOf('j-alert', 'targets').options.map(({ most }) => most)).toEqual([47, 4]);
  expect(fieldOf('flood', 'rivers').item.members[1].choices).toHaveLength(396);
  const details = fieldOf('l-alert', 'specifics', { hazard: 36 }).options.at(-1);
  expect(details.members.map(({ key }) => key)).toEqual(['D1', 'D2', 'D3', 'D4']);
  const { fields } = reportOf(changed('l-alert', { hazard: 36, specifics: { details: { D1: 9, D4: 3 } } }));
  expect(fields.specifics).toEqual({ details: 0b1001_000_0000_0011 });
});

test('an arrival after midnight in UTC is flagged as another day', () => {
  const { fields } = reportOf(changed('tsunami', { zones: [{ zone: 610, height: 3, arrival: NOW + 25 * MINUTE }] }));
  expect(fields.zones[0].arrival).toEqual({ otherDay: 1, hour: 0, minute: 15 });
});

test('an ellipse comes back as it is encoded, not as it was given', () => {
  const ellipse = { lat: 35.69, lon: 139.69, semiMajorKm: 10, semiMinorKm: 5, azimuthDeg: 44 };
  const { ellipses, preview } = changed('l-alert', { ellipse, additionalEllipse: ellipse, headTo: 1 });
  expect(ellipses.ellipse).toMatchObject({ semiMajorKm: expect.closeTo(10.9, 1), azimuthDeg: 45 });
  expect(ellipses.additionalEllipse.azimuthDeg).toBe(43.59375);
  expect(preview.marks.flatMap(({ role }) => role ?? []).sort()).toEqual(['head-to', 'target']);
});

test('a Nankai text is cut into numbered pages that read as the whole', () => {
  const text = `A${'南海トラフ'.repeat(5)}`;
  const { messages, preview } = changed('nankai', { text });
  const pages = messages.map(({ hex }) => decode(fromHex(hex), NOW).fields);
  expect(pages.map(({ page, pageCount }) => `${page}/${pageCount}`)).toEqual(['1/5', '2/5', '3/5', '4/5', '5/5']);
  expect(preview.notices.map(({ ja }) => ja)).toContain(text);
  expect(composerLoad({ text: messages[1].sentence })).toMatchObject({ kind: 'nankai', exact: false });
});

const circle = { lat: 0, lon: 140, semiMajorKm: 5, semiMinorKm: 5, azimuthDeg: 0 };

test.for([
  ['eew', { depth: 512 }, 'Depth: give a whole number from 0 to 511.'],
  ['eew', { origin: NOW - 40 * DAY }, 'Origin time: give a time within two weeks of the report time.'],
  ['eew', { regions: [0] }, 'Regions warned 1: give a whole number from 1 to 80.'],
  ['tsunami', { zones: [{}, { arrival: NOW + 3 * DAY }] }, 'Zones 2, Arrival: give a time on the UTC day'],
  ['flood', { rivers: [{}, {}, {}, {}] }, 'Rivers: give a list of at most 3.'],
  ['nankai', { text: 'あ'.repeat(379) }, 'Text: give from 1 to 1134 bytes of UTF-8.'],
  ['l-alert', { onset: NOW + 20 * DAY }, 'Onset: give a time in this week or the next'],
  ['l-alert', { ellipse: { ...circle, semiMinorKm: 6 } }, 'Ellipse: give a semi-minor axis no longer'],
  ['l-alert', { additionalEllipse: { ...circle, lon: 0 } }, 'Additional ellipse: give a centre from 45°E'],
  ['overseas', { country: 111 }, 'these make it another kind (L-Alert)'],
])('%s with %j is refused by the name of the field', ([kind, values, words]) => {
  const { field, problem } = changed(kind, values);
  expect(field).toBe(Object.keys(values)[0]);
  expect(problem.en).toContain(words);
});

test('a loaded sentence composes to the same bits', () => {
  const ellipse = { lat: 35.69, lon: 139.69, semiMajorKm: 11, semiMinorKm: 6, azimuthDeg: 45 };
  for (const message of [
    eew(NOW - 90 * DAY),
    tsunami(NOW, 5, [360, 361]),
    missile(NOW, 128, { municipalities: [1100, 13101] }),
    dcx('l-alert', NOW, { ellipse, specifics: { refinement: { lat: 3, semiMajor: 5 } } }),
  ]) {
    const { exact, ...draft } = composerLoad({ text: line(message, 185, 1) });
    expect([exact, compose(draft).messages[0].hex]).toEqual([true, toHex(message)]);
  }
});

test('what cannot be loaded says why', () => {
  const problemOf = (text) => composerLoad({ text }).problem.en;
  expect(problemOf('hello')).toContain('No message found');
  expect(problemOf(line(EMPTY))).toContain('Empty message');
  expect(problemOf(toHex(eew(NOW)).replace(/^53/, '54'))).toContain('The CRC fails');
});

test('any value in any field gives a message or a refusal', () => {
  const drafts = COMPOSABLE_KINDS.map((kind) => composerExample({ kind }));
  const value = fc.oneof(fc.jsonValue({ maxDepth: 2 }), fc.nat(130));
  fc.assert(
    fc.property(fc.constantFrom(...drafts), fc.nat(), value, ({ kind, values }, pick, junk) => {
      const keys = Object.keys(values);
      const reply = compose({ kind, values: { ...values, [keys[pick % keys.length]]: junk } });
      expect(reply.problem?.en ?? reply.messages[0].hex).toMatch(/: |^[0-9A-F]{63}$/);
    }),
    { seed: 5, numRuns: 400 },
  );
});

test('three clicks on the outline of an ellipse give that ellipse, in either order of its axes', () => {
  const ellipse = { lat: 35, lon: 139, semiMajorKm: 80, semiMinorKm: 30, azimuthDeg: -30 };
  const away = ({ lon, lat }) => Math.hypot((lon - 139) * Math.cos((35 * Math.PI) / 180), lat - 35);
  const ring = ellipseRing(ellipse).map(([lon, lat]) => ({ lon, lat }));
  const side = ring.reduce((nearest, point) => (away(point) < away(nearest) ? point : nearest));
  for (const drawn of [ellipseThrough(ellipse, ring[0], side), ellipseThrough(ellipse, side, ring[0])]) {
    for (const [key, value] of Object.entries(ellipse)) expect(drawn[key], key).toBeCloseTo(value, 0);
  }
});
