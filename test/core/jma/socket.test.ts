import { gunzipSync, gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputError } from '../../../src/main/base/errors.ts';
import * as socket from '../../../src/main/core/jma/socket/index.ts';
import { bch, FORECAST_NAME, forecastText, frame, TEST_XML, xmlFrame } from '../../input/telegram-lines/wire.ts';

const read = (bytes) => [...new socket.FrameReader().push(bytes)];
const hex = (text) => text.replaceAll(' ', '');
const code = {
  kind: 'code',
  heading: socket.codeHeading('forecast', 'tokyo'),
  body: forecastText(),
  bch: 3,
  sequence: 1,
};

test('a code frame has the published bytes', () => {
  const bytes = socket.writeFrame(socket.pack({ ...code, body: 'あ=', sequence: 12345, checkpoint: true }));
  expect(bytes.toString('latin1', 0, 10)).toBe('00000042aN');
  // 3501 + 2345 + 4020 + 1400 + 2300 = CF66, inverted 3099.
  expect(bytes.toString('hex', 10, 30)).toBe(hex('35 012345 40 20 14 00 23 00 3099 00000000 00000000'));
  expect(bytes.toString('hex', 30)).toBe(hex('0a c5b3b7d4bdc4 3133 20 b7bcd6b3 0a 02 0a 82a0 3d 0a 03'));
});

test('an XML frame has BCH v4, the length of its heading, and gzip of UTF-8', () => {
  const heading = socket.xmlHeading('forecast', 'osaka', Date.UTC(2024, 0, 1, 7, 10));
  const packing = {
    kind: 'xml',
    heading,
    body: TEST_XML,
    bch: 4,
    sequence: 199_999,
    test: true,
    drill: true,
    resent: true,
  };
  const bytes = socket.writeFrame(socket.pack(packing));
  expect([Number(bytes.toString('latin1', 0, 8)), bytes.toString('latin1', 8, 10)]).toEqual([bytes.length - 10, 'BI']);
  // 4509 + 9999 + 5850 + 1800 + B313 = 20205, folded 0207, inverted FDF8.
  expect(bytes.toString('hex', 10, 30)).toBe(hex('45 099999 58 50 18 00 b3 13 fdf8 00000000 00000000'));
  expect(bytes.toString('latin1', 30, 49)).toBe('\nVXSE44 JPOS 010710');
  expect(gunzipSync(bytes.subarray(49)).toString()).toBe(TEST_XML);
});

test.each([
  ['forecast', true, 'c5b3b7d4bdc4 33'],
  ['warning', false, 'b7ddb7d5b3bcdebcdd 3133'],
  ['warning', true, 'b7ddb7d5b3bcdebcdd 33'],
  ['realtime', true, 'c5b3b7d4bdc4d8b1d9 33'],
  ['test91', false, 'c5b3b7d4bdc4c3bdc4 3931'],
])('the %s heading (transitional: %s) is in half-width katakana', (kind, transitional, name) => {
  const { payload } = socket.pack({ ...code, heading: socket.codeHeading(kind, 'tokyo', transitional) });
  expect(payload.toString('hex', 21, payload.indexOf(' ', 21))).toBe(hex(name));
});

test.each([
  ['81b7', true],
  ['b782', false],
])('the one known BCH is read with checksum %s', (checksum, checksumMatches) => {
  const header = Buffer.from(hex(`45 0000e5 08 50 00 00 30 13 ${checksum} 00000000 00000000`), 'hex');
  expect(socket.unpack(read(frame('BI', header, 'VXSE42 RJTD 010700\n', gzipSync(TEST_XML)))[0])).toEqual({
    kind: 'xml',
    heading: { name: 'VXSE42', office: 'RJTD', time: '010700' },
    body: TEST_XML,
    bch: { version: 4, sequence: null, test: false, drill: false, resent: false, xml: 'gzip', headingBytes: 19 },
    checksumMatches,
  });
});

test('health checks and both forms of checkpoint answer have the published bytes', () => {
  expect(`${socket.HEALTH_REQUEST}${socket.HEALTH_ANSWER}`).toBe('00000003ENchk00000003ENCHK');
  const bytes = frame('aN', bch(), forecastText());
  const [request] = read(bytes);
  for (const [form, from] of [
    ['frame', 0],
    ['payload', 10],
  ]) {
    const echo = bytes.subarray(from, from + 30);
    expect(socket.checkpointAnswer(request, form)).toEqual(Buffer.concat([Buffer.from('00000033ENACK'), echo]));
    const [answer] = read(frame('aN', 'ACK', echo));
    expect(socket.isAnswerTo(answer, request)).toBe(true);
    expect(socket.isAnswerTo(answer, read(frame('aN', bch({ sequence: 2 }), forecastText()))[0])).toBe(false);
  }
});

test('the body is found whatever stands around it, and though the BCH holds a line feed', () => {
  const [request] = read(frame('AN', bch({ sequence: 0x0a }), FORECAST_NAME, '\r\n\r\n', forecastText(), '\r\nNNNN'));
  expect(socket.unpack(request)).toMatchObject({ kind: 'code', heading: { name: 'ﾅｳｷﾔｽﾄ13' }, body: forecastText() });
  for (const body of [gzipSync(TEST_XML), TEST_XML]) {
    expect(socket.unpack(read(frame('BI', bch(), 'VXSE42\n', body))[0]).body).toBe(TEST_XML);
  }
});

test('frames are the same however the stream is cut', () => {
  fc.assert(
    fc.property(fc.array(fc.uint8Array()), fc.integer({ min: 1, max: 60 }), (payloads, size) => {
      const [stream, reader, frames] = [
        Buffer.concat(payloads.map((bytes) => frame('BI', bytes))),
        new socket.FrameReader(),
        [],
      ];
      for (let at = 0; at < stream.length; at += size) frames.push(...reader.push(stream.subarray(at, at + size)));
      expect(frames).toEqual(payloads.map((bytes) => ({ type: 'BI', payload: Buffer.from(bytes) })));
    }),
    { seed: 1 },
  );
});

test('sizes are limited, from the header alone and while unpacking', () => {
  expect(read(frame('BI', Buffer.alloc(720_000)))).toHaveLength(1);
  expect(() => read(Buffer.from('00720001BI'))).toThrow('over the limit of 720000');
  expect(() => socket.writeFrame({ type: 'BI', payload: Buffer.alloc(720_001) })).toThrow(InputError);
  expect(() => socket.unpack(read(xmlFrame(gzipSync(Buffer.alloc(4_000_001))))[0])).toThrow('when unpacked');
  expect(() => socket.unpack(read(xmlFrame(gzipSync(TEST_XML).subarray(0, 40)))[0])).toThrow('damaged');
  expect(() => socket.unpack(read(frame('AN', '5'))[0])).toThrow('no whole BCH');
});
