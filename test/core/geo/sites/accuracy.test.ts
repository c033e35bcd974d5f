import fc from 'fast-check';
import { expect, test } from 'vitest';
import { areaKm2, holds } from '../../../../scripts/map-data/geometry.ts';
import { BUILT_IN_BOUNDARIES } from '../../../../src/main/core/geo/places/boundaries.ts';
import { areaOfShape, shapeCodesOf } from '../../../../src/main/core/geo/sites/gazetteer.ts';
import { jmaBoundaries, relations, sitesAt } from './support.ts';

function randomShares(seed) {
  const draws = fc.sample(fc.noBias(fc.nat(999_999)), { seed, numRuns: 8000 });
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

test('a site on the shore gets the warnings of its own tsunami zone', (context) => {
  const random = randomShares(311);
  const shore = [...jmaBoundaries(context, 'tsunami')].flatMap(([id, { coordinates }]) =>
    coordinates.flat().map((point) => ({ point, code: Number(id.slice('tsunami:'.length)) })),
  );
  const missed = Array.from({ length: 2000 }, () => shore[Math.floor(random() * shore.length)]).filter(
    ({ point, code }) => relations(sitesAt(point[1], point[0]), 'tsunami', code)[0] === 'outside',
  );
  expect(missed).toEqual([]);
});

test.for(['prefecture', 'eew', 'weather', 'municipality'])(
  'on any land, the built-in data counts the true %s',
  (scheme, context) => {
    const [pieces, random] = [piecesOf(jmaBoundaries(context, scheme), scheme), randomShares(311)];
    const missed = Array.from({ length: 500 }, () => landPoint(pieces, random)).filter(
      (point) => relations(sitesAt(point[1], point[0]), scheme, codeAt(pieces, point))[0] === 'outside',
    );
    expect(missed).toEqual([]);
  },
);
