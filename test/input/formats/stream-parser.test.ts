import { describe, expect, test } from 'vitest';
import { toHex } from '../../../src/main/core/qzss/message.ts';
import { StreamParser } from '../../../src/main/input/formats/stream-parser.ts';
import { bytesOf, navPvtFrame, sfrbxFrame, ubxFrame } from '../../support/scripted-ublox.ts';
import {
  FIRST,
  joinBytes,
  messagesOf,
  messageWith,
  ofType,
  parse,
  parseChunks,
  qzqsm,
  rmc,
  SECOND,
  sentence,
} from './fixtures.ts';

const HEX = toHex(FIRST);
const AT = Date.parse('2024-01-01T07:06:23Z');
const heard = (prn, stampedAt = null) => ({ type: 'message', message: FIRST, prn, stampedAt });
const garbage = (cause, bytes, line) => ({ type: 'garbage', cause, bytes, line });

describe('text', () => {
  test.each([
    ['the standard sentence', qzqsm(FIRST), 184],
    ['64 lower-case digits with spare bits set', `$QZQSM,61,${HEX.toLowerCase()}f*00\n`, 189],
    ['a checksum of one digit', `$QZQSM,57,${HEX}*5\n`, 185],
    ['no checksum, and CR alone', `$QZQSM,58,${HEX}\r`, 186],
    ['no line end', `$QZQSM,55,${HEX}*5`, 183],
    ['the id 00', qzqsm(FIRST, '00'), null],
    ['the id 54, which is no satellite', qzqsm(FIRST, 54), null],
    ['bare hex', `${HEX}\n`, null],
    ['bare hex of 64 digits', `${HEX.toLowerCase()}4\r\n`, null],
    ['quotes and spaces', ` "${qzqsm(FIRST).trim()}" ,,\n`, 184],
    ['a remark after it', `${HEX}  # tsunami\n`, null],
  ])('a message is read with %s', (_, text, prn) => {
    expect(parse(text)).toEqual([heard(prn)]);
  });

  test.each([
    '2024-01-01T07:06:23Z ',
    '[2024-01-01 16:06:23.000] ',
    '2024/1/1 16:06:23,',
    '2024年1月1日 16時06分23秒\t',
  ])('the prefix "%s" is the time of its line alone', (prefix) => {
    expect(parse(prefix, qzqsm(FIRST), prefix, HEX, '\n', HEX)).toMatchObject([
      heard(184, AT),
      heard(null, AT),
      heard(null),
    ]);
  });

  test("the Arduino serial monitor's time has no date, and so is left open", () => {
    const stamp = { form: 'time-of-day', hasZone: false, readings: [Date.parse('2000-01-01T07:06:23.123Z')] };
    expect(parse(`16:06:23.123 -> ${qzqsm(FIRST)}`)).toEqual([{ ...heard(184), stamp }]);
  });

  test('a time that cannot be read is reported, and its message kept', () => {
    expect(parse('01/02/2024 16:06 ', qzqsm(FIRST), '2024-02-30 16:06 ', qzqsm(FIRST))).toMatchObject([
      garbage('ambiguous-time', 17, 1),
      heard(184),
      garbage('bad-time', 17, 2),
      heard(184),
    ]);
  });

  test('comments and blank lines are no garbage, and a comment hides its sentence', () => {
    expect(parse('\ufeff# 訓練\n\n \t\r\n#', qzqsm(FIRST), `  # ${'long '.repeat(900)}${HEX}\n`)).toEqual([]);
  });

  test('on a live line a stray # hides nothing', () => {
    expect(messagesOf(parseChunks([joinBytes('#', qzqsm(FIRST))], { live: true }))).toEqual([FIRST]);
  });

  test('garbage is counted with its cause and line, under any line end', () => {
    const flipped = HEX.replace('AB', 'AC');
    expect(
      parse('hello\r\n', `${flipped}\r`, sentence(`QZQSM,56,${flipped}`), '\n$GNGGA,1*00\n', HEX.slice(0, 62)),
    ).toEqual([
      garbage('unknown', 5, 1),
      garbage('crc', 63, 2),
      garbage('crc', 76, 3),
      garbage('damaged', 11, 5),
      garbage('damaged', 62, 6),
    ]);
  });

  test("hex at the end of another program's sentence is not taken for L1S", () => {
    expect(messagesOf(parse(`$NAV,1.0,S37,L1CA,137,0,250,${HEX}0\n`))).toEqual([]);
  });

  test('an endless line is given up as it comes, and costs no sentence at its end', () => {
    const parser = new StreamParser();
    const early = parser.push(Buffer.alloc(200_000, 'x'));
    const late = parser.push(Buffer.from(qzqsm(FIRST)));
    const count = (frames) => ofType('garbage', frames).reduce((sum, { bytes }) => sum + bytes, 0);
    expect(count(early)).toBeGreaterThan(200_000 - 1024);
    expect(count([...early, ...late])).toBe(200_000);
    expect(messagesOf(late)).toEqual([FIRST]);
  });
});

