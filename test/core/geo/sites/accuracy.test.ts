import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { areaKm2, holds } from '../../../../scripts/map-data/geometry.ts';
import { BUILT_IN_BOUNDARIES } from '../../../../src/main/core/geo/places/boundaries.ts';
import { areaOfShape, shapeCodesOf } from '../../../../src/main/core/geo/sites/gazetteer.ts';
import { PROJECT } from '../../../support/requirements.ts';
import { jmaBoundaries, relations, sitesAt } from './support.ts';

const NAMES = {
  prefecture: 'Prefecture',
  eew: 'Early-warning region',
  weather: 'Weather region',
  municipality: 'Municipality',
};
const POINTS = 2000;

function randomShares(seed) {
  const draws = fc.sample(fc.noBias(fc.nat(999_999)), { seed, numRuns: 40 * POINTS });
  return () => draws.pop() / 1_000_000;
}

/** Every polygon of one numbering, with its code and bounds. */
const piecesOf = (boundaries, scheme) =>
  shapeCodesOf(scheme).flatMap((code) =>
    (boundaries.get(`${scheme}:${code}`)?.coordinates ?? []).map((polygon) => {
      const span = (axis) => [Math.min, Math.max].map((end) => end(...polygon[0].map((point) => point[axis])));
      return { code: areaOfShape(scheme, code), polygon, km2: areaKm2(polygon), spans: [span(0), span(1)] };
    }),
  );

function landPoint(pieces, random) {
  let remaining = random() * pieces.reduce((sum, { km2 }) => sum + km2, 0);
  const { polygon, spans } = pieces.find(({ km2 }) => {
    remaining -= km2;
    return remaining <= 0;
  });
  for (;;) {
    const point = spans.map(([from, to]) => from + random() * (to - from));
    if (holds(polygon, point)) return point;
  }
}

const codeAt = (pieces, point) =>
  pieces.find(
    ({ polygon, spans }) => spans.every(([from, to], i) => point[i] >= from && point[i] <= to) && holds(polygon, point),
  )?.code;

function trial(scheme, truths) {
  const outcomes = truths.map(({ sites, code }) => {
    const [{ areas, alsoCounted }] = sites.view();
    const missed = relations(sites, scheme, code)[0] === 'outside';
    return { right: [areas[scheme]].flat().includes(code), missed, more: alsoCounted[scheme].length };
  });
  const sum = (key) => outcomes.reduce((total, outcome) => total + Number(outcome[key]), 0);
  const [right, missed, more] = [sum('right'), sum('missed'), sum('more')];
  const { length } = outcomes;
  return [
    length,
    `${((100 * right) / length).toFixed(1)} %`,
    `${missed} (${((100 * missed) / length).toFixed(2)} %)`,
    (more / length).toFixed(2),
  ];
}

test('the built-in data resolves sites as well as docs/areas.md says', { timeout: 120_000 }, (context) => {
  const jma = jmaBoundaries(context, ...Object.keys(NAMES), 'tsunami');
  const random = randomShares(311);
  const towns = piecesOf(jma, 'municipality');
  const samples = {
    'By area': Array.from({ length: POINTS }, () => landPoint(towns, random)),
    'By municipality': [...Map.groupBy(towns, ({ code }) => code).values()].map((own) => landPoint(own, random)),
  };
  const rows = Object.entries(samples).flatMap(([sample, points]) => {
    const placed = points.map((point) => ({ point, sites: sitesAt(point[1], point[0]) }));
    return Object.entries(NAMES).map(([scheme, name]) => {
      const pieces = piecesOf(jma, scheme);
      const truths = placed.map(({ point, sites }) => ({ sites, code: codeAt(pieces, point) }));
      return [
        sample,
        name,
        ...trial(
          scheme,
          truths.filter(({ code }) => code),
        ),
      ];
    });
  });
  const shore = [...jma]
    .filter(([id]) => id.startsWith('tsunami:'))
    .flatMap(([id, { coordinates }]) => coordinates.flat().map((point) => ({ point, code: Number(id.slice(8)) })));
  const onShore = Array.from({ length: POINTS }, () => shore[Math.floor(random() * shore.length)]);
  const zones = onShore.map(({ point, code }) => ({ sites: sitesAt(point[1], point[0]), code }));
  rows.push(['On the shore', 'Tsunami zone', ...trial('tsunami', zones)]);

  const page = readFileSync(join(PROJECT, 'docs', 'areas.md'), 'utf8').replace(/ +/g, ' ');
  expect(page.match(/^\| (By|On the) .*$/gm)).toEqual(rows.map((row) => `| ${row.join(' | ')} |`));
});

test.for([[['prefecture', 'eew', 'weather', 'municipality']], [['municipality']], [['weather']]])(
  'with exact boundaries of %j, a site resolves to the polygon that holds it',
  ([schemes], context) => {
    const exact = jmaBoundaries(context, ...schemes);
    const boundaries = new Map([...BUILT_IN_BOUNDARIES, ...exact]);
    const random = randomShares(2024);
    for (const scheme of schemes) {
      const pieces = piecesOf(exact, scheme);
      for (let i = 0; i < 100; i++) {
        const [lon, lat] = landPoint(pieces, random);
        expect(sitesAt(lat, lon, {}, boundaries).view()[0].areas[scheme]).toBe(codeAt(pieces, [lon, lat]));
      }
    }
  },
);
