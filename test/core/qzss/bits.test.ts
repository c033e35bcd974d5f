import { execFileSync } from 'node:child_process';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { allZero, isSet, readBits } from '../../../src/main/core/qzss/bits.ts';
import { decode } from '../../../src/main/core/qzss/decode.ts';
import { encode } from '../../../src/main/core/qzss/encode.ts';
import { fromHex, toHex } from '../../../src/main/core/qzss/message.ts';
import { qzqsmFramer } from '../../../src/main/input/formats/framers/qzqsm.ts';
import { PROJECT } from '../../support/requirements.ts';

const SEEDED = { seed: 1, numRuns: 2000 };
const anyBytes = fc.uint8Array({ minLength: 32, maxLength: 32 });
const binaryOf = (bytes) => [...bytes].map((byte) => byte.toString(2).padStart(8, '0')).join('');
const HEX = toHex(encode('hypocentre', { reportTime: { month: 1, day: 1 }, magnitude: 76, notices: [101] }));

test('bits of any place and width read as their binary digits do', () => {
  const property = fc.property(anyBytes, fc.nat(200), fc.integer({ min: 1, max: 52 }), (bytes, offset, width) => {
    const digits = binaryOf(bytes).slice(offset, offset + width);
    expect(readBits(bytes, offset, width)).toBe(Number.parseInt(digits, 2));
    expect(allZero(bytes, offset, width)).toBe(!digits.includes('1'));
    expect(isSet(bytes, offset)).toBe(digits[0] === '1');
  });
  fc.assert(property, SEEDED);
});

test('hex is written as Buffer writes it, in capitals and without the last digit', () => {
  const property = fc.property(anyBytes, (bytes) => {
    expect(toHex(bytes)).toBe(Buffer.from(bytes).toString('hex').toUpperCase().slice(0, 63));
  });
  fc.assert(property, SEEDED);
});

test('no other character passes for a hex digit, at any place', () => {
  expect(fromHex(`${HEX}0`)).toEqual(fromHex(HEX.toLowerCase()));
  expect(fromHex(HEX)).not.toBeNull();
  for (const character of ['G', '_', ' ', 'İ', '０']) {
    for (let index = 0; index < 64; index++) {
      expect(fromHex(HEX.slice(0, index) + character + HEX.slice(index + 1))).toBeNull();
    }
  }
});

test.for([
  ['a changed digit', `0${HEX.slice(1)}`, 'crc'],
  ['a letter that is no digit', `Z${HEX.slice(1)}`, null],
  ['too few digits', HEX.slice(1), null],
  ['too many digits', `${HEX}00`, null],
])('a sentence with %s is not read', ([, hex, verdict]) => {
  expect(qzqsmFramer(`$QZQSM,56,${hex}*00`)).toBe(verdict);
});

test('a program that forbids making code from strings gets the same fields', () => {
  const program = `
    import { decode } from './src/main/core/qzss/decode.ts';
    import { fromHex } from './src/main/core/qzss/message.ts';
    console.log(JSON.stringify(decode(fromHex('${HEX}'), 0).fields));`;
  const flags = ['--disallow-code-generation-from-strings', '--input-type=module', '--eval', program];
  const printed = execFileSync(process.execPath, flags, { cwd: PROJECT, encoding: 'utf8' });
  expect(printed.trim()).toBe(JSON.stringify(decode(fromHex(HEX), 0).fields));
});
