import fc from 'fast-check';
import { expect, test } from 'vitest';
import { AlertSession } from '../../../src/main/core/alerts/alert-session.ts';
import { decode } from '../../../src/main/core/qzss/decode.ts';
import { drillMessage } from '../../../src/main/exercises/drills/messages.ts';
import { DEFAULT_SETTINGS } from '../../../src/shared/default-settings.ts';
import { drillKindSchema } from '../../../src/shared/drill.ts';
import { siteSchema } from '../../../src/shared/site.ts';

const code = fc.oneof(fc.nat(100), fc.nat(2000), fc.nat(999_999));
const site = fc
  .record({
    name: fc.constant(''),
    position: fc.option(fc.record({ lat: fc.integer({ min: 20, max: 50 }), lon: fc.integer({ min: 120, max: 150 }) })),
    corrections: fc.record(
      { municipality: code, prefecture: code, eew: code, weather: code, tsunami: fc.array(code, { maxLength: 2 }) },
      { requiredKeys: [] },
    ),
  })
  .filter((made) => siteSchema.safeParse(made).success);

test('every kind of drill can be made and shown for any site that the settings accept, at any time', () => {
  fc.assert(
    fc.property(site, fc.integer({ min: -1e12, max: 1e13 }), (first, now) => {
      const { engine, sites } = new AlertSession({ settings: { ...DEFAULT_SETTINGS, sites: [first] } });
      for (const kind of drillKindSchema.options)
        engine.hear(decode(drillMessage(kind, sites[0].areas, now), now), now);
      const shown = engine.views.map(({ kind, drill }) => drill && kind);
      expect(shown.sort()).toEqual(drillKindSchema.options.toSorted());
    }),
    { seed: 1, numRuns: 60 },
  );
});
