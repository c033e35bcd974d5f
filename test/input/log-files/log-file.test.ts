import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { readLogFile } from '../../../src/main/input/log-files/reading/log-file.ts';
import { T0 } from '../../support/engine-desk.ts';
import { eew, line } from '../../support/reports.ts';
import { scratchFolder } from '../../support/scratch.ts';

const LINES = 20_000;
const log = line(eew(T0)).repeat(LINES);
const packed = gzipSync(log);

async function read(content, maxUnpackedBytes) {
  const file = join(scratchFolder(), 'log');
  writeFileSync(file, content);
  const found = { messages: 0, error: null };
  try {
    for await (const entries of readLogFile(file, { maxUnpackedBytes })) {
      found.messages += entries.filter(({ type }) => type === 'message').length;
    }
  } catch (error) {
    found.error = error.message;
  }
  return found;
}

test('a gzip file past the limit is refused before any of it is given out, in one member or in two', async () => {
  const refusal = { messages: 0, error: expect.stringContaining('holds more than the limit') };
  expect(await read(packed, log.length - 1)).toEqual(refusal);
  expect(await read(Buffer.concat([packed, packed]), log.length)).toEqual(refusal);
});

test('a gzip file at the limit, one that has lost its trailer, and a larger plain file are read whole', async () => {
  const whole = { messages: LINES, error: null };
  expect(await read(packed, log.length)).toEqual(whole);
  expect(await read(packed.subarray(0, -6), log.length)).toEqual(whole);
  expect(await read(log, 1000)).toEqual(whole);
});
