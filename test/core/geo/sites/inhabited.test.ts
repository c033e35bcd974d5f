// The resolver at evacuation places that its points were not fitted to.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import {
  outlinesOf,
  packed,
  placePoints,
  readEvacuationPlaces,
} from '../../../../scripts/map-data/municipal-points.ts';
import { JMA_FILES, readJmaAreas } from '../../../../scripts/map-data/reference.ts';
import { BUILT_IN_BOUNDARIES } from '../../../../src/main/core/geo/places/boundaries.ts';
import shipped from '../../../../src/main/core/geo/places/data/municipal-points.json' with { type: 'json' };
import municipalities from '../../../../src/main/core/geo/places/data/municipalities.json' with { type: 'json' };
import { cityOfWard } from '../../../../src/main/core/geo/places/municipalities.ts';
import { findMunicipalities } from '../../../../src/main/core/geo/sites/candidate-areas.ts';
import { MunicipalPoints } from '../../../../src/main/core/geo/sites/municipal-points.ts';
import { PROJECT, sharedFile } from '../../../support/requirements.ts';
import { jmaBoundaries } from './support.ts';

function measure(places, boundaries, points) {
  let [right, missed, others] = [0, 0, 0];
  for (const { municipality, point } of places) {
    const counted = findMunicipalities({ lon: point[0], lat: point[1] }, boundaries, points)
      .filter(({ insideKm, nearKm }) => Math.min(insideKm, nearKm) <= 0)
      .map(({ code }) => code === municipality || cityOfWard(code) === municipality);
    right += Number(counted[0] === true);
    missed += Number(!counted.includes(true));
    others += Math.max(0, counted.length - 1);
  }
  return { right: right / places.length, missed, others: others / places.length };
}

test('sites where people live meet the targets, by the figures in docs/dev/map-data.md', (context) => {
  const places = readEvacuationPlaces(sharedFile(context, 'samples/places/evacuation-places.csv.gz'));
  const { fitted, heldOut } = Object.groupBy(places, (_, index) => (index % 4 === 0 ? 'heldOut' : 'fitted'));
  const outlines = outlinesOf(readJmaAreas(sharedFile(context, JMA_FILES.municipalities)));
  const inhabited = placePoints(fitted, outlines, municipalities);
  const points = new MunicipalPoints(shipped.map((row) => ({ ...row, places: packed(inhabited.get(row.code) ?? []) })));
  const data = {
    'Built-in data': BUILT_IN_BOUNDARIES,
    'With exact boundaries': new Map([...BUILT_IN_BOUNDARIES, ...jmaBoundaries(context, 'municipality')]),
  };
  const rows = Object.entries(data).map(([name, boundaries]) => {
    const { right, missed, others } = measure(heldOut, boundaries, points);
    expect.soft(right).toBeGreaterThanOrEqual(0.96);
    expect.soft(missed).toBeLessThan(heldOut.length / 4000);
    expect.soft(others).toBeLessThanOrEqual(2);
    return `| ${name} | ${(100 * right).toFixed(1)} % | ${missed} of ${heldOut.length.toLocaleString('en')} | ${others.toFixed(2)} |`;
  });
  const page = readFileSync(join(PROJECT, 'docs', 'dev', 'map-data.md'), 'utf8').replace(/ +/g, ' ');
  expect(page.match(/^\| (Built-in data|With exact boundaries) .*$/gm)).toEqual(rows);
});
