import { Readable } from 'node:stream';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { Sites } from '../../src/main/core/geo/sites/sites.ts';
import { decode } from '../../src/main/core/qzss/decode.ts';
import { framed } from '../../src/main/core/qzss/encode.ts';
import { toHex } from '../../src/main/core/qzss/message.ts';
import { ReportFormatter } from '../../src/main/core/qzss/report-formatter.ts';
import { FORMATS } from '../../src/main/history/export/formats.ts';
import { nmeaChecksum } from '../../src/main/input/formats/framers/nmea.ts';
import { toUbx, UBX } from '../../src/main/input/formats/framers/ubx.ts';
import { inspect } from '../../src/main/input/formats/inspect-text.ts';
import { toSfrbx, toTimePvt } from '../../src/main/input/formats/writers.ts';
import { readRecording } from '../../src/main/input/log-files/dating/replay-timeline.ts';
import { RAW_HEADER, rawLine } from '../../src/main/input/log-files/reading/raw-format.ts';
import { readLog } from '../../src/main/input/log-files/reading/read-log.ts';
import {
  chunked,
  joinBytes,
  messagesOf,
  ofType,
  parse,
  parseChunks,
  sbfBlock,
  sealedSbf,
} from '../input/formats/fixtures.ts';
import { desk, T0 } from '../support/engine-desk.ts';
import { line } from '../support/reports.ts';
import { checkWhole, fuzz, mutated, PATIENCE } from './fuzz.ts';
import { HARMLESS_SETTINGS, MESSAGES, sentences, stampOf } from './samples.ts';

/** With some bits turned over, and a good CRC. */
function twisted(message, dice) {
  const bytes = Uint8Array.from(message);
  for (let flips = 1 + dice.below(12); flips > 0; flips--) bytes[2 + dice.below(26)] ^= 1 << dice.below(8);
  return framed(bytes);
}
const anyHex = (dice) => toHex(twisted(dice.pick(MESSAGES), dice));

const BODIES = [
  'GNRMC,071000.00,A,3332.7000,N,13333.0000,E,0.1,,010124,,,A',
  'GNGGA,071000.00,3332.7000,N,13333.0000,E,1,12,0.8,10.0,M,30.0,M,,',
  'GNZDA,071000.00,01,01,2024,00,00',
  'GQGSV,1,1,02,02,60,180,42,03,45,200,38,1',
  `QZQSM,56,${toHex(MESSAGES[0])}`,
];
const payloadOf = (frame) => frame.subarray(6, -2);
const PAYLOADS = [
  [UBX.navPvt, payloadOf(toTimePvt(T0))],
  [UBX.rxmSfrbx, payloadOf(toSfrbx(MESSAGES[0], 184))],
];

test('a frame with a good checksum and bad content gives no impossible time or place', PATIENCE, async () => {
  const make = (dice) => {
    const [id, payload] = dice.pick(PAYLOADS);
    if (dice.oneIn(2)) return Buffer.from(toUbx(id, mutated(payload, dice)));
    const body = mutated(dice.pick(BODIES), dice).toString('latin1');
    return Buffer.from(`$${body}*${nmeaChecksum(body).toString(16).padStart(2, '0')}\r\n`, 'latin1');
  };
  await fuzz('frames', 5000, make, (bytes) => {
    const frames = parse(bytes);
    for (const { type, at, lat, lon } of frames) {
      if (type === 'time') expect(new Date(at).getUTCFullYear()).toBeGreaterThanOrEqual(1980);
      if (type === 'position') expect([Math.abs(lat) <= 90, Math.abs(lon) <= 180]).toEqual([true, true]);
    }
    return frames.some(({ type }) => type === 'position');
  });
});

const sbfOf = (message) => sbfBlock(message, { week: 2295, milliseconds: 112_218_000 });
const pocketSdrOf = (message) => `$NAV,12.345,J02,L1S,184,0,250,${toHex(message)}0\r\n`;
const GPSD_GREETING = [
  { class: 'VERSION', release: '3.22', rev: '3.22', proto_major: 3, proto_minor: 14 },
  { class: 'DEVICES', devices: [{ class: 'DEVICE', path: '/dev/ttyACM0', driver: 'u-blox', bps: 9600 }] },
  { class: 'WATCH', enable: true, json: false, raw: 2 },
]
  .map((object) => `${JSON.stringify(object)}\r\n`)
  .join('');

test(
  'an SBF block with a good CRC and bad content gives no other message and no impossible time',
  PATIENCE,
  async () => {
    const make = (dice) => sealedSbf(mutated(sbfOf(MESSAGES[0]), dice));
    await fuzz('SBF blocks', 1000, make, (bytes) => {
      const heard = ofType('message', parse(bytes));
      for (const { message, prn, stampedAt } of heard) {
        expect(toHex(message)).toBe(toHex(MESSAGES[0]));
        expect(prn === null || (prn >= 183 && prn <= 191)).toBe(true);
        if (stampedAt === null) continue;
        expect(stampedAt).toBeGreaterThanOrEqual(Date.UTC(1980, 0));
        expect(stampedAt).toBeLessThan(Date.UTC(2200, 0));
      }
      return heard.length > 0;
    });
  },
);

