import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { InputError } from '../../../src/main/base/errors.ts';
import {
  cancelOf,
  eewRegionOf,
  epicentreName,
  parseCode,
  parseXml,
  regionName,
  shifted,
  testTelegram,
  warningsFrom,
  writeCode,
  writeXml,
} from '../../../src/main/core/jma/telegram/index.ts';
import { areasOf, shortEpicentreOf, wideAreaName } from '../../../src/main/core/jma/telegram/place-names.ts';
import { EEW_REGIONS } from '../../../src/main/core/qzss/tables/eew-regions.ts';
import { sharedFile } from '../../support/requirements.ts';
import { forecast } from '../../support/telegrams.ts';

const sample = (context, path) => readFileSync(sharedFile(context, `samples/jma-eew/${path}`), 'utf8');
const code = (context, name) => parseCode(sample(context, `code/${name}.txt`));
const table = (context, name) =>
  sample(context, `tables/${name}.csv`)
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split(','));
function samples(context, ...folders) {
  const files = folders.flatMap((folder) =>
    readdirSync(sharedFile(context, `samples/jma-eew/${folder}`)).map((name) => join(folder, name)),
  );
  expect(files.length).toBeGreaterThan(10);
  return files.map((file) => [file, sample(context, file)]);
}
const xmlSamples = (context) => samples(context, 'xml/official', 'xml/real');
const jst = (time) => Date.parse(`${time}+09:00`);
const clock = (instant) =>
  new Date(instant).toLocaleString('sv', { timeZone: 'Asia/Tokyo' }).replace(/\D/g, '').slice(2);
const words = (text) => text.trim().split(/\s+/);
const CLASSES = { '5-': '5-lower', '5+': '5-upper', '6-': '6-lower', '6+': '6-upper', '05': '5-upper', '//': null };
const classOf = (sign) => (sign in CLASSES ? CLASSES[sign] : String(Number(sign)));
const PRODUCTS = { forecast: 'VXSE44', warning: 'VXSE43', realtime: 'VXSE47', test: 'VXSE42' };
const asXml = (telegram) => writeXml(telegram, PRODUCTS[telegram.cancels ?? telegram.type]);
const ORIGIN = jst('2026-03-01T23:59:38');
const made = forecast(ORIGIN);
const [{ warning: madeWarning }] = warningsFrom([made]);
const { regions: _, ...estimate } = made;
const madeRealtime = {
  ...estimate,
  type: 'realtime',
  stations: [5.6, 0, -0.1, -1.4, -8, null].map((value, n) => ({ code: `392010${n}`, value })),
};

