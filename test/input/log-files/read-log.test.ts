import { createReadStream } from 'node:fs';
import { PassThrough, Readable } from 'node:stream';
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { InputError } from '../../../src/main/base/errors.ts';
import { toHex } from '../../../src/main/core/qzss/message.ts';
import { readLog } from '../../../src/main/input/log-files/reading/read-log.ts';
import { zipOf } from '../../support/archives.ts';
import { sharedFile } from '../../support/requirements.ts';
import { bytesOf, navPvtFrame, sfrbxFrame } from '../../support/scripted-ublox.ts';
import {
  chunked,
  chunkSizes,
  FIRST,
  joinBytes,
  ofType,
  qzqsm,
  rmc,
  SECOND,
  SEEDED,
  THIRD,
  trickyBytes,
} from '../formats/fixtures.ts';
import { bad, entriesOf, entry, read, SAVINGS } from './reading.ts';

const [A, B, C] = [FIRST, SECOND, THIRD].map(toHex);
const AT = Date.parse('2024-01-01T07:06:23Z');
const [T1, T2] = ['2024-01-01T16:06:23+09:00', '2024-01-01T16:06:24+09:00'];
const SHIFT_JIS = { 受信日時: bytesOf('8EF3 904D 93FA 8E9E'), 地震表: bytesOf('926E 906B 955C') };

const BOTH = [entry(FIRST, AT), entry(SECOND, AT + 1000)];

const LOGS = {
  stream: `# 能登半島\n${T1} ${A}\n\n${T2} ${B}\n`,
  table: `能登半島\n\nmessage,report_time,kind,timestamp\n${A},2024-01-01T07:00Z,震度,${T1}\n${B},2024-01-01T07:00Z,津波,${T2}\n`,
};
const SAVINGS_OF_LOGS = {
  ...SAVINGS,
  'in lower case': (text) => Buffer.from(text.toLowerCase()),
  'with semicolons': (text) => Buffer.from(text.replaceAll(',', ';')),
  'with tabs': (text) => Buffer.from(text.replaceAll(',', '\t')),
  'with spaces': (text) => Buffer.from(text.replace(/[,\n]/g, ' $& ')),
  'in a code fence': (text) => Buffer.from(`\`\`\`text\n${text}\`\`\`\n`),
  'with colours and NULs': (text) => Buffer.from(text.replace(A, `\x1b[32m${A}\x1b[0m`).replace(B, `${B}\0`)),
  'with quotes': (text) => Buffer.from(text.replace(/[^,\n]+/g, '"$&"')),
};

describe.each(Object.entries(LOGS))('a %s', (_, text) => {
  test.each(Object.entries(SAVINGS_OF_LOGS))('reads the same when saved %s, whole or byte by byte', async (_, save) => {
    expect(await read(save(text))).toEqual(BOTH);
    expect(await entriesOf(Readable.from(chunked(save(text), [1])))).toEqual(BOTH);
  });
});

