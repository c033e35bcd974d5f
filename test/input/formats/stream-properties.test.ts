import fc from 'fast-check';
import { expect, test } from 'vitest';
import { toHex } from '../../../src/main/core/qzss/message.ts';
import { StreamParser } from '../../../src/main/input/formats/stream-parser.ts';
import { toSentence, toSfrbx } from '../../../src/main/input/formats/writers.ts';
import { sfrbxFrame, ubxFrame } from '../../support/scripted-ublox.ts';
import {
  anyMessage,
  chunked,
  chunkSizes,
  joinBytes,
  messagesOf,
  ofType,
  parse,
  parseChunks,
  qzqsm,
  rmc,
  SEEDED,
  trickyBytes,
} from './fixtures.ts';

const asSentence = (message) => Buffer.from(qzqsm(message));
const asHex = (message) => Buffer.from(`${toHex(message)}\n`);
const anyForm = fc.constantFrom(asSentence, asHex, sfrbxFrame);

const goodFrame = fc.oneof(
  fc.tuple(anyForm, anyMessage).map(([form, message]) => form(message)),
  fc.constant(Buffer.from(rmc('070623.00'))),
  fc
    .tuple(fc.constantFrom([1, 7], [2, 0x13], [2, 0x15]), trickyBytes(120))
    .map(([id, payload]) => ubxFrame(...id, payload)),
);
/** Any stretch of a frame, up to all the rest of it, gives way to other bytes or to none. */
const damagedFrame = fc
  .tuple(goodFrame, fc.nat(), fc.constantFrom(0, 1, 2, 1000), trickyBytes(4))
  .map(([frame, place, lost, junk]) => {
    const at = place % frame.length;
    return joinBytes(frame.subarray(0, at), junk, frame.subarray(at + lost));
  });
const anyStream = fc.array(fc.oneof(goodFrame, damagedFrame, trickyBytes(1500))).map((parts) => joinBytes(...parts));

test('no byte string crashes the parser, or counts for more garbage than it has bytes', () => {
  fc.assert(
    fc.property(anyStream, (bytes) => {
      const counted = ofType('garbage', parse(bytes)).reduce((sum, frame) => sum + frame.bytes, 0);
      expect(counted).toBeLessThanOrEqual(bytes.length);
    }),
    SEEDED,
  );
});

test('chunking changes nothing', () => {
  fc.assert(
    fc.property(anyStream, chunkSizes, (bytes, sizes) => {
      expect(parseChunks(chunked(bytes, sizes))).toEqual(parse(bytes));
    }),
    SEEDED,
  );
});

test('good frames in any mix give no garbage', () => {
  fc.assert(
    fc.property(fc.array(goodFrame), (frames) => {
      expect(ofType('garbage', parse(...frames))).toEqual([]);
    }),
    SEEDED,
  );
});

test('a damaged frame neither costs nor delays the next good one', () => {
  // Bare hex has nothing but a line end to mark its start.
  const nextForm = fc.constantFrom(asSentence, sfrbxFrame, (message) => joinBytes('\n', asHex(message)));
  fc.assert(
    fc.property(
      fc.array(damagedFrame, { minLength: 1, maxLength: 3 }),
      nextForm,
      anyMessage,
      (damage, form, message) => {
        const parser = new StreamParser({ live: true });
        parser.push(joinBytes(...damage));
        expect(messagesOf(parser.push(form(message))).at(-1)).toEqual(message);
      },
    ),
    { ...SEEDED, numRuns: 3000 },
  );
});

test('what the writers write reads back the same', () => {
  fc.assert(
    fc.property(anyMessage, fc.constantFrom(184, 185, 186, 189, null), (message, prn) => {
      const frame = { type: 'message', message, prn, stampedAt: null };
      expect(parse(toSentence(message, prn), toSfrbx(message, prn))).toEqual([frame, frame]);
    }),
    SEEDED,
  );
});