describe('code telegrams', () => {
  test('every sample reads as the values in its file', (context) => {
    for (const [file, text] of samples(context, 'code')) {
      const telegram = parseCode(text);
      const [type, office, , issued, , origin, id, serial] = words(text);
      expect(telegram.type, file).toBe(
        { 38: 'test', 39: 'cancel', 48: 'cancel', 47: 'warning', 61: 'realtime' }[type] ?? 'forecast',
      );
      expect([telegram.office, clock(telegram.issuedAt)], file).toEqual([office === '03' ? 'tokyo' : 'osaka', issued]);
      expect(telegram.status, file).toBe(type === '38' ? 'test' : 'normal');
      if (type === '38') continue;
      expect([clock(telegram.originAt), `ND${telegram.eventId}`, telegram.serial], file).toEqual([
        origin,
        id,
        Number(serial.slice(-2)),
      ]);
      if (telegram.type === 'cancel') continue;
      const [, epicentre, lat, lon, depth, magnitude, highest] = /(\d{3}) N(\d+) E(\d+) (\d+) (..) (..) RK/.exec(text);
      expect(telegram, file).toMatchObject({
        hypocentre: {
          epicentre: +epicentre,
          lat: lat / 10,
          lon: lon / 10,
          depthKm: +depth,
          magnitude: magnitude / 10 || null,
        },
        maxIntensity: classOf(highest),
        final: text.includes('NCN9'),
        includesWarning: /RT.1/.test(text),
      });
      const groups = [...text.matchAll(/(\d{3})\sS(..)(..)\s(\S{6})\s(\d)(\d)/g)];
      expect(
        (telegram.regions ?? []).map((r) => [
          r.code,
          r.upper,
          r.orMore ? null : r.lower,
          r.arrival === 'arrived' ? '//////' : clock(r.arrival).slice(6),
          r.warned,
        ]),
        file,
      ).toEqual(
        groups.map(([, region, upper, lower, time, warned]) => [
          +region,
          classOf(upper),
          classOf(lower),
          time,
          warned === '1',
        ]),
      );
    }
  });

  test('the level method, "or more", station values and cancels read as such', (context) => {
    expect(code(context, 'manual-35')).toMatchObject({ basis: 'level', maxIntensity: '5-lower', maxOrMore: true });
    expect(code(context, 'manual-36').basis).toBe('several');
    expect(code(context, 'manual-36').regions[0]).toEqual({
      code: 440,
      lower: '6-lower',
      upper: '6-lower',
      orMore: true,
      warned: true,
      arrival: jst('2002-01-17T09:30:22'),
    });
    expect(code(context, 'manual-61').stations.map(({ code, value }) => `${code} ${value}`)).toEqual([
      '4310300 5.6',
      '4321300 4.8',
      '43201AA -0.1',
      '431201B0 -1.4',
    ]);
    expect(code(context, 'manual-48').cancels).toBe('warning');
    expect(code(context, 'real-20181001002656-cancel').cancels).toBe('forecast');
  });

  test('samples are written back token for token, but for the Manual’s internal and spare digits', (context) => {
    for (const [file, text] of samples(context, 'code')) {
      const kept = file.includes('real')
        ? text
        : text
            .replace(/JD\d+ JN\d+/, 'JD////////////// JN///')
            .replace(/(R[TC]\d\d)000/g, '$1///')
            .replace('S0503', 'S5+03')
            .replace('N/// E////', '//// /////');
      expect(words(writeCode(parseCode(text))), file).toEqual(words(kept));
    }
  });

  test('an arrival is dated across midnight in both directions', () => {
    expect(writeCode(made)).toContain('632 S5-5- 000003 10');
    expect(parseCode(writeCode(made)).regions[2].arrival).toBe(jst('2026-03-02T00:00:03'));
    const late = parseCode(writeCode({ ...made, issuedAt: jst('2026-03-02T00:00:01') }));
    expect(late.regions[0].arrival).toBe(jst('2026-03-01T23:59:58'));
  });

  test.each([
    ['RK1181/ RT109//', 'assumed'],
    ['RK1181/ RT10///', 'assumed'],
    ['RK1131/ RT10///', 'one-station'],
  ])('%s is %s', (digits, basis) => {
    expect(parseCode(writeCode(made).replace(/RK\S+ RT\S+/, digits)).basis).toBe(basis);
  });

  test.each([
    ['01', 'drill'],
    ['20', 'test'],
    ['30', 'test'],
    ['02', 'test'],
    ['//', 'test'],
  ])('flag %s is a %s', (flag, status) => {
    expect(parseCode(writeCode(made).replace(' 00 ', ` ${flag} `))).toMatchObject({ type: 'forecast', status });
  });

  test('serials past 99 take a letter', () => {
    const text = writeCode({ ...made, serial: 359, final: true });
    expect(text).toContain('NCN9Z9');
    expect(parseCode(text)).toMatchObject({ serial: 359, final: true });
    expect(() => writeCode({ ...made, serial: 360 })).toThrow(/serial/);
  });

  test('a first part, city lists and a warning without its forecast are still read', () => {
    const text = writeCode(made);
    expect(parseCode(text.replace('C11', 'C20').split(' S0404')[0]).regions).toEqual(made.regions.slice(0, 3));
    expect(parseCode(text.replace('9999=', 'ECI 39201 S0404 ////// 01 9999='))).toEqual(made);
    expect(parseCode(writeCode(madeWarning).replace(/NCP\n.*/s, '9999='))).toMatchObject({
      type: 'warning',
      warned: madeWarning.warned,
    });
  });

  test.each([
    [/^37/, '99', /type/],
    ['260301235938', '260230235938', /origin time/],
    ['N329', 'N929', /latitude/],
    ['S0404', 'S0904', /intensity of region 600/],
    ['000003', '250003', /arrival time/],
    ['9999=', '', /terminator is missing/],
    ['9999=', '9999= 37', /ending/],
    [/$/, ' '.repeat(100_000), /longer than/],
  ])('a fault at %s is refused by name', (from, to, message) => {
    expect(() => parseCode(writeCode(made).replace(from, to))).toThrow(message);
  });
});

