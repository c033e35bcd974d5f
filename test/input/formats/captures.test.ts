import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { isDisasterMessage, toHex } from '../../../src/main/core/qzss/message.ts';
import { toSentence } from '../../../src/main/input/formats/writers.ts';
import { sharedFile } from '../../support/requirements.ts';
import { chunked, messagesOf, ofType, parse, parseChunks } from './fixtures.ts';

const capture = (context, name) => readFileSync(sharedFile(context, `samples/receivers/${name}`));
/** Bits 8 to 219: without the preamble and CRC, which change from one repeat to the next. */
const countReports = (messages) => new Set(messages.map((message) => toHex(message).slice(2, 55))).size;

test.for([1, 7, 52, 4096, 1e6])('the ZED-F9P capture reads the same in chunks of %i bytes', (size, context) => {
  const frames = parseChunks(chunked(capture(context, 'f9p-2023-09-19.ubx'), [size]));
  const reports = ofType('message', frames).filter(({ message }) => isDisasterMessage(message));
  expect(reports).toHaveLength(36);
  expect(countReports(messagesOf(reports))).toBe(4);
  expect(new Set(reports.map(({ prn }) => prn))).toEqual(new Set([184, 185, 186, 189]));
  expect(ofType('garbage', frames)).toEqual([]);
  expect(ofType('time', frames)[0].at).toBe(Date.parse('2023-09-19T11:44:23Z'));
  expect(ofType('position', frames)).toHaveLength(72);
  for (const { lat, lon } of ofType('position', frames)) {
    expect([lat.toFixed(4), lon.toFixed(4)]).toEqual(['34.4401', '132.4148']);
  }
});

test.for([
  ['m8-three-satellites-2023-06-27.nmea', 51],
  ['dcr-drill-2022-03-07.log', 98],
  ['dcx-test-2024-06-04.nmea', 259],
  ['dcx-test-2024-64digit.hex', 29],
  ['history-2019-2022.nmea', 30],
])('%s gives %i messages and nothing else', ([name, count], context) => {
  expect(parse(capture(context, name)).map(({ type }) => type)).toEqual(Array(count).fill('message'));
});

test('the M8 capture holds four reports, and is written back byte for byte', (context) => {
  const bytes = capture(context, 'm8-three-satellites-2023-06-27.nmea');
  const frames = parse(bytes);
  expect(countReports(messagesOf(frames))).toBe(4);
  expect(frames.map(({ message, prn }) => `${toSentence(message, prn)}\r\n`).join('')).toBe(bytes.toString());
});
