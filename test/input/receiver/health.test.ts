import { expect, test } from 'vitest';
import { encode } from '../../../src/main/core/qzss/encode.ts';
import { SilenceTimeout } from '../../../src/main/input/receiver/serial/silence-timeout.ts';
import { SourceHealth } from '../../../src/main/input/receiver/source-health.ts';
import { lineFaults } from '../../../src/main/runtime/health/line-faults.ts';
import { MINUTE, SECOND } from '../../../src/shared/time.ts';
import { line } from '../../support/reports.ts';
import { sfrbxFrame, ubxFrame } from '../../support/scripted-ublox.ts';
import { FIRST, joinBytes, parse, qzqsm, rmc, sentence } from '../formats/fixtures.ts';

const OPEN = { state: 'open', path: 'COM3', baud: 9600, model: null, setUp: 'off' };

function hearing(...parts) {
  const health = new SourceHealth({ type: 'serial', path: 'COM3', baud: 9600 }, 0);
  health.setLink(OPEN, 0);
  for (const frame of parse(...parts)) health.note(frame, 1);
  health.noteBytes(joinBytes(...parts), 1);
  return health;
}

const strengths = (...parts) =>
  hearing(...parts)
    .view(2, 2)
    .satellites.map(({ prn, strength }) => [prn, strength.cn0, strength.ofL1s]);
const blocks = (id, size, ...heads) =>
  ubxFrame(1, id, [
    0,
    0,
    0,
    0,
    0,
    heads.length,
    0,
    0,
    ...heads.flatMap((head) => [...head, ...Array(size - head.length).fill(0)]),
  ]);

test('signal strength is read from GSV, NAV-SAT and NAV-SIG, and that of L1S is preferred', () => {
  expect(strengths(sentence('GPGSV,1,1,03,02,40,100,30,194,80,010,44,199,45,200,'))).toEqual([[184, 44, false]]);
  const [l1s, l1ca, l5] = ['41,4', '45,1', '50,8'].map((end) => sentence(`GQGSV,1,1,01,07,45,200,${end}`));
  expect(strengths(l1s, l1ca, l5)).toEqual([[189, 41, true]]);
  expect(strengths(blocks(0x35, 12, [0, 2, 30], [5, 3, 38]))).toEqual([[185, 38, false]]);
  expect(strengths(blocks(0x43, 16, [5, 4, 1, 0, 0, 0, 36], [5, 4, 0, 0, 0, 0, 42]))).toEqual([[186, 36, true]]);
});

test('SD tells which satellites transmit, but not when it lists those serving other countries', () => {
  const sd = (isStatus, satellites) => line(encode('empty', { designation: { isStatus, satellites } }));
  expect(hearing(sd(1, [3, 7]), sd(0, [2])).view(2, 2).satellites).toMatchObject([
    { prn: 184, transmitting: false, current: true },
    { prn: 185, transmitting: true, lastHeardAt: null },
    { prn: 189, transmitting: true },
  ]);
});

test('errors are counted over the last ten minutes', () => {
  const health = hearing(sfrbxFrame(FIRST), sfrbxFrame(FIRST.with(9, 0xff)));
  expect(health.view(9 * MINUTE, 0).counts).toEqual({ messages: 1, crcFailures: 1, bytes: 104, garbageBytes: 52 });
  expect(health.view(11 * MINUTE, 0).counts.bytes).toBe(0);
});

test('plain text is no sign of a wrong baud rate, and noise is', () => {
  expect(hearing('Waiting for a fix, please stand by\r\n').view(2, 2).state).toBe('no-l1s');
  expect(hearing(Buffer.alloc(40, 0xf8)).view(2, 2)).toMatchObject({
    state: 'wrong-baud',
    counts: { garbageBytes: 40 },
  });
});

test('a port that comes back is not receiving until a message does', () => {
  const health = hearing(qzqsm(FIRST));
  health.setLink({ state: 'failed', path: 'COM3' }, 2);
  health.setLink(OPEN, 3);
  expect(health.view(4, 4).state).toBe('silent');
});

test('a receiver that prints only reports is left open for long, and one that chatters is not', () => {
  const patience = new SilenceTimeout();
  patience.hear(parse(sentence('GNTXT,start'), qzqsm(FIRST).repeat(9)));
  expect(patience.limit).toBe(30 * MINUTE);
  patience.hear(parse(rmc('120000').repeat(3)));
  expect(patience.limit).toBe(20 * SECOND);
  patience.backOff();
  expect(patience.limit).toBe(40 * SECOND);
});

test("other systems' satellites with ids from 193 are not taken for QZSS", () => {
  for (const talker of ['GB', 'BD', 'GN']) expect(strengths(sentence(`${talker}GSV,1,1,01,201,45,140,38`))).toEqual([]);
});

test('L1C/B counts as a positioning signal', () => {
  expect(strengths(blocks(0x43, 16, [5, 4, 12, 0, 0, 0, 43]))).toEqual([[186, 43, false]]);
});

test('the sky has each satellite once, from GSV or NAV-SAT, until it is 30 s old', () => {
  const { sky } = hearing(
    sentence('GPGSV,1,1,04,02,40,100,30,42,45,170,,194,80,010,44,09,,,25'),
    sentence('GQGSV,1,1,01,02,80,010,,8'),
    sentence('GLGSV,1,1,01,66,10,020,21'),
    sentence('GBGSV,1,1,01,201,45,140,38'),
    blocks(0x35, 12, [6, 2, 22, 10, 20], [5, 7, 0, 46, 44, 1], [0, 3, 0, 165], [0, 4, 30, 0, 0]),
  );
  expect(sky.view(2).map(({ system, prn, elevation, azimuth, cn0 }) => [system, prn, elevation, azimuth, cn0])).toEqual(
    [
      ['GPS', 2, 40, 100, 30],
      ['SBAS', 129, 45, 170, null],
      ['QZSS', 184, 80, 10, 44],
      ['GLONASS', 2, 10, 20, 22],
      ['BeiDou', 1, 45, 140, 38],
      ['QZSS', 189, 46, 300, null],
    ],
  );
  expect(sky.view(31 * SECOND)).toEqual([]);
});

test.each([
  ['a UART at 94%', 90, 100, true],
  ['a UART at 80%', 77, 100, false],
  ['USB with as much in bursts', 450, 500, false],
  ['USB with more than the rate allows', 140, 100, false],
])('%s: %i bytes every %i ms at 9600 baud is a fault: %s', (_, bytes, interval, isFault) => {
  const health = hearing();
  for (let at = 0; at <= 12 * SECOND; at += interval) {
    health.note(parse(qzqsm(FIRST))[0], at);
    health.noteBytes(Buffer.alloc(bytes), at);
  }
  const faultsAt = (at) => lineFaults({ sources: [health.view(at, 0)] }).map(({ id }) => id);
  expect(faultsAt(12 * SECOND)).toEqual(isFault ? ['line-full:COM3'] : []);
  expect(faultsAt(15 * SECOND)).toEqual([]);
});