describe('XML telegrams', () => {
  test('every sample reads as the values in its file', (context) => {
    for (const [file, text] of xmlSamples(context)) {
      const telegram = parseXml(text);
      const tag = (name, from = text) => new RegExp(`<${name}(?: [^>]*)?>([^<]*)`).exec(from)?.[1];
      const type = { 42: 'test', 43: 'warning', 47: 'realtime' }[/VXSE(\d\d)/.exec(file)[1]] ?? 'forecast';
      expect([telegram.cancels ?? telegram.type, telegram.issuedAt], file).toEqual([type, Date.parse(tag('DateTime'))]);
      expect(telegram.status, file).toBe(type === 'test' ? 'test' : 'normal');
      if (type === 'test') continue;
      expect([telegram.eventId, telegram.serial, telegram.type === 'cancel'], file).toEqual([
        tag('EventID'),
        +tag('Serial'),
        tag('InfoType') === '取消',
      ]);
      if (telegram.type === 'cancel') continue;
      const [lat, lon, height] = tag('jmx_eb:Coordinate')
        .match(/[+-][\d.]+/g)
        .map(Number);
      expect(telegram, file).toMatchObject({
        originAt: Date.parse(tag('OriginTime') ?? tag('ArrivalTime')),
        hypocentre: {
          epicentre: +tag('Code type="震央地名"'),
          lat,
          lon,
          depthKm: -height / 1000,
          magnitude: +tag('jmx_eb:Magnitude') || null,
        },
        maxIntensity: tag('To') ? classOf(tag(tag('To') === 'over' ? 'From' : 'To')) : null,
        final: text.includes('<NextAdvisory>'),
        includesWarning: text.includes('>0201<'),
      });
      const prefs = type === 'realtime' ? [] : text.split('<Pref>').slice(1);
      expect(telegram.regions ?? [], file).toMatchObject(
        prefs.map((pref) => {
          const [, region, kind] = [...pref.matchAll(/<Code>(\d+)/g)].map((match) => match[1]);
          const arrival = { 1: 'arrived', 9: 'plum' }[kind[1]] ?? Date.parse(tag('ArrivalTime', pref));
          return {
            code: +region,
            lower: classOf(tag('From', pref)),
            upper: classOf(tag('To', pref)),
            warned: kind[0] === '1',
            arrival,
          };
        }),
      );
      expect(telegram.stations ?? [], file).toEqual(
        [...text.matchAll(/<Code>(\w+)<\/Code><Int>[^<]*<\/Int><K>([^<]+)/g)].map(([, code, value]) => ({
          code,
          value: +value,
        })),
      );
      if (type === 'warning') {
        const listed = [...text.split('</Headline>')[0].matchAll(/<Code>(\d{3,4})</g)].map((match) => +match[1]);
        expect(Object.values(telegram.warned).flat(), file).toEqual(listed);
      }
    }
  });

  test('the level method, one station and an assumed hypocentre are told apart', (context) => {
    const real = (name) => parseXml(sample(context, `xml/real/${name}.xml`));
    expect(real('VXSE45_20230513161031_01_level')).toMatchObject({
      basis: 'level',
      maxIntensity: '5-lower',
      maxOrMore: true,
      office: 'osaka',
    });
    expect(real('VXSE45_20230505215807_01_one-station')).toMatchObject({ basis: 'one-station', maxIntensity: null });
    expect(real('VXSE47_20230505215718_01')).toMatchObject({
      basis: 'assumed',
      stations: [{ code: '1720500', value: 4.4 }],
    });
  });

  test('every sample survives being written and read again', (context) => {
    for (const [file, text] of xmlSamples(context)) {
      expect(parseXml(writeXml(parseXml(text), /VXSE\d\d/.exec(file)[0])), file).toEqual(parseXml(text));
    }
  });

  test('JMA’s VXSE44 and VXSE42 samples are written back element for element', (context) => {
    const flat = (xml) =>
      xml
        .replace(/<\?xml.*?>| xmlns:jmx_eb="[^"]*"/g, '')
        .replace(/>\s+</g, '><')
        .trim();
    for (const [file, text] of xmlSamples(context).filter(([name]) => /VXSE4[24]/.test(name))) {
      expect(flat(asXml(parseXml(text))), file).toBe(flat(text));
    }
  });

  test('XML made from a code telegram reads back to the same values', (context) => {
    for (const [file, text] of samples(context, 'code')) {
      const telegram = parseCode(text);
      // What XML has no place for, or cannot leave unset.
      const expected = structuredClone(telegram);
      if (expected.type === 'cancel')
        Object.assign(expected, { originAt: null, hypocentre: undefined, shortEpicentre: undefined });
      if (expected.type === 'warning') Object.assign(expected, { addedCause: null, forecastSerial: null });
      if (expected.accuracy) {
        expected.accuracy.magnitudeStations ??= 0;
        expected.shortEpicentre ??= shortEpicentreOf(telegram.hypocentre.epicentre);
        if (expected.change.intensity !== null) expected.change.cause ??= 0;
      }
      if (expected.type === 'realtime')
        Object.assign(expected, {
          maxIntensity: null,
          includesWarning: false,
          change: { intensity: null, cause: null },
        });
      expect(parseXml(asXml(telegram)), file).toEqual(expected);
    }
  });

  test('a status that is unknown or missing is a test', () => {
    expect(parseXml(asXml(made).replace('通常', '本番')).status).toBe('test');
    expect(parseXml(asXml(made).replace('<Status>通常</Status>', '')).status).toBe('test');
  });

  test('a product refuses another kind of telegram', () => {
    expect(() => writeXml(made, 'VXSE43')).toThrow('VXSE43 cannot carry a forecast telegram.');
  });

  test.each([
    ['an entity bomb', '<!DOCTYPE a [<!ENTITY b "bb"><!ENTITY c "&b;&b;">]><a>&c;</a>', /DOCTYPE/],
    ['an undeclared entity', '<a>&c;</a>', /not well formed/],
    ['deep nesting', '<a>'.repeat(300_000), /nested deeper/],
    ['nesting disguised by comments and attributes', '<a b="/>"><!--</a>-->'.repeat(40_000), /nested deeper/],
    ['endless comments', '<!--'.repeat(200_000), /not well formed/],
    ['an endless tag', `<${'a'.repeat(900_000)}`, /not well formed/],
    ['an oversized document', ' '.repeat(1_000_001), /longer than/],
    [
      'a date that does not exist',
      asXml(made).replace('<OriginTime>2026-03-01', '<OriginTime>2026-02-30'),
      /OriginTime/,
    ],
    ['an unknown InfoType', asXml(made).replace('発表', '遅延'), /InfoType/],
  ])('%s is refused', (_name, text, message) => {
    expect(() => parseXml(text)).toThrow(message);
  });
});

