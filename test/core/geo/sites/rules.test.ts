import { describe, expect, test } from 'vitest';
import { BUILT_IN_BOUNDARIES } from '../../../../src/main/core/geo/places/boundaries.ts';
import { Sites } from '../../../../src/main/core/geo/sites/sites.ts';
import {
  COUNTRIES,
  LOCAL_GOVERNMENTS,
  MUNICIPALITIES,
  RIVERS,
  WEATHER_REGIONS,
} from '../../../../src/main/core/qzss/tables/index.ts';
import { jmaBoundaries, KAMAISHI, NAGANO, relations, site, sitesAt } from './support.ts';

const kamaishi = new Sites([site(KAMAISHI)]);
const nagano = new Sites([site(NAGANO)]);
const areasOf = (sites) => sites.view()[0].areas;
const countryCode = (name) => [...COUNTRIES].find(([, { en }]) => en.includes(name))[0];
const circle = (lat, lon, km, country = null) => ({
  scheme: 'ellipse',
  ellipse: { lat, lon, semiMajorKm: km, semiMinorKm: km, azimuthDeg: 0 },
  country,
});

describe('in doubt, tell', () => {
  test('without a positioned site every area is relevant, and no area means everywhere', () => {
    for (const sites of [new Sites([]), new Sites([site(null)])]) {
      expect(relations(sites, 'eew', 6)).toEqual(['no-site']);
      expect(sites.relevanceOf(null).relation).toBe('everywhere');
    }
    expect(kamaishi.relevanceOf(null).relation).toBe('everywhere');
  });

  test('a site that awaits its fix is not silenced by the others', () => {
    const sites = new Sites([site(null), site(KAMAISHI, {}, 'Works')]);
    expect(sites.relevanceOf({ scheme: 'eew', code: 25 })).toMatchObject({
      relation: 'unknown',
      siteIds: [1],
      sites: [{ ja: 'この地点', en: 'this site' }],
    });
    expect(sites.relevanceOf({ scheme: 'eew', code: 6 })).toMatchObject({
      relation: 'inside',
      siteIds: [2],
      sites: [{ ja: 'Works', en: 'Works' }],
    });
  });

  test.for([
    ['eew', 71, 80],
    ['epicentre', 0, 1000],
    ['prefecture', 0, 48],
    ['tsunami', 211, 1000],
    ['pacific-coast', 99, 100],
    ['municipality', 3998, 48000],
    ['volcano', 900, 4000],
    ['weather', 130050, 500000],
    ['river', 1, 130005000199],
    ['marine', 1060, 10000],
    ['country', 300, 501],
  ])('an unlisted or "other" %s code is unknown', ([scheme, ...codes]) => {
    expect(relations(kamaishi, scheme, ...codes)).toEqual(['unknown', 'unknown']);
  });

  test('an unlisted municipality is judged by the prefecture in its code', () => {
    expect(relations(kamaishi, 'municipality', 3305, 4423, 40305)).toEqual(['unknown', 'outside', 'outside']);
  });

  test('"another municipality" and "another river" still tell their prefecture', () => {
    expect(relations(kamaishi, 'municipality', 3999, 4999)).toEqual(['near', 'outside']);
    expect(relations(kamaishi, 'river', 39999999999, 829999999999, 49999999999)).toEqual(['near', 'near', 'outside']);
  });

  test('every listed municipality, weather region and river has a rule', () => {
    const unknown = (scheme, codes) => codes.filter((code) => relations(kamaishi, scheme, code)[0] === 'unknown');
    const fromType43 = [...LOCAL_GOVERNMENTS.keys()].map((code) => Math.floor(code / 100));
    expect(unknown('municipality', [...MUNICIPALITIES.keys(), ...fromType43])).toEqual([]);
    expect(unknown('weather', [...WEATHER_REGIONS.keys()])).toEqual([500000]);
    expect(unknown('river', [...RIVERS.keys()])).toEqual([]);
  });
});

describe('tsunami zones', () => {
  test("Kamaishi has the application note's three zones", () => {
    expect(areasOf(kamaishi)).toEqual({
      municipality: 3211,
      prefecture: 3,
      eew: 6,
      weather: 30000,
      tsunami: [210],
      tsunamiNeighbours: [201, 220],
    });
    expect(relations(kamaishi, 'tsunami', 210, 201, 220, 250, 202)).toEqual([
      'inside',
      'neighbour',
      'neighbour',
      'outside',
      'outside',
    ]);
    expect(relations(kamaishi, 'tsunami', 291, 281, 292)).toEqual(['inside', 'neighbour', 'outside']);
  });

  test.for([
    ['Wajima', 37.3906, 136.8992, [360]],
    ['Nagano', NAGANO.lat, NAGANO.lon, []],
    ['Fuchu in Hiroshima, a town with no shore', 34.3926, 132.5045, [570]],
    ['a boat off Kamaishi', 39.25, 142.1, [210]],
    ['Hegurajima', 37.851, 136.918, [360]],
  ])('%s resolves to its zones', ([, lat, lon, zones]) => {
    expect(areasOf(sitesAt(lat, lon)).tsunami).toEqual(zones);
  });

  test('no zone concerns Nagano', () => {
    expect(new Set(relations(nagano, 'tsunami', 340, 350, 360, 493, 380))).toEqual(new Set(['outside']));
  });

  test('a chosen municipality has all its shores, however far inland its middle is', () => {
    expect(areasOf(sitesAt(42.25, 140.2, { municipality: 1346 })).tsunami).toEqual([102, 111]);
  });
});

