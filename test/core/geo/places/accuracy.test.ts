import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { between, edgesOf, kmBetween, kmToLines, linesOf } from '../../../../scripts/map-data/geometry.ts';
import { BUILT_IN_BOUNDARIES } from '../../../../src/main/core/geo/places/boundaries.ts';
import { PROJECT } from '../../../support/requirements.ts';
import { jmaTsunamiZones } from './support.ts';

/** How far each stretch of at most 1 km of some lines lies from others. */
const offsets = (lines, others) =>
  lines.flatMap(edgesOf).flatMap(([from, to]) => {
    const stretches = Math.ceil(kmBetween(from, to));
    return Array.from({ length: stretches }, (_, i) => ({
      lengthKm: kmBetween(from, to) / stretches,
      offKm: kmToLines(between(from, to, (i + 0.5) / stretches), others),
    }));
  });

/** The offset within which a share of the whole length lies. */
function quantile(stretches, share) {
  const sorted = stretches.toSorted((a, b) => a.offKm - b.offKm);
  let remaining = share * sorted.reduce((sum, { lengthKm }) => sum + lengthKm, 0);
  for (const { lengthKm, offKm } of sorted) {
    remaining -= lengthKm;
    if (remaining <= 0) return offKm;
  }
  return sorted.at(-1).offKm;
}

const row = (name, stretches) =>
  `| ${[name, ...[0.5, 0.95, 0.99, 1].map((share) => `${quantile(stretches, share).toFixed(1)} km`)].join(' | ')} |`;

test("the built-in tsunami zones follow JMA's as closely as docs/dev/map-data.md says", (context) => {
  const zones = jmaTsunamiZones(context).map(({ code, geometry }) => {
    const [ours, theirs] = [BUILT_IN_BOUNDARIES.get(`tsunami:${code}`).coordinates, linesOf(geometry)];
    return { code, drawn: offsets(ours, theirs), missed: offsets(theirs, ours) };
  });
  const all = (direction) => zones.flatMap((zone) => zone[direction]);

  const astray = zones.filter(({ drawn, missed }) => Math.max(quantile(drawn, 0.5), quantile(missed, 0.5)) > 2);
  expect(astray.map(({ code }) => code)).toEqual([]);
  const page = readFileSync(join(PROJECT, 'docs', 'dev', 'map-data.md'), 'utf8');
  const documented = page.replace(/ +/g, ' ').match(/^\| From .*$/gm);
  expect(documented).toEqual([
    row("From the built-in coast to JMA's", all('drawn')),
    row("From JMA's coast to the built-in one", all('missed')),
  ]);
});