describe('derived telegrams', () => {
  test('the warning made from the forecast in the Manual’s warning is that warning, its lists in another order', (context) => {
    const text = sample(context, 'code/manual-47.txt');
    const inner = parseCode(`37 03 00 061004150000 C11 061004145930 ${text.split('NCP\n')[1]}`);
    const sorted = (warning) => ({
      ...warning,
      warned: Object.values(warning.warned).map((codes) => codes.toSorted()),
    });
    expect(warningsFrom([inner]).map(({ warning }) => sorted(warning))).toEqual([sorted(parseCode(text))]);
  });

  test('JMA’s run of forecasts gives the areas of JMA’s two warnings', (context) => {
    const all = xmlSamples(context).map(([file, text]) => [file, parseXml(text)]);
    const run = all
      .filter(([file, { type }]) => file.includes('VXSE44') && type === 'forecast')
      .map(([, telegram]) => telegram);
    const issued = all.filter(([, { type }]) => type === 'warning').map(([, telegram]) => telegram);
    const areas = ({ warned, added }) =>
      [warned, added].map((lists) => Object.values(lists).map((codes) => codes.toSorted()));
    expect(warningsFrom(run).map(({ warning }) => areas(warning))).toEqual(issued.map(areas));
  });

  test('a further warning follows only a newly warned region, and lists what it adds', () => {
    const wider = { ...made, change: { intensity: 1, cause: 9 }, regions: [{ ...made.regions[0], code: 752 }] };
    const warnings = warningsFrom([{ ...made, regions: [] }, made, made, wider]);
    expect(warnings.map(({ after }) => after)).toEqual([1, 3]);
    expect(words(writeCode(warnings[1].warning)).join(' ')).toContain(
      'NCPN02 9790 N329 E1337 020 PRC1119/ CAI 9951 CPI 9440 CBI 752 PAI 9943 9951 PPI 9390 9360 9440 PBI 631 630 632 600 752 NCP',
    );
  });

  test.each(['normal', 'drill', 'test'])('a %s telegram and its cancel keep their status in both forms', (status) => {
    for (const telegram of [made, madeWarning, madeRealtime].map((one) => ({ ...one, status }))) {
      const cancel = cancelOf(telegram, ORIGIN + 60_000);
      expect(parseCode(writeCode(telegram))).toEqual(telegram);
      expect(parseCode(writeCode(cancel))).toEqual(cancel);
      expect(parseXml(asXml(telegram))).toMatchObject({ type: telegram.type, status });
      expect(parseXml(asXml(cancel))).toMatchObject({ type: 'cancel', cancels: telegram.type, status, serial: 1 });
    }
  });

  test('the hourly test is the Manual’s', (context) => {
    expect(writeCode(testTelegram(jst('2019-11-20T00:00:01'), 'tokyo'))).toBe(
      sample(context, 'code/manual-38.txt').trim(),
    );
  });

  test('shifting moves every time', () => {
    const withPlum = (at) =>
      forecast(at, { regions: [...forecast(at).regions, { ...made.regions[0], arrival: 'plum', plumAt: at + 4000 }] });
    const later = withPlum(ORIGIN + 90_000);
    expect(shifted(withPlum(ORIGIN), { byMs: 90_000, eventId: later.eventId })).toEqual(later);
    expect(parseCode(writeCode(later))).toEqual(later);
  });
});

