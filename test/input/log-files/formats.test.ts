// The files are written here from the formats' descriptions, with no code of the readers.
import { readFileSync } from 'node:fs';
import { Readable } from 'node:stream';
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { readRecording } from '../../../src/main/input/log-files/dating/replay-timeline.ts';
import { readLog } from '../../../src/main/input/log-files/reading/read-log.ts';
import { dcx, tsunami } from '../../support/reports.ts';
import { sharedFile } from '../../support/requirements.ts';
import { chunked, FIRST, joinBytes, qzqsm, SECOND, sbfBlock, THIRD } from '../formats/fixtures.ts';
import { bad, entriesOf, entry, read, SAVINGS } from './reading.ts';

const hex64 = (message) => Buffer.from(message).toString('hex').toUpperCase();
const hex = (message) => hex64(message).slice(0, 63);
const spoiled = (message) => message.map((byte, index) => (index === 9 ? byte ^ 1 : byte));
const [WEEK, SECOND_OF_WEEK, AT] = [2436, 345_618, Date.parse('2026-09-17T00:00:00Z')];

const sbf = (message, fields) => sbfBlock(message, { week: WEEK, milliseconds: SECOND_OF_WEEK * 1000, ...fields });

const l1sRecord = (message, second) =>
  Buffer.from((WEEK * 0x100000 + SECOND_OF_WEEK + second).toString(16) + hex64(message), 'hex');

const sbsLine = (prn, message) => {
  const bits = Buffer.from(message.subarray(0, 29));
  bits[28] &= 0xc0;
  return `${WEEK} ${SECOND_OF_WEEK} ${prn} 43 : ${hex64(bits)}\n`;
};

describe.each([
  [
    'SBF',
    joinBytes(
      sbf(THIRD, { number: 4020 }),
      sbf(FIRST),
      sbf(SECOND, { number: 4228 + 0x2000, milliseconds: 345_619_000 }),
    ),
    [entry(FIRST, AT, 184), entry(SECOND, AT + 1000, 184)],
  ],
  [
    'SBF from before the receiver knew the time, among NMEA',
    joinBytes(sbf(FIRST, { week: 65_535, milliseconds: 2 ** 32 - 1, svid: 187 }), qzqsm(SECOND)),
    [entry(FIRST, null, 189), entry(SECOND, null, 184)],
  ],
  [
    'damaged SBF',
    joinBytes(sbf(FIRST), spoiled(sbf(THIRD)), sbf(SECOND), sbf(spoiled(THIRD))),
    [entry(FIRST, AT, 184), bad(null, 'damaged'), entry(SECOND, AT, 184), bad(null, 'CRC')],
  ],
  [
    'an .l1s archive',
    joinBytes([186], ...Array.from({ length: 100 }, (_, second) => l1sRecord(FIRST, second))),
    Array.from({ length: 100 }, (_, second) => entry(FIRST, AT + second * 1000, 186)),
  ],
  [
    'a damaged .l1s archive',
    joinBytes([184], l1sRecord(spoiled(FIRST), 0), l1sRecord(SECOND, 1), [1, 2, 3]),
    [bad(null, 'record 1: the message fails'), entry(SECOND, AT + 1000, 184), bad(null, 'record 3: cut short')],
  ],
  [
    'a Pocket SDR log',
    joinBytes(
      `$NAV,11.000,S137,L1CA,137,0,250,${hex64(THIRD)}\n$NAV,12.345,J02,L1S,184,0,250,${hex64(FIRST)}\n`,
      `$NAV,13.345,J07,L1S,189,2,250,${hex64(SECOND)}\n$NAV,14.345,J07,L1S,189,2,250,${hex64(spoiled(SECOND))}\n`,
    ),
    [entry(FIRST, null, 184), entry(SECOND, null, 189), bad(4, 'CRC')],
  ],
  [
    'an older Pocket SDR log',
    joinBytes(`$SBAS,11.000,L1CA,137,${hex64(THIRD)}\n$SBAS,12.000,L1S,184,${hex64(FIRST)}\n`),
    [entry(FIRST, null, 184)],
  ],
  [
    "RTKLIB's .sbs, which has no CRC",
    joinBytes(sbsLine(137, THIRD), sbsLine(186, FIRST), `${sbsLine(186, SECOND).slice(0, -9)}\n`),
    [entry(FIRST, AT, 186), bad(3, 'damaged')],
  ],
  [
    "qzsl6tool's records, with SBAS among them",
    joinBytes([137], THIRD, [186], FIRST, [184], spoiled(SECOND), [189], SECOND),
    [entry(FIRST, null, 186), bad(null, 'record 3: the message fails'), entry(SECOND, null, 189)],
  ],
  [
    'a capture from gpsd',
    joinBytes('{"class":"VERSION","release":"3.22"}\r\n', qzqsm(FIRST)),
    [entry(FIRST, null, 184)],
  ],
])('%s', (_, bytes, expected) => {
  test('is read whole, byte by byte, and from gzip', async () => {
    for (const file of [bytes, gzipSync(bytes)]) {
      expect(await read(file)).toEqual(expected);
      expect(await entriesOf(Readable.from(chunked(file, [1])))).toEqual(expected);
    }
  });
});

