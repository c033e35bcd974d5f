import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { framed } from '../../src/main/core/qzss/encode.ts';
import { createNarrator, decode, encode, parse, toSentence } from '../../src/main/library.ts';
import { builtPackage, runCommand } from '../support/command.ts';
import { dcr, missile, tsunami } from '../support/reports.ts';
import { PROJECT } from '../support/requirements.ts';
import { scratchFolder } from '../support/scratch.ts';
import { outputOf } from './installing.ts';

const AT = new Date('2024-01-01T07:12:00Z');
const WARNING = tsunami(AT.getTime(), 3, [360]);
const SENTENCE = toSentence(WARNING, 184);
const HEX = SENTENCE.slice(10, 73);

describe('the library', () => {
  test('reads a sentence, a log line and bare hex', () => {
    expect(parse(`${SENTENCE}\r\n`)).toEqual({ message: WARNING, prn: 184 });
    expect(parse(`2024-01-01T07:12:00Z ${SENTENCE}`)).toEqual({ message: WARNING, prn: 184 });
    expect(parse(HEX.toLowerCase())).toEqual({ message: WARNING, prn: null });
  });

  test('agrees with the decode command, even on reports that have been through JSON', async () => {
    const page = (number, text) =>
      dcr('nankai', AT.getTime(), { page: number, pageCount: 2, text: [...Buffer.from(text)] });
    const pages = [page(1, '南海トラフで'), page(2, '調査を開始。')];
    const messages = [WARNING, missile(AT.getTime(), 1, { prefectures: [1] }), ...pages];
    const input = messages.map((message) => `${toSentence(message)}\n`).join('');
    const { stdout } = await runCommand(['decode', '--json', '--lang', 'ja', '--at', AT.toISOString()], { input });
    const printed = stdout.trim().split('\n');

    const word = createNarrator('ja');
    const ours = messages.map((message) => {
      const { identity: _, ...report } = JSON.parse(JSON.stringify(decode(message, AT)));
      return { ...report, text: word(report) };
    });
    expect(printed.map((line) => JSON.parse(line))).toMatchObject(ours);
    expect(ours.at(-1).text).toContain('南海トラフで調査を開始。');
  });

  test('encodes what it decoded to the same message, and knows a repeat', () => {
    const { kind, fields, identity } = decode(WARNING, AT);
    expect(encode(kind, fields)).toEqual(WARNING);
    expect(decode(framed(WARNING, { turn: 1, reserved: 9 }), AT).identity).toBe(identity);
  });

  test('decodes positioning traffic to null', () => {
    expect(decode(framed(new Uint8Array(32).fill(47 << 2, 1, 2)), AT)).toBeNull();
  });

  test.for([
    ['other text', () => parse('$GNRMC,,V*00'), /neither a \$QZQSM sentence/],
    ['bytes as text', () => parse(WARNING), /must be a string/],
    ['damaged hex', () => parse(`0${HEX.slice(1)}`), /CRC/],
    ['a damaged sentence', () => parse(SENTENCE.replace(',53', ',54')), /CRC/],
    ['a damaged message', () => decode(WARNING.with(9, WARNING[9] ^ 1), AT), /CRC/],
    ['a short message', () => toSentence(WARNING.slice(1)), /32 bytes/],
    ['no time of reception', () => decode(WARNING), /valid Date/],
    ['an unknown language', () => createNarrator('fr'), /ja or en/],
    ['an unknown kind', () => encode('toString', {}), /no kind of report "toString"/],
    ['a value that does not fit', () => encode('tsunami', { warning: 16 }), /tsunami\.warning/],
    ['a sentence id for a PRN', () => toSentence(WARNING, 56), /56 is not the PRN/],
  ])('refuses %s and names the cause', ([, call, cause]) => {
    expect(call).toThrow(cause);
  });
});

/** A project with the built package and, of its dependencies, only the types, so no native module can load. */
function consumer(files) {
  const folder = scratchFolder();
  for (const part of ['package.json', 'out/main', 'out/types']) {
    cpSync(join(builtPackage(), part), join(folder, 'node_modules', 'qzss-monitor', part), { recursive: true });
  }
  const types = join('node_modules', '@types', 'geojson');
  cpSync(join(PROJECT, types), join(folder, types), { recursive: true });
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
  return folder;
}

const manual = readFileSync(join(PROJECT, 'docs', 'reference', 'library.md'), 'utf8');
const [, EXAMPLE, PRINTED] = /```js\n(.*?)```.*?```text\n(.*?)```/s.exec(manual);

describe('the built library', () => {
  test("runs the manual's example by import and by require on the system's Node", async () => {
    const required = EXAMPLE.replace(/import (.*) from (.*);/, 'const $1 = require($2);');
    const names = "console.log(Object.keys(require('qzss-monitor')).sort().join())";
    const folder = consumer({ 'example.mjs': EXAMPLE, 'example.cjs': required });
    expect(await outputOf('node', ['example.mjs'], folder)).toBe(PRINTED);
    expect(await outputOf('node', ['example.cjs'], folder)).toBe(PRINTED);
    expect(await outputOf('node', ['-e', names], folder)).toBe('createNarrator,decode,encode,parse,toSentence\n');
  });

  test.for(['node16', 'preserve'])('has declarations that hold under strict tsc with module %s', async (module) => {
    const source = `${EXAMPLE}
      import type { Ellipse, Fields, Kind, Language, Message, Reception, Report } from 'qzss-monitor';
      export type Promised = [Ellipse, Fields<'eew'>, Kind, Language, Message, Reception];
      export const zonesOf = (any: Report): number[] =>
        any.kind === 'tsunami' ? any.fields.zones.map(({ zone }) => zone) : [];
      // @ts-expect-error: an early warning has no zones.
      export const none = (warning: Report<'eew'>) => warning.fields.zones;
      // @ts-expect-error: a height is a code.
      encode('tsunami', { zones: [{ height: '3 m' }] });
      // @ts-expect-error: there is no such language.
      createNarrator('fr');`;
    const compilerOptions = { strict: true, noEmit: true, skipLibCheck: false, module, target: 'es2022', types: [] };
    const folder = consumer({ 'a.mts': source, 'b.cts': source, 'tsconfig.json': JSON.stringify({ compilerOptions }) });
    const tsc = join(PROJECT, 'node_modules', 'typescript', 'bin', 'tsc');
    expect(await outputOf(process.execPath, [tsc], folder)).toBe('');
  });
});