describe('places', () => {
  test('exactly JMA’s regions are known, with their names, prefectures and districts', (context) => {
    const regions = table(context, 'regions');
    const names = new Map(
      [...table(context, 'AreaForecastLocalEEW'), ...table(context, 'AreaForecastEEW')].map(([code, name]) => [
        +code,
        name,
      ]),
    );
    expect(Array.from({ length: 1000 }, (_, code) => code).filter((code) => eewRegionOf(code) !== null)).toEqual(
      regions.map(([code]) => +code),
    );
    for (const [code, name, , prefecture, district] of regions) {
      expect(regionName(+code).ja).toBe(name);
      expect(areasOf([+code])).toEqual({ districts: [+district], prefectures: [+prefecture], regions: [+code] });
      expect(EEW_REGIONS.get(eewRegionOf(+code)).ja).toBe(names.get(+prefecture));
      expect(wideAreaName(+district)).toBe(names.get(+district).replace('(群島)', ''));
    }
  });

  test('every epicentre has JMA’s name, and any short code is one of JMA’s', (context) => {
    const shortCodes = [undefined, ...table(context, 'AreaEpicenterAbbreviation').map(([code]) => +code)];
    for (const [code, name] of table(context, 'AreaEpicenter')) {
      expect(epicentreName(+code).ja).toBe(name);
      expect(shortCodes, name).toContain(shortEpicentreOf(+code));
    }
  });

  test('an unknown code is labelled', () => {
    expect([regionName(998).en, epicentreName(998).en]).toEqual(['Region 998', 'Epicentre 998']);
  });
});

test.each([
  ['code', writeCode, parseCode],
  ['XML', asXml, parseXml],
])('damaged %s throws nothing but InputError', (_form, write, parse) => {
  const texts = [made, madeWarning, madeRealtime, cancelOf(madeWarning, ORIGIN)].map((telegram) => write(telegram));
  const filler = fc.oneof(fc.string({ maxLength: 4 }), fc.stringMatching(/^[0-9/ +-]{0,3}$/));
  const damage = fc.array(fc.tuple(fc.nat(), fc.nat(3), filler), { minLength: 1, maxLength: 3 });
  const property = fc.property(fc.constantFrom(...texts), damage, (whole, edits) => {
    const text = edits.reduce(
      (sofar, [at, cut, put]) => sofar.slice(0, at % sofar.length) + put + sofar.slice((at % sofar.length) + cut),
      whole,
    );
    try {
      write(parse(text));
    } catch (error) {
      expect(error).toBeInstanceOf(InputError);
    }
  });
  fc.assert(property, { seed: 7, numRuns: 1000 });
});
