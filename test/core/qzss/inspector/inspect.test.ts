import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { writeBits } from '../../../../src/main/core/qzss/bits.ts';
import { encode, framed } from '../../../../src/main/core/qzss/encode.ts';
import { fieldsOf } from '../../../../src/main/core/qzss/inspector/fields.ts';
import { KINDS, kindOf } from '../../../../src/main/core/qzss/kinds.ts';
import { toHex } from '../../../../src/main/core/qzss/message.ts';
import { inspect } from '../../../../src/main/input/formats/inspect-text.ts';
import { ALERT_KINDS, DCR_KINDS } from '../../../../src/shared/report.ts';
import { dcx, EMPTY, eew, line, tsunami } from '../../../support/reports.ts';
import { sharedFile } from '../../../support/requirements.ts';

const AT = Date.UTC(2024, 0, 1, 7, 10);
const HEX = toHex(tsunami(AT, 5, [360]));
const fieldNamed = (message, name) => fieldsOf(message).find((field) => field.name.en === name);

test('the fields of every kind cover each of the 250 bits once, whatever the bits hold', () => {
  const headings = [
    ...Array.from({ length: 16 }, (_, category) => [
      [8, 6, 43],
      [17, 4, category],
    ]),
    ...[1, 2, 3, 4, 9].map((provider) => [
      [8, 6, 44],
      [26, 9, 111],
      [35, 5, provider],
    ]),
    [[8, 6, 44]],
    [[8, 6, 50]],
  ];
  const noise = fc.sample(fc.uint8Array({ minLength: 32, maxLength: 32 }), { seed: 4, numRuns: 25 });
  const messages = headings.flatMap((heading) =>
    noise.map((bytes) => {
      const message = Uint8Array.from(bytes);
      for (const [offset, width, value] of heading) writeBits(message, offset, width, value);
      return message;
    }),
  );
  const everyBit = Array.from({ length: 250 }, (_, bit) => bit).join();
  for (const message of [...messages, EMPTY]) {
    const covered = fieldsOf(message).flatMap(({ offset, width }) =>
      Array.from({ length: width }, (_, n) => offset + n),
    );
    expect(covered.join()).toBe(everyBit);
  }
  expect(new Set(messages.map(kindOf))).toEqual(new Set(ALERT_KINDS));
});

test.for(DCR_KINDS)('the fields of %s lie where the format reference puts them', (kind, context) => {
  const reference = readFileSync(sharedFile(context, 'reference/mt43.md'), 'utf8');
  const section = reference.split(/^#+ /m).find((text) => text.startsWith(`${KINDS[kind].code} `));
  const [, count, first, stride] = (section.match(/(\d+) slots at (\d+)\+(\d+)i/) ?? []).map(Number);
  const frame = [...reference.matchAll(/^\| (\d+) \| (\d+) \|/gm)].map(([, offset, width]) => [+offset, +width]);
  const body = [...section.matchAll(/(?<=\s)(\+?)(\d+)\/\**(\d+)/g)].flatMap(([text, inSlot, offset, width]) => {
    // An hour and a minute, not a place.
    if (text === '30/62') return [];
    if (!inSlot) return [[+offset, +width]];
    return Array.from({ length: count }, (_, slot) => [first + slot * stride + +offset, +width]);
  });
  if (kind === 'volcano') body.push([first, count * stride]);

  const fields = fieldsOf(encode(kind, {}));
  const edges = [...fields.map(({ offset }) => offset), 250];
  for (const [offset, width] of [...frame, ...body])
    expect(edges).toEqual(expect.arrayContaining([offset, offset + width]));
  const declared = fields.filter(({ offset, name }) => offset >= 43 && offset < 214 && name.en !== 'Spare');
  const total = (widths) => widths.reduce((sum, width) => sum + width);
  expect(total(declared.map(({ width }) => width))).toBe(total(body.map(([, width]) => width)));
  expect(declared.filter(({ symbol }) => symbol === null)).toEqual([]);
});

test('a field has its symbol, raw value and meaning', () => {
  expect(fieldNamed(tsunami(AT, 3, [360]), 'Warning')).toMatchObject({
    symbol: 'Dw',
    raw: '3',
    meaning: { ja: '津波警報' },
  });
  expect(fieldNamed(tsunami(AT, 3, [360]), 'Tsunami zone 2')).toMatchObject({ unused: true, meaning: { en: 'empty' } });
  expect(fieldNamed(eew(AT), 'Regions warned').meaning.en).toMatch(/Niigata.*Toyama.*Ishikawa/);
  const ellipse = { lat: 35, lon: 139, semiMajorKm: 11, semiMinorKm: 6, azimuthDeg: 45 };
  const flood = dcx('l-alert', AT, { ellipse });
  expect(fieldNamed(flood, 'Ellipse: azimuth')).toMatchObject({
    symbol: 'A16',
    offset: 123,
    raw: '48',
    meaning: { en: '45°' },
  });
  expect(fieldNamed(flood, 'Onset: minute of the week').meaning.en).toBe('Monday 07:10 UTC');
});

test.for([
  ['a sentence', line(tsunami(AT, 5, [360]))],
  ['small letters in quotes', ` "${HEX.toLowerCase()}0" `],
  ['a folded line', `${HEX.slice(0, 30)}\n${HEX.slice(30)}`],
  ['a byte array', `${HEX}0`.replace(/../g, '0x$&, ')],
  ['a row of a table', `${HEX},2024-01-01T07:10:00Z,津波`],
])('%s is inspected and worded', ([, text]) => {
  const inspection = inspect(text, AT);
  expect(inspection).toMatchObject({ hex: HEX, crcPasses: true, problems: [] });
  expect(inspection.wording.ja).toContain('大津波警報');
});

test('a message whose CRC fails says so, has no wording, and still shows its bits', () => {
  const inspection = inspect(`$QZQSM,56,${HEX.slice(0, 50)}F${HEX.slice(51)}*00`, AT);
  expect(inspection).toMatchObject({ crcPasses: false, wording: null });
  expect(inspection.problems[0].en).toContain('CRC fails');
  expect(inspection.bits.slice(200, 204)).toBe('1111');
  expect(inspection.fields.at(-1).meaning.en).toMatch(/^fails/);
});

test('a bad checksum, further messages and other traffic are pointed out, and other text is nothing', () => {
  const problemOf = (text) => inspect(text, AT).problems[0].en;
  expect(problemOf(line(eew(AT)).replace(',56,', ',57,'))).toContain('checksum');
  expect(problemOf(`${HEX}\n${HEX}`)).toContain('several');
  expect(problemOf(toHex(framed(new Uint8Array(32).fill(50 << 2))))).toContain('type 50');
  expect(inspect('hello', AT)).toBeNull();
});