describe('UBX', () => {
  test.each([8, 9])('SFRBX of %i words gives its message', (words) => {
    expect(parse(sfrbxFrame(FIRST, { words, svId: 7 }))).toEqual([heard(189)]);
  });

  test('SBAS and the other QZSS signals are good traffic, but no messages', () => {
    const frames = parse(sfrbxFrame(FIRST, { gnssId: 1 }), sfrbxFrame(FIRST, { words: 10 }));
    expect(frames).toMatchObject([{ type: 'ubx' }, { type: 'ubx' }]);
  });

  test('a good frame around a bad message is garbage', () => {
    expect(parse(sfrbxFrame(FIRST.with(9, 1)))).toEqual([garbage('crc', 52, null)]);
  });

  test('sync bytes, line ends and dollars inside a frame mean nothing', () => {
    const payload = joinBytes(bytesOf('B5 62 00 00 00 00 00 00 B5 62 01 07 FF 0F'), '\r\n$GNGGA,*00\n#');
    expect(parse(ubxFrame(2, 0x15, payload), `${HEX}\n`)).toEqual([
      { type: 'ubx', id: 0x0215, payload: new Uint8Array(payload) },
      heard(null),
    ]);
  });

  test.each([
    ['sentence', qzqsm(FIRST).trim()],
    ['hex line', `${HEX}\n`],
    ['UBX frame', sfrbxFrame(FIRST)],
  ])('a false header of 8,000 bytes does not hold back the %s after it', (_, frame) => {
    const parser = new StreamParser();
    expect(parser.push(bytesOf('B5 62 02 15 40 1F'))).toEqual([]);
    expect(parser.push(Buffer.from(frame))).toMatchObject([garbage('damaged', 6, null), { message: FIRST }]);
  });

  test.each([
    ['sentence', Buffer.from(qzqsm(FIRST))],
    ['UBX frame', sfrbxFrame(FIRST)],
  ])('a frame that borrows its lost last byte from the next %s does not cost it', (_, next) => {
    const frames = Array.from({ length: 256 }, (_, byte) => ubxFrame(1, 3, [byte]));
    const cut = frames.find((frame) => frame.at(-1) === next[0]).subarray(0, -1);
    expect(messagesOf(parse(cut, next))).toEqual([FIRST]);
  });

  test('a message whose own bytes spell a UBX frame is kept', () => {
    const inner = Buffer.from(ubxFrame(1, 3, [])).swap32();
    const message = messageWith([0, 0, ...inner]);
    expect(messagesOf(parse(sfrbxFrame(message), sfrbxFrame(SECOND)))).toEqual([message, SECOND]);
  });
});

describe('time and position', () => {
  const time = { type: 'time', at: AT };
  const tokyo = { type: 'position', lat: 35.5, lon: 139.75 };
  const gga = (quality) => sentence(`GPGGA,070623,3330.0,S,07045.0,W,${quality},08,0.9,5.0,M,,M,,`);
  const fromPvt = (fields) => parse(navPvtFrame({ at: AT, ...tokyo, ...fields })).filter(({ type }) => type !== 'ubx');

  test('RMC gives both, and GGA a position', () => {
    expect(parse(rmc('070623.00'), gga(1))).toEqual([time, tokyo, { type: 'position', lat: -33.5, lon: -70.75 }]);
  });

  test('sentences without a real fix give neither', () => {
    const frames = parse(rmc('070623', 'V'), rmc('070623', 'A', 'E'), rmc('070623', 'A', 'S'), gga(0), gga(6));
    expect(frames.map(({ type }) => type)).toEqual(Array(5).fill('nmea'));
  });

  test('an impossible time is dropped', () => {
    expect(parse(rmc('250623'))).toEqual([tokyo]);
  });

  test('NAV-PVT gives each only where it is marked as valid', () => {
    expect(fromPvt({ nanoseconds: -2e6 })).toEqual([{ type: 'time', at: AT - 2 }, tokyo]);
    expect(fromPvt({ valid: 0b011 })).toEqual([tokyo]);
    expect(fromPvt({ flags: 0 })).toEqual([time]);
    expect(fromPvt({ fixType: 1 })).toEqual([time]);
    expect(fromPvt({ lat: 91 })).toEqual([time]);
  });
});
