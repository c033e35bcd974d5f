import { expect, onTestFinished, test } from 'vitest';
import { toHex } from '../../src/main/core/qzss/message.ts';
import { StreamParser } from '../../src/main/input/formats/stream-parser.ts';
import { openingFailure } from '../../src/main/input/receiver/serial/port-problems.ts';
import { deliver } from '../../src/main/input/receiver/source.ts';
import { SourceTrace } from '../../src/main/input/receiver/source-trace.ts';
import { openMonitor } from '../../src/main/monitor.ts';
import { anonymousPath } from '../../src/main/runtime/diagnostic-report/anonymous-path.ts';
import { describeFrame } from '../../src/main/runtime/diagnostic-report/describe-frame.ts';
import { SECOND } from '../../src/shared/time.ts';
import { FIRST, joinBytes, parse, sentence } from '../input/formats/fixtures.ts';
import { POLL_VERSION } from '../input/receiver/dialogues.ts';
import { scratchFolder } from '../support/scratch.ts';
import { bytesOf, navPvtFrame, sfrbxFrame, ubxFrame } from '../support/scripted-ublox.ts';

const NOON = Date.UTC(2024, 0, 1, 12);
const PATH = '/home/hanako/port';

/** Every way in which a position can arrive, each varied by `digit`. */
const outputAt = (digit) => [
  sentence(`GNRMC,120000.00,A,3${digit}23.4,N,13654.0,E,0.0,,010124,,,A`),
  sentence(`GNGGA,120000.00,3${digit}23.4,N,13654.0,E,0,12,0.7,12.3,M,36.7,M,,`),
  sentence(`GNGLL,3${digit}23.4,N,13654.0,E,120000.00,A,A`),
  sentence(`PUBX,00,120000.00,3${digit}23.4,N,13654.0,E`),
  sentence(`GNTXT,01,01,02,at 3${digit}.39 136.9 txbuf alloc`),
  sentence(`N3${digit}23,sketch`),
  sentence(`GQGSV,1,1,01,07,4${digit},20${digit},39,1`),
  sentence(`GPGSV,1,1,01,0${digit},4${digit},20${digit},3${digit},1`),
  `lat 3${digit}.39\r\n`,
  navPvtFrame({ at: NOON, lat: 30 + digit, lon: 136.9 }),
  ubxFrame(1, 0x35, [0, 0, 0, 0, 1, 1, 0, 0, 5, 7, 39, 40 + digit, digit, 0, digit, 0, 0, 0, 0, 0]),
  // Raw measurements, ECEF, a stored survey position in both forms, and another system's subframe.
  ...[0x0215, 0x0101, 0x0671].map((id) => ubxFrame(id >> 8, id & 0xff, Buffer.alloc(48, digit))),
  ubxFrame(6, 0x8b, [1, 0, 0, 0, 0x09, 0, 0x03, 0x40, digit, digit, digit, digit]),
  sfrbxFrame(Buffer.alloc(32, digit), { gnssId: 0, svId: digit, words: 10 }),
];

test('input from two places is described alike', () => {
  const [here, there] = [3, 7].map((digit) => parse(...outputAt(digit)).map(describeFrame));
  expect(here).toEqual(there);
  expect(here).toContain('NMEA GNTXT, 4 fields, txbuf alloc');
  expect(here).toContain('NMEA GQGSV, 8 fields, PRN 189 L1 39 dB-Hz');
});

test.each([
  ['COM3', 'COM3'],
  ['/dev/ttyACM0', '/dev/ttyACM0'],
  ['/dev/serial/by-id/usb-FTDI_A50285BI', '/dev/serial/by-id/(removed)'],
  ['/dev/tty.usbmodem1101', '/dev/tty.usbmodem(removed)'],
  ['/dev/tty.HanakosHeadphones', '/dev/tty.(removed)'],
  ['/Users/hanako/port', '(removed)'],
  ['C:\\Users\\hanako\\port', '(removed)'],
  ['tcp://hanako.example:4000', 'tcp://(removed)'],
])('the port %s is reported as %s', (path, reported) => {
  expect(anonymousPath(path)).toBe(reported);
});

test('a long search for the rate does not push the first set-up out of the dialogue', () => {
  const trace = new SourceTrace();
  for (let at = 0; at < 1000; at++) trace.noteStep({ sent: [] }, at);
  expect([trace.dialogue.length, trace.dialogue[0].at, trace.dialogue.at(-1).at]).toEqual([300, 0, 999]);
});

test('the report has versions, the dialogue, faults and the last minute, but no site or user name', async () => {
  let [listener, time] = [null, 0];
  const monitor = openMonitor(
    { dataDir: scratchFolder(), serial: PATH, site: { lat: 39.2758, lon: 141.8857 } },
    {
      clocks: { wall: () => NOON + time, steady: () => time },
      createSource: () => ({ start: (given) => (listener = given), async stop() {} }),
      everySecond: () => () => {},
    },
  );
  onTestFinished(() => monitor.close());
  await new Promise(setImmediate);
  const parser = new StreamParser({ live: true });
  const send = (...parts) => deliver(listener, joinBytes(...parts), parser.push(joinBytes(...parts)));
  listener.onSent(bytesOf(POLL_VERSION));
  send(ubxFrame(0x0a, 4, Buffer.from('ROM CORE\0\0PROTVER=18.00\0')), ubxFrame(5, 0, [6, 0x3e]));
  for (; time < 50 * SECOND; time += 10 * SECOND) send(sentence('GNVTG,,T'));
  send(sfrbxFrame(FIRST), ...outputAt(7));
  listener.onStatus(openingFailure(PATH, new Error(`Permission denied, cannot open ${PATH}`)));
  time += 25 * SECOND;

  const { value } = await monitor.request('getDiagnosticReport', null, { local: true });
  expect(value).not.toMatch(/hanako|39\.27|141\.88|3723|13654|136\.9/);
  const { versions, faults, sources } = JSON.parse(value);
  expect(versions).toMatchObject({ monitor: expect.stringMatching(/^\d+\./), node: process.versions.node });
  expect(faults).toContain('reception');
  expect(sources[0].dialogue).toEqual([
    `-75.000 > ${POLL_VERSION}`,
    '-75.000 < UBX 0A04 monVer, 24 bytes, ROM CORE; PROTVER=18.00',
    '-75.000 < UBX 0500 nak, 2 bytes, 06 3E',
    '-25.000 < UBX 0671, 48 bytes',
    '-25.000 < UBX 068B cfgValget, 12 bytes',
    '-25.000 failed, forbidden',
  ]);
  expect(sources[0].lastMinute[0]).toBe('-55.000 NMEA GNVTG, 2 fields');
  expect(sources[0].lastMinute).toContain(`-25.000 L1S PRN 184, ${toHex(FIRST)}`);
});