describe('codes that hold each other', () => {
  test('a ward matches its city and prefecture, but not another ward', () => {
    const ward = sitesAt(34.705, 135.5, { municipality: 27127 });
    expect(relations(ward, 'municipality', 27127, 27100, 27000, 27101)).toEqual(Array(4).fill('inside'));
    expect(relations(ward, 'municipality', 27128, 27140, 28000)).toEqual(Array(3).fill('outside'));
    expect(relations(ward, 'prefecture', 27, 28)).toEqual(['inside', 'outside']);
  });

  test('a city or prefecture matches the places in it', () => {
    const city = sitesAt(34.68, 135.5, { municipality: 27100 });
    expect(relations(city, 'municipality', 27100, 27127, 27141)).toEqual(['inside', 'near', 'outside']);
    expect(relations(sitesAt(34.68, 135.5, { municipality: 27000 }), 'municipality', 27141, 28100)).toEqual([
      'near',
      'outside',
    ]);
  });

  test('weather regions and early-warning regions nest', () => {
    const sapporo = sitesAt(43.062, 141.354);
    expect(relations(sapporo, 'weather', 16010, 16100, 16000, 16020)).toEqual([
      'inside',
      'inside',
      'inside',
      'outside',
    ]);
    expect(relations(sapporo, 'eew', 1, 57, 4, 58)).toEqual(['inside', 'inside', 'outside', 'outside']);
    expect(relations(sitesAt(31.596, 130.557), 'weather', 460100, 460000, 460040)).toEqual([
      'inside',
      'inside',
      'outside',
    ]);
    expect(relations(sitesAt(27.094, 142.192), 'weather', 130000, 130010)).toEqual(['inside', 'outside']);
    expect(relations(sitesAt(43.062, 141.354, { weather: 16000 }), 'weather', 16020)).toEqual(['near']);
  });
});

describe('near a border', () => {
  // Kawasaki station, about a kilometre from Tokyo.
  const kawasaki = [35.5313, 139.697];

  test('the other side counts too, until the user says which side it is', () => {
    expect(relations(sitesAt(...kawasaki), 'prefecture', 13, 14)).not.toContain('outside');
    for (const corrections of [{ prefecture: 14 }, { municipality: 14132 }]) {
      expect(relations(sitesAt(...kawasaki, corrections), 'eew', 16, 19)).toEqual(['outside', 'inside']);
    }
  });

  test("Wakayama's exclaves get its alerts, though the map lacks them", () => {
    expect(relations(sitesAt(33.975, 136.008), 'eew', 35)).toEqual(['inside']);
    expect(relations(sitesAt(33.893, 135.883), 'eew', 35)).toEqual(['inside']);
  });

  test('further in, it is settled with or without exact boundaries', (context) => {
    const exact = new Map([...BUILT_IN_BOUNDARIES, ...jmaBoundaries(context, 'municipality')]);
    expect(relations(sitesAt(35.57, 139.64), 'prefecture', 13, 14)).toEqual(['outside', 'inside']);
    expect(relations(sitesAt(35.57, 139.64, {}, exact), 'prefecture', 13, 14)).toEqual(['outside', 'inside']);
  });

  test('corrected zones replace the found ones, and bring their own neighbours', () => {
    const moved = new Sites([site(KAMAISHI, { tsunami: [220] })]);
    expect(relations(moved, 'tsunami', 220, 210, 250, 201)).toEqual(['inside', 'neighbour', 'neighbour', 'outside']);
    expect(relations(new Sites([site(KAMAISHI, { tsunamiNeighbours: [] })]), 'tsunami', 220)).toEqual(['outside']);
  });
});

test('epicentres, seas and volcanoes are at most near', () => {
  expect(relations(kamaishi, 'epicentre', 288, 12, 741, 20)).toEqual(['near', 'near', 'outside', 'outside']);
  expect(relations(kamaishi, 'marine', 2020, 2000, 2010, 6000)).toEqual(['near', 'near', 'outside', 'outside']);
  expect(relations(nagano, 'marine', 3140, 3100)).toEqual(['outside', 'outside']);
  expect(relations(sitesAt(38, 147), 'marine', 2010)).toEqual(['near']);
  expect(relations(sitesAt(31.596, 130.557), 'volcano', 506, 212)).toEqual(['near', 'outside']);
});

