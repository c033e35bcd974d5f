import { Readable } from 'node:stream';
import { gzipSync } from 'node:zlib';
import { expect } from 'vitest';
import { readLog } from '../../../src/main/input/log-files/reading/read-log.ts';
import { joinBytes } from '../formats/fixtures.ts';

export const entry = (message, at = null, prn = null) => ({ type: 'message', message, prn, at });
export const bad = (line, words) => ({
  type: 'bad',
  line,
  cause: { en: expect.stringContaining(words), ja: expect.stringMatching(/[ぁ-ん]/) },
});

export async function entriesOf(input, maxUnpackedBytes = undefined) {
  const entries = [];
  for await (const batch of readLog(input, { maxUnpackedBytes })) entries.push(...batch);
  // What a time leaves open is tested by how it is then dated.
  return entries.map(({ stamp, ...rest }) => rest);
}
export const read = (...parts) => entriesOf(Readable.from([joinBytes(...parts)]));

/** What can befall any text file. */
export const SAVINGS = {
  'as UTF-8': (text) => Buffer.from(text),
  'with a byte-order mark': (text) => Buffer.from(`\ufeff${text}`),
  'as UTF-16': (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
  'as UTF-16 without a mark': (text) => Buffer.from(text, 'utf16le'),
  'as big-endian UTF-16 without a mark': (text) => Buffer.from(text, 'utf16le').swap16(),
  'with CRLF': (text) => Buffer.from(text.replaceAll('\n', '\r\n')),
  'with CR': (text) => Buffer.from(text.replaceAll('\n', '\r')),
  'with no last line end': (text) => Buffer.from(text.trim()),
  'with gzip': (text) => gzipSync(text),
  'as UTF-16 with gzip': (text) => gzipSync(Buffer.from(`\ufeff${text}`, 'utf16le')),
};