/** What comes before the messages, and how each is written. */
const STREAMS = {
  SBF: [sbfBlock(MESSAGES[0], { number: 4020 }), sbfOf],
  gpsd: [joinBytes(GPSD_GREETING, toTimePvt(T0)), line],
  'Pocket SDR': ['$LOG,0.000,,0,START NCH=1\r\n$CH,12.000,J02,L1S,184,11.0,42.5,0.1,-120.3\r\n', pocketSdrOf],
};

test.for(Object.keys(STREAMS))(
  'damage to %s input invents no message and spares later ones',
  PATIENCE,
  async (name) => {
    const [opening, write] = STREAMS[name];
    const [first, spare, last] = MESSAGES;
    const sent = [first, spare, last].map(toHex);
    // The spare takes the loss where the damage leaves a line unended.
    const make = (dice) => joinBytes(mutated(joinBytes(opening, write(first)), dice), write(spare), write(last));
    await fuzz(name, 500, make, (bytes, dice) => {
      const frames = parseChunks(chunked(bytes, [1 + dice.below(200)]));
      const heard = messagesOf(frames).map(toHex);
      checkWhole(frames);
      expect(heard.filter((hex) => !sent.includes(hex))).toEqual([]);
      expect(heard.at(-1)).toBe(sent[2]);
    });
  },
);

test('a nearly valid message is worded, inspected, judged for a site and exported whole', PATIENCE, async () => {
  const { relevanceOf } = new Sites(HARMLESS_SETTINGS.sites);
  await fuzz('messages', 500, anyHex, (hex, dice) => {
    const message = Buffer.from(`${hex}0`, 'hex');
    checkWhole(inspect(hex, T0));
    const report = decode(message, T0);
    if (report.kind === 'empty') return;
    const { hear, shown, recent } = desk({ relevanceOf });
    hear(message, T0);
    checkWhole([shown(), recent(), { en: exported(dice.pick(Object.keys(FORMATS)), [report]) }]);
  });
});

test('the inspector takes any damaged paste', PATIENCE, async () => {
  const make = (dice) => mutated(dice.pick([line, toHex])(dice.pick(MESSAGES)), dice).toString();
  await fuzz('inspector', 500, make, (text) => checkWhole(inspect(text, T0)));
});

function exported(format, reports) {
  const span = { firstAt: T0, lastAt: T0 + 600_000, count: 9 };
  const stored = {
    ...span,
    satellites: [184],
    source: 'live',
    timeAssumed: false,
    receptions: [{ ...span, prn: 184 }],
  };
  return [
    ...FORMATS[format].write(
      reports.map((report) => ({ ...stored, report })),
      new ReportFormatter('en'),
    ),
  ].join('');
}

const FEW = MESSAGES.slice(0, 4);
const rows = (rowOf) => FEW.map((message, index) => rowOf(toHex(message), stampOf(index), message)).join('');
const ownExport = (format) =>
  exported(
    format,
    FEW.map((message) => decode(message, T0)),
  );
const GPS_TIME = [0x8f, 0x71, 0xb6, 0x4a];

const LOGS = {
  sentences: sentences(),
  'bare hex': rows((hex) => `${hex}\n`),
  UBX: joinBytes(...FEW.flatMap((message) => [toTimePvt(T0), toSfrbx(message, 184)])),
  ...Object.fromEntries(
    Object.entries(STREAMS).map(([name, [opening, write]]) => [
      name,
      joinBytes(opening, ...FEW.map((message) => write(message))),
    ]),
  ),
  table: `timestamp,prn,message\n${rows((hex, at) => `${at},184,"${hex}"\n`)}`,
  'spreadsheet table': `sep=;\nReceived At;Message\n${rows((hex) => `2024/1/1 4:06:23 PM;${hex}\n45292,6710;${hex}\n`)}`,
  'UTF-16': Buffer.from(`\ufeff${sentences()}`, 'utf16le'),
  gzip: gzipSync(sentences()),
  L1S: joinBytes([184], ...FEW.flatMap((message) => [GPS_TIME, message])),
  'raw recording': `${RAW_HEADER}\n${rows((_hex, _at, message) => rawLine(T0, 0, Buffer.from(line(message))))}`,
  'CSV export': ownExport('csv'),
  'JSON export': ownExport('ndjson'),
};

test.for(Object.keys(LOGS))('a damaged log (%s) is read or refused', PATIENCE, async (name) => {
  await fuzz(
    name,
    200,
    (dice) => mutated(LOGS[name], dice),
    async (bytes, dice) => {
      const input = Readable.from(bytes.length > 0 ? chunked(bytes, [40 + dice.below(4000)]) : []);
      const { moments } = await readRecording(readLog(input), { now: T0 });
      expect(moments.filter(({ at }) => Number.isNaN(new Date(at).getTime()))).toEqual([]);
    },
  );
});