describe('gzip', () => {
  const packed = gzipSync(qzqsm(FIRST));

  test('files that were joined are all read', async () => {
    expect(await read(packed, gzipSync(qzqsm(SECOND)))).toMatchObject([{ message: FIRST }, { message: SECOND }]);
  });

  test('a file that is cut short gives what it has, and says so', async () => {
    expect(await read(packed.subarray(0, -6))).toEqual([entry(FIRST, null, 184), bad(null, 'gzip file is cut short')]);
  });

  test('a file that is damaged from the start says so', async () => {
    expect(await read(packed.subarray(0, 10), Buffer.alloc(3000, 0xff))).toEqual([bad(null, 'damaged')]);
  });
});

describe('our exports', () => {
  const iso = (at) => new Date(at).toISOString().replace('.000', '');
  const rows = [
    {
      message: FIRST,
      receptions: [
        [184, AT + 250, AT + 60_000, 12],
        [189, AT + 4000, AT + 90_000, 3],
      ],
    },
    { message: SECOND, receptions: [[null, AT + 5000, AT + 5000, 1]] },
  ].map(({ message, receptions }) => ({
    message,
    firstAt: receptions[0][1],
    lastAt: receptions.at(-1)[2],
    count: receptions.reduce((sum, each) => sum + each[3], 0),
    receptions: receptions.map(([prn, firstAt, lastAt, count]) => ({ prn, firstAt, lastAt, count })),
  }));
  const expected = rows.map(({ message, firstAt, ...summary }) => ({
    ...entry(message, firstAt, summary.receptions[0].prn),
    summary,
  }));
  const json = ({ message, ...rest }) =>
    JSON.stringify({ kind: '津波', hex: hex(message), ...rest }, (key, value) =>
      key.endsWith('At') ? iso(value) : value,
    );
  const items = ({ receptions }) =>
    receptions
      .map(({ prn, count, firstAt, lastAt }) => `${prn ?? 0}*${count}@${iso(firstAt)}/${iso(lastAt)}`)
      .join(' ');
  const feature = (row) => `{"type":"Feature","geometry":null,"properties":${json(row)}}`;
  const csv = (time, delimiter) =>
    [
      'firstAt,lastAt,count,satellites,kind,drill,time,areas,text,hex,receptions'.split(','),
      ...rows.map((row) => [
        time(row.firstAt),
        time(row.lastAt),
        row.count,
        '184 189',
        'tsunami',
        'FALSE',
        '',
        '"能登, 佐渡"',
        `"津波\ntime,""date""\n${hex(THIRD)}\n以上"`,
        hex(row.message),
        items(row),
      ]),
    ]
      .map((cells) => `${cells.join(delimiter)}\n`)
      .join('');
  const EXPORTS = {
    NDJSON: rows.map((row) => `${json(row)}\n`).join(''),
    GeoJSON: `{"type":"FeatureCollection","features":[\n${[rows[0], ...rows].map(feature).join(',\n')}\n]}\n`,
    CAP: `<?xml version="1.0"?>\n<feed>\n${rows.map((row) => `<alert xmlns="urn:oasis:names:tc:emergency:cap:1.2">\n<description>\n${hex(THIRD)}\n</description>\n<parameter><valueName>qzss-monitor</valueName><value>${hex(row.message)} ${items(row)}</value></parameter>\n</alert>\n`).join('')}</feed>\n`,
    'a JSON array': `[${rows.map(json)}]`,
    'GeoJSON on one line': `{"type":"FeatureCollection","features":[${rows.map(feature)}]}`,
    CSV: csv(iso, ','),
    'CSV from Excel': csv(() => '2026/9/17 9:00', ','),
    'CSV from a European Excel': csv(() => '01.02.2026 09:00', ';'),
    "Excel's Unicode text": csv(() => '00:00.3', '\t'),
  };

  EXPORTS['indented GeoJSON'] = JSON.stringify(JSON.parse(EXPORTS.GeoJSON), null, 2);
  EXPORTS['an indented array'] = JSON.stringify(JSON.parse(EXPORTS['a JSON array']), null, '\t');
  EXPORTS['CAP from an XML editor'] = EXPORTS.CAP.replaceAll('><', '>\n  <');

  test.each(Object.entries(EXPORTS))('%s keeps every reception, however it is saved', async (_, text) => {
    for (const [how, save] of Object.entries(SAVINGS)) {
      expect(await read(save(text)), how).toEqual(expected);
      expect(await entriesOf(Readable.from(chunked(save(text), [7]))), how).toEqual(expected);
    }
  });

  test('the lines of decode --json are single receptions', async () => {
    const lines = [
      { hex: hex(FIRST), prn: 185, receivedAt: iso(AT) },
      { hex: hex(SECOND), prn: null, receivedAt: null },
    ];
    expect(await read(lines.map((line) => JSON.stringify(line)).join('\n'))).toEqual([
      entry(FIRST, AT, 185),
      entry(SECOND),
    ]);
  });

  test('bad records are named by line, and the rest is read', async () => {
    const [good] = rows;
    const lines = [
      json(good).slice(0, -9),
      json({ ...good, lastAt: 0 }),
      json({ ...good, message: spoiled(FIRST) }),
      '7',
      json(good),
    ];
    expect(await read(lines.join('\n'))).toEqual([
      bad(1, 'JSON'),
      bad(2, 'times or counts'),
      entry(FIRST, good.firstAt),
      bad(3, 'CRC'),
      bad(4, 'hex'),
      expected[0],
    ]);
  });

  const replayed = (message, lastAt) =>
    readRecording(readLog(Readable.from([Buffer.from(json({ message, firstAt: AT, lastAt, count: 9 }))])), { now: AT });

  test('in a replay type 43 repeats over its span, and type 44 is heard at its ends', async () => {
    const minutes = async (message) =>
      (await replayed(message, AT + 300_000)).moments.map(({ at }) => (at - AT) / 60_000);
    expect(await minutes(tsunami(AT, 3, [360]))).toEqual([0, 2, 4, 5]);
    expect(await minutes(dcx('l-alert', AT))).toEqual([0, 5]);
  });

  test('times that were assumed before the export are still known to be', async () => {
    const [{ summary }] = await read(json({ ...rows[0], timeAssumed: true }));
    expect(summary.timeAssumed).toBe(true);
  });

  test('a span of decades is refused, not spread', async () => {
    await expect(replayed(tsunami(AT, 3, [360]), Date.parse('2099-01-01'))).rejects.toThrow(/more than 2000000/);
  });
});

