import fc from 'fast-check';
import { expect, onTestFinished, test, vi } from 'vitest';
import { warmUp } from '../../src/main/runtime/warm-up.ts';
import { DEFAULT_SETTINGS } from '../../src/shared/default-settings.ts';
import { siteSchema } from '../../src/shared/site.ts';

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

test('no site that the settings accept, and no clock, makes the warm-up fail', () => {
  const complaints = vi.spyOn(console, 'error');
  onTestFinished(() => complaints.mockRestore());
  fc.assert(
    fc.property(site, fc.integer({ min: -1e12, max: 1e13 }), (first, now) => {
      warmUp({ settings: { ...DEFAULT_SETTINGS, sites: [first] } }, now);
      expect(complaints).not.toHaveBeenCalled();
    }),
    { seed: 1, numRuns: 60 },
  );
});
