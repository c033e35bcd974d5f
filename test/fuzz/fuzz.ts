import { InputError } from '../../src/main/base/errors.ts';
import { diceOf } from '../support/dice.ts';

/** How many times longer than usual a campaign runs. */
const SCALE = Number(process.env.QZSS_FUZZ ?? 1);
export const PATIENCE = { timeout: 60_000 * SCALE };

const TOKENS = [
  ...'\0\r\n\t "\'\\,;:#$*=/<>&[]{}-+.09'.split(''),
  ...['-1', '00', '13', '24', '60', '99', '9999', '1e999', '99999999999999999999', 'NaN', 'null', '////', '\r\n'],
  ...['__proto__', 'constructor', '\ufeff', '１２', '𠮷', '&#0;', '<![CDATA[', '0000-00-00', '+99:99'],
];
const VALUES = [
  ...[null, true, false, '', ' ', '0', 'x'.repeat(300), '\0', '\ud800', '"*(', '__proto__', 'constructor', 'toString'],
  ...[0, 1, -1, 0.5, 47, 90, -180, 255, 2 ** 31, 2 ** 53 - 1, 1 - 2 ** 53, 8e12, 8.64e15, 1e308, -1e308, 5e-324],
  ...[[], [[]], [null], {}, { length: 1e9 }, { toString: 0 }],
];

function changedOnce(bytes, dice) {
  const at = dice.below(bytes.length + 1);
  const length = 1 + dice.below(dice.pick([2, 8, 200]));
  const spliced = (removed, added = '') =>
    Buffer.concat([bytes.subarray(0, at), Buffer.from(added), bytes.subarray(at + removed)]);
  const text = bytes.toString('latin1');
  const replaced = (pattern, replacement) => {
    const match = dice.pick([...text.matchAll(pattern)]);
    if (!match) return bytes;
    const [before, after] = [bytes.subarray(0, match.index), bytes.subarray(match.index + match[0].length)];
    return Buffer.concat([before, Buffer.from(replacement(match[0]), 'latin1'), after]);
  };
  return dice.pick([
    () => spliced(1, [bytes[at] ^ (1 << dice.below(8))]),
    () => spliced(length),
    () => spliced(length, dice.bytes(length)),
    () => spliced(dice.below(3), dice.pick(TOKENS)),
    () => spliced(0, bytes.subarray(dice.below(bytes.length)).subarray(0, length)),
    () => spliced(0, dice.pick(TOKENS).repeat(length * 10)),
    () => bytes.subarray(0, at),
    // These keep the syntax, and so reach the code behind the parser.
    () => replaced(/\d/g, () => dice.pick([...'0123456789/'])),
    () => replaced(/\d+/g, (digits) => dice.pick([...'019/']).repeat(digits.length)),
    () => replaced(/\d+/g, () => dice.pick(TOKENS)),
    () => replaced(/.+\n/g, (line) => line.repeat(dice.pick([0, 2]))),
  ])();
}

/** Bytes or text with one to three changes. */
export function mutated(input, dice) {
  let bytes = Buffer.from(input);
  for (let changes = dice.pick([1, 1, 2, 3]); changes > 0; changes--) bytes = changedOnce(bytes, dice);
  return bytes;
}

/** A JSON value with one part of it replaced, dropped or doubled. */
export function mutatedValue(value, dice) {
  const keys = value !== null && typeof value === 'object' ? Object.keys(value) : [];
  if (keys.length === 0 || dice.oneIn(20)) {
    if (typeof value === 'string' && dice.oneIn(2)) return mutated(value, dice).toString();
    return typeof value === 'number' && dice.oneIn(3) ? value + dice.below(21) - 10 : dice.pick(VALUES);
  }
  const key = dice.pick(keys);
  const entries = Object.entries(value).flatMap(([name, part]) => {
    if (name !== key) return [[name, part]];
    return dice.oneIn(8) ? Array(dice.pick([0, 2])).fill([name, part]) : [[name, mutatedValue(part, dice)]];
  });
  return Array.isArray(value) ? entries.map(([, part]) => part) : Object.fromEntries(entries);
}

/** A JSON file, damaged in its structure or in its bytes. */
export const mutatedJson = (value, dice) =>
  dice.oneIn(4)
    ? mutated(JSON.stringify(value, null, 1), dice)
    : Buffer.from(JSON.stringify(mutatedValue(value, dice)));

/**
 * Gives `read` the inputs that `make` makes. It may refuse one with an InputError; anything else that it throws fails
 * the test, with the input. Some input must get through, or the campaign would have tried only the first check.
 */
export async function fuzz(seed, runs, make, read) {
  const dice = diceOf(seed);
  const findings = new Map();
  let accepted = 0;
  for (let run = 0; run < runs * SCALE; run++) {
    const input = make(dice);
    try {
      if ((await read(input, dice)) !== false) accepted++;
    } catch (error) {
      if (error instanceof InputError) continue;
      const place = error.stack.match(/(src|test)\/\S+/)?.[0];
      const shown = JSON.stringify(Buffer.isBuffer(input) ? input.toString() : input).slice(0, 1500);
      if (!findings.has(place)) findings.set(place, `Run ${run}: ${error.stack.slice(0, 900)}\nInput: ${shown}`);
    }
  }
  if (findings.size > 0) throw new Error([...findings.values()].join('\n\n'));
  if (accepted === 0) throw new Error('Every input was refused.');
}

/** Wording with a hole in it, or a number that is none, which JSON would turn into null. */
export function checkWhole(value) {
  JSON.stringify(value, (key, part) => {
    const isHole =
      typeof part === 'number'
        ? !Number.isFinite(part)
        : (key === 'ja' || key === 'en') && /undefined|NaN|Infinity|\[object/.test(part);
    if (isHole) throw new Error(`${key} is ${part}`);
    return part;
  });
}