describe('real captures', () => {
  const capture = (context, name) => readFileSync(sharedFile(context, `samples/receivers/${name}`));
  const TITLE_IN_SHIFT_JIS = Buffer.from('23208ef3904d93fa8e9e0a', 'hex');
  const SHIFT_JIS = new Map();
  const decoder = new TextDecoder('shift_jis');
  for (let code = 0x8140; code < 0xeb00; code++) {
    const bytes = Buffer.from([code >> 8, code & 0xff]);
    SHIFT_JIS.set(decoder.decode(bytes), bytes);
  }
  const inShiftJis = (text) =>
    Buffer.concat([TITLE_IN_SHIFT_JIS, ...[...text].map((letter) => SHIFT_JIS.get(letter) ?? Buffer.from(letter))]);

  test.for([
    ['noto-2024-01.csv', 246],
    ['history-2019-2022.nmea', 30],
    ['m8-three-satellites-2023-06-27.nmea', 51],
    ['dcx-test-2024-64digit.hex', 29],
    ['dcr-drill-2022-03-07.log', 98],
    ['dcx-test-2024-06-04.nmea', 259],
  ])('%s gives the same %i messages however it is saved', async ([name, count], context) => {
    const text = capture(context, name).toString().replaceAll('\r\n', '\n');
    const clean = await read(capture(context, name));
    expect(clean.map(({ type }) => type)).toEqual(Array(count).fill('message'));
    for (const [how, save] of Object.entries({ ...SAVINGS, inShiftJis }))
      expect(await read(save(text)), how).toEqual(clean);
    if (name.endsWith('.csv')) return;
    const fromTeraTerm = text.replace(/^/gm, '[2026-09-17 09:00:00.123] ');
    expect(await read(fromTeraTerm)).toEqual(clean.map((each) => ({ ...each, at: AT + 123 })));
  });

  test("RTKLIB's and qzsl6tool's files hold the messages of the capture that they were made from", async (context) => {
    const reportsIn = async (name) =>
      (await read(capture(context, name))).filter(({ message }) => message?.[1] >> 2 === 43);
    const plain = (entries) => entries.map(({ message, prn }) => `${prn} ${hex(message)}`);
    const [original, sbs] = await Promise.all(['f9p-2023-09-19.ubx', 'f9p-2023-09-19.sbs'].map(reportsIn));
    expect(plain(sbs)).toEqual(plain(original));
    expect(Math.max(...sbs.map(({ at }, index) => Math.abs(at - original[index].at)))).toBeLessThanOrEqual(2000);
    const records = plain(await reportsIn('qzsl6tool-2023-09-19.l1s'));
    expect(records).toHaveLength(9);
    expect(plain(original)).toEqual(expect.arrayContaining(records));
  });

  test('the ZED-F9P capture reads the same from gzip', async (context) => {
    const bytes = capture(context, 'f9p-2023-09-19.ubx');
    expect(await read(gzipSync(bytes))).toEqual(await read(bytes));
  });
});
