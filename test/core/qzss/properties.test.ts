import fc from 'fast-check';
import { expect, test } from 'vitest';
import { policyOf } from '../../../src/main/core/alerts/alert-session.ts';
import { AlertEngine } from '../../../src/main/core/alerts/engine.ts';
import { recentRows } from '../../../src/main/core/alerts/recent.ts';
import { writeBits } from '../../../src/main/core/qzss/bits.ts';
import { reportTimeOf } from '../../../src/main/core/qzss/dcr/dates.ts';
import { decode } from '../../../src/main/core/qzss/decode.ts';
import { encode, framed } from '../../../src/main/core/qzss/encode.ts';
import { checkedMessage } from '../../../src/main/core/qzss/message.ts';
import { ReportFormatter } from '../../../src/main/core/qzss/report-formatter.ts';
import { DEFAULT_SETTINGS } from '../../../src/shared/default-settings.ts';
import { ALERT_KINDS } from '../../../src/shared/report.ts';

const NOW = Date.parse('2026-03-04T05:06:07Z');
const SEEDED = { seed: 20_110_311, numRuns: 3000 };

/** Any bits at all under a good CRC, steered so that every kind turns up. */
const anyMessage = fc
  .record({
    bytes: fc.uint8Array({ minLength: 32, maxLength: 32 }),
    type: fc.constantFrom(43, 43, 44),
    provider: fc.option(fc.integer({ min: 0, max: 5 })),
    current: fc.boolean(),
  })
  .map(({ bytes, type, provider, current }) => {
    bytes[31] = 0;
    writeBits(bytes, 8, 6, type);
    if (type === 44 && provider !== null) writeBits(bytes, 26, 14, 111 * 32 + provider);
    const { month, day, hour, minute } = reportTimeOf(NOW);
    if (type === 43 && current) writeBits(bytes, 21, 20, ((month * 32 + day) * 32 + hour) * 64 + minute);
    return framed(bytes);
  });

test('encoding then decoding gives back the same fields, for every kind', () => {
  const kinds = new Set();
  fc.assert(
    fc.property(anyMessage, fc.nat(), fc.nat(63), (message, turn, reserved) => {
      const { kind, fields } = decode(message, NOW);
      const again = decode(checkedMessage(encode(kind, fields, { turn, reserved })), NOW);
      expect({ kind: again.kind, fields: again.fields }).toEqual({ kind, fields });
      kinds.add(kind);
    }),
    SEEDED,
  );
  expect(ALERT_KINDS.filter((kind) => !kinds.has(kind))).toEqual([]);
});

test('no bits crash the decoder or leave a hole in the wording', () => {
  fc.assert(
    fc.property(anyMessage, (message) => {
      const report = decode(message, NOW);
      const text = new ReportFormatter('ja').text(report) + new ReportFormatter('en').record(report).text;
      expect(text).not.toMatch(/undefined|NaN|\[object|Infinity/);
    }),
    SEEDED,
  );
});

test('no run of messages crashes the engine or its views, and each distinct one gives one event', () => {
  fc.assert(
    fc.property(fc.array(anyMessage, { minLength: 10, maxLength: 30 }), (messages) => {
      const engine = new AlertEngine(policyOf({ settings: DEFAULT_SETTINGS }));
      const reports = messages.map((message) => decode(message, NOW)).filter(({ kind }) => kind !== 'empty');
      const distinct = [...new Map(reports.map((report) => [report.identity, report])).values()];
      const events = distinct.flatMap((report) => engine.hear(report, NOW).filter((event) => event.report === report));
      expect(events).toHaveLength(distinct.length);
      const shown = [engine.views, recentRows(engine, true)];
      JSON.stringify(shown, (_, value) => {
        if (typeof value === 'number') expect(Number.isFinite(value)).toBe(true);
        return value;
      });
      engine.advance(NOW + 30 * 86_400_000);
      expect([engine.cards, engine.memory]).toEqual([[], []]);
    }),
    { ...SEEDED, numRuns: 60 },
  );
});

test.each([
  [{ magnitude: 128 }, 'eew.magnitude: 128 is not a whole number from 0 to 127'],
  [{ depth: 1.5 }, 'eew.depth'],
  [{ regions: [81] }, 'eew.regions: 81 is not from 1 to 80'],
  [{ notices: [1, 2, 3, 4] }, '4 items do not fit in 3 slots'],
  [{ magnitud: 50 }, 'no field "magnitud"'],
])('the encoder refuses %j by name', (fields, message) => {
  expect(() => encode('eew', fields)).toThrow(message);
});