describe('tables', () => {
  test.each([
    ['no header', [`${T1},${A}\n${T2},${B}`]],
    ['a Shift_JIS header', ['hex,x,', SHIFT_JIS.受信日時, `\n${A},`, SHIFT_JIS.地震表, `,${T1}\n${B},,${T2}`]],
    ["Excel's dates", [`sep=,\nReceived At,Message\n2024/1/1 16:06:23,${A}\n1/1/2024 4:06:24 PM,${B}\n,\n`]],
    ["Excel's day numbers", [`timestamp;message\n45292,671099537;${A}\n45292.671111111;${B}`]],
    ['date and time apart', [`date,time,hex\n2024/1/1,16:06:23,${A}\n2024/1/1,16:06:24,${B}`]],
    ['UTC named in the header', [`Time (UTC),hex\n2024/1/1 7:06:23,${A}\n2024/1/1 7:06:24,${B}`]],
    ["a report's time beside the reception's", [`time,hex,first_heard\n2020/1/1,${A},${T1}\n2020/1/1,${B},${T2}`]],
    ['commas and line ends in quotes', [`hex,text,timestamp\n${A},"a,b",${T1}\n${B},"a,\n""b""\nc",${T2}`]],
    ['colours in its first row', [`timestamp,hex\n${T1},\x1b[32m${A}\x1b[0m\n${T2},${B}`]],
    ['a stray quote', [`hex,text,timestamp\n${A},"oops,${T1}\n${B},5" deep,${T2}`]],
  ])('a table with %s is read', async (_, parts) => {
    expect(await read(...parts)).toEqual(BOTH);
  });

  test('a text of several lines may stand before the message, in the first row too', async () => {
    expect(await read(`timestamp,text,hex\n${T1},"a\nb",${A}\n${T2},"c\nd",${B}\n`)).toEqual(BOTH);
  });

  test('the satellite comes from a sentence, quoted or not, or from a prn column', async () => {
    const sentence = qzqsm(FIRST, 61).trim();
    expect(await read(`message,prn,timestamp\n${sentence},,${T1}\n"${sentence}",,${T1}\n${A},189,${T1}`)).toEqual(
      Array(3).fill(entry(FIRST, AT, 189)),
    );
  });

  test("a report's own time is never taken for the reception time", async () => {
    expect(await read(`message,report_time\n${A},${T1}`)).toEqual([entry(FIRST)]);
  });

  test('bad rows are named by line and cause, and a bad time does not cost its message', async () => {
    const rows = [`${A.replace('AB', 'AC')},${T1}`, `${A},${T1}`, `,${T1}`, `${B},01/02/2024 16:06`, `${C},06:23.1`];
    expect(await read(['message,timestamp', ...rows].join('\r\n'))).toEqual([
      bad(2, 'CRC'),
      entry(FIRST, AT),
      bad(4, 'no message in column 1'),
      bad(5, 'more than one way'),
      entry(SECOND),
      bad(6, 'not a real date'),
      entry(THIRD),
    ]);
  });

  test('a stray tab in the first row does not cost the other rows', async () => {
    const entries = await read(`message,timestamp\n${C}\tx,${T1}\n${A},${T1}\n${B},${T2}`);
    expect(entries).toEqual([bad(2, 'not a'), ...BOTH]);
  });

  test('two times and no header are refused, not guessed', async () => {
    await expect(read(`${T1},${A},${T2}\n`)).rejects.toThrow(/Line 1 has 2 times/);
  });
});

describe('streams', () => {
  const tokyo = (at) => ({ type: 'position', lat: 35.5, lon: 139.75, at });

  test("a line's own time outranks the latest GNSS time", async () => {
    expect(await read(rmc('070623'), qzqsm(FIRST), '[2024-01-01 16:06:30.123] ', qzqsm(SECOND))).toEqual([
      tokyo(AT),
      entry(FIRST, AT, 184),
      entry(SECOND, AT + 7123, 184),
    ]);
  });

  test('a title does not turn a stream into a table', async () => {
    expect(await read('NMEA\n', qzqsm(FIRST), rmc('070623'))).toEqual([
      bad(1, 'not a'),
      entry(FIRST, null, 184),
      tokyo(AT),
    ]);
  });

  test('messages before the first time of a UBX capture get that time', async () => {
    const fix = (at) => navPvtFrame({ ...tokyo(at) });
    const entries = await read(sfrbxFrame(FIRST), fix(AT), fix(AT + 1000), sfrbxFrame(SECOND));
    expect(ofType('message', entries)).toEqual([entry(FIRST, AT, 184), entry(SECOND, AT + 1000, 184)]);
  });

  test('the look-ahead for that time is bounded', async () => {
    const entries = await read(...Array(1001).fill(sfrbxFrame(FIRST)), navPvtFrame(tokyo(AT)));
    expect(ofType('message', entries).map(({ at }) => at)).toEqual(Array(1001).fill(null));
  });

  test('a long bad line, or a damaged stretch of a capture, is one bad entry', async () => {
    const cut = sfrbxFrame(FIRST).subarray(0, 20);
    expect(await read('x'.repeat(5000), '\n', cut, '\n\x01\n', sfrbxFrame(SECOND), cut)).toEqual([
      bad(1, 'not a'),
      bad(null, 'damaged'),
      entry(SECOND, null, 184),
      bad(null, 'damaged'),
    ]);
  });

  test.each([
    ['sentence', qzqsm(FIRST), qzqsm(SECOND)],
    ['hex line', `${A}\r`, `${B}\r`],
    ['row', `message,timestamp\n${A},${T1}\n`, `${B},${T2}\n`],
    ['UBX frame with no time in sight', sfrbxFrame(FIRST), sfrbxFrame(SECOND)],
  ])('a live pipe gives each %s without waiting for more', async (_, first, second) => {
    const pipe = new PassThrough();
    const batches = readLog(pipe)[Symbol.asyncIterator]();
    pipe.write(first);
    expect((await batches.next()).value).toMatchObject([{ message: FIRST }]);
    pipe.write(second);
    expect((await batches.next()).value).toMatchObject([{ message: SECOND }]);
    await batches.return();
    expect(pipe.destroyed).toBe(true);
  });
});