describe('ellipses and other countries', () => {
  const relationOf = (lat, lon, area) => sitesAt(lat, lon).relevanceOf(area).relation;

  test('an ellipse holds what is inside it, and not the far side of the Earth', () => {
    const area = circle(35, 139, 10);
    expect([relationOf(35.089, 139, area), relationOf(35.091, 139, area), relationOf(-35, -41, area)]).toEqual([
      'inside',
      'outside',
      'outside',
    ]);
  });

  test('an overseas ellipse stops at the border of its country', () => {
    const korea = circle(35, 129, 300, countryCode('South Korea'));
    expect([relationOf(35.18, 129.07, korea), relationOf(34.2, 129.29, korea)]).toEqual(['inside', 'outside']);
    const thailand = circle(15, 101, 900, countryCode('Thailand'));
    expect([relationOf(13.75, 100.5, thailand), relationOf(11.56, 104.92, thailand)]).toEqual(['inside', 'outside']);
    expect(relationOf(11.56, 104.92, { ...thailand, country: 501 })).toBe('inside');
  });

  test('small islands and waters count as their country, on both sides of the antimeridian', () => {
    const fiji = circle(-17.5, 179, 600, countryCode('Fiji'));
    for (const [lat, lon] of [
      [-18.14, 178.44],
      [-17.66, 177.19],
      [-18.2, -178.8],
      [-18, 180],
    ]) {
      expect(relationOf(lat, lon, fiji)).toBe('inside');
    }
  });

  test('a site abroad matches its country and nearby coastal points, and nothing Japanese', () => {
    const busan = sitesAt(35.1, 129.04);
    expect(relations(busan, 'country', countryCode('South Korea'), countryCode('Japan'))).toEqual([
      'inside',
      'outside',
    ]);
    expect(relations(busan, 'pacific-coast', 5, 29)).toEqual(['near', 'outside']);
    for (const [scheme, code] of [
      ['prefecture', 42],
      ['eew', 47],
      ['tsunami', 731],
      ['municipality', 42209],
      ['weather', 420000],
    ]) {
      expect(relations(busan, scheme, code)).toEqual(['outside']);
    }
    expect(busan.view()[0].country.en).toContain('Korea');
  });
});

describe('a moving receiver', () => {
  const KM = 1 / 111;
  /** How an area stands after each fix, without the repeats. */
  function changesAlong(area, positions) {
    const sites = new Sites([site(null)]);
    const seen = positions.map((position) => {
      sites.moveReceiver(position);
      return sites.relevanceOf(area).relation;
    });
    return seen.filter((relation, i) => relation !== seen[i - 1]);
  }
  /** Northwards at 40 m a fix, thrown 80 m forwards and back. */
  const jittery = (lat, lon, km) =>
    Array.from({ length: km * 25 }, (_, i) => ({ lat: lat + (i / 25 + (i % 2 ? 0.08 : -0.08)) * KM, lon }));

  test('is quiet while it stands still, and ignores a fix that is nowhere', () => {
    const sites = new Sites([site(null)]);
    const fixes = [KAMAISHI, { ...KAMAISHI, lat: KAMAISHI.lat + 0.02 * KM }, { lat: Number.NaN, lon: 0 }, NAGANO];
    expect(fixes.map((fix) => sites.moveReceiver(fix))).toEqual([true, false, false, true]);
    expect(kamaishi.moveReceiver(NAGANO)).toBe(false);
  });

  test('leaves earlier snapshots as they were', () => {
    const sites = new Sites([site(null)]);
    sites.moveReceiver(KAMAISHI);
    const before = { relevanceOf: sites.relevanceOf };
    sites.moveReceiver(NAGANO);
    expect([relations(before, 'eew', 6), relations(sites, 'eew', 6)]).toEqual([['inside'], ['outside']]);
  });

  test('crosses a border and an ellipse without flapping', () => {
    // From Miyagi into Iwate, where the border crosses the meridian only once.
    const road = jittery(38.6, 141.2, 36);
    expect(changesAlong({ scheme: 'prefecture', code: 3 }, road)).toEqual(['outside', 'near', 'inside']);
    expect(changesAlong({ scheme: 'prefecture', code: 4 }, road)).toEqual(['inside', 'near', 'outside']);
    expect(changesAlong(circle(38.63, 141.2, 1), road.slice(0, 150))).toEqual(['outside', 'inside', 'outside']);
  });

  test('enters an ellipse at once, and leaves only when well clear', () => {
    const changes = (...kms) =>
      changesAlong(
        circle(36, 138, 1),
        kms.map((km) => ({ lat: 36 + km * KM, lon: 138 })),
      );
    expect(changes(1.2, 1.11)).toEqual(['outside']);
    expect(changes(1.2, 1.03, 0.99)).toEqual(['outside', 'inside']);
    expect(changes(0.9, 1.2, 1.1, 1.25)).toEqual(['inside']);
    expect(changes(0.9, 1.4, 1.2)).toEqual(['inside', 'outside']);
  });

  test('is not silenced by corrections made for somewhere else', () => {
    const sites = new Sites([site(null, { municipality: 20201, tsunami: [] })]);
    sites.moveReceiver(NAGANO);
    expect(sites.view()[0].strayed).toBe(false);
    sites.moveReceiver(KAMAISHI);
    expect(sites.view()[0].strayed).toBe(true);
    expect([...relations(sites, 'tsunami', 210), ...relations(sites, 'eew', 6, 25)]).toEqual(Array(3).fill('inside'));
  });
});