describe('unusable input', () => {
  async function* endless(head, filler) {
    yield Buffer.from(head);
    for (;;) yield Buffer.alloc(65_536, filler);
  }

  test('an empty file has no entries', async () => {
    expect(await read()).toEqual([]);
  });

  test.each([
    ['a gzip file inside another', () => read(gzipSync(gzipSync(A))), /inside another/],
    [
      'a gzip file past the limit',
      () => entriesOf(Readable.from([gzipSync(`${A}\n`.repeat(20_000))]), 2 ** 20),
      /limit of 1 MiB/,
    ],
    ['a workbook', () => read(zipOf({ '[Content_Types].xml': '<Types/>' })), /save the sheet as CSV/],
    ['endless input that is no log', () => entriesOf(endless('', 'no log\n')), /first 1 MiB/],
    ['an endless row', () => entriesOf(endless(`${T1},${A}\n`, 'x')), /line 2 is longer than the limit of 64 KiB/],
  ])('%s is refused with its cause', async (_, attempt, cause) => {
    const error = await attempt().catch((thrown) => thrown);
    expect(error).toBeInstanceOf(InputError);
    expect(error.message).toMatch(cause);
  });

  test('no mix of rows and junk crashes the reader, and chunking changes nothing', async () => {
    const part = fc.oneof(
      trickyBytes(20),
      fc.constantFrom(A, T1, qzqsm(FIRST), 'message,timestamp\n', ',', ';', '"', '\n', '\r'),
    );
    const outcome = (chunks) =>
      entriesOf(Readable.from(chunks)).catch((error) => {
        if (error instanceof InputError) return error.message;
        throw error;
      });
    await fc.assert(
      fc.asyncProperty(fc.array(part, { maxLength: 40, size: 'max' }), chunkSizes, async (parts, sizes) => {
        const bytes = joinBytes(...parts);
        expect(await outcome(chunked(bytes, sizes))).toEqual(await outcome([bytes]));
      }),
      SEEDED,
    );
  });
});

describe('real logs', () => {
  const sample = (context, name) => entriesOf(createReadStream(sharedFile(context, `samples/receivers/${name}`)));

  test('the Noto table gives 246 messages at their reception times', async (context) => {
    const entries = await sample(context, 'noto-2024-01.csv');
    expect(entries).toEqual(Array(246).fill(entry(expect.any(Uint8Array), expect.any(Number))));
    expect(entries[0].at).toBe(AT);
  });

  test('every message of the ZED-F9P capture has a time, the first ones too', async (context) => {
    const entries = await sample(context, 'f9p-2023-09-19.ubx');
    const minutes = entries.map(({ at }) => new Date(at).toISOString().slice(0, 16));
    expect(new Set(minutes)).toEqual(new Set(['2023-09-19T11:44']));
    expect(ofType('message', entries)).toHaveLength(148);
  });
});
