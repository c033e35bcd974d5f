import { readdirSync, readFileSync } from 'node:fs';
import { parse } from 'csv-parse/sync';
import { describe, expect, test } from 'vitest';
import * as tables from '../../../src/main/core/qzss/tables/index.ts';
import { sharedFile } from '../../support/requirements.ts';

const { codeTable, PROVIDERS, HAZARD_DETAILS, HAZARD_DETAIL_LAYOUTS, ...PLAIN_TABLES } = tables;

function reference(context, file) {
  const text = readFileSync(sharedFile(context, `reference/tables/${file}.tsv`), 'utf8');
  return parse(text, { columns: true, delimiter: '\t', quote: false }).map((row) => ({
    ...row,
    code: Number(row.code),
    ja: row.ja?.replaceAll('\\n', '\n'),
  }));
}

const ascending = (codes) => [...codes].sort((a, b) => a - b);

/**
 * `official`: the Japanese is the source's, except in `reworded` rows and the "other" codes.
 * `special`: codes that are no value, which the decoder words itself.
 */
const SOURCES = [
  { file: 'mt43/ash_fall_warning_code', name: 'ASH_FALL_AMOUNTS', official: true },
  { file: 'mt43/ash_fall_warning_type', name: 'ASH_FALL_TYPES', official: true },
  { file: 'mt43/coastal_region', name: 'PACIFIC_COASTS' },
  { file: 'mt43/eew_forecast_region', name: 'EEW_REGIONS', official: true },
  { file: 'mt43/epicenter_and_hypocenter', name: 'EPICENTRES', official: true, reworded: [0] },
  { file: 'mt43/flood_forecast_region', name: 'RIVERS', official: true, added: [830304006400] },
  { file: 'mt43/flood_warning_level', name: 'FLOOD_LEVELS', official: true, reworded: [1] },
  { file: 'mt43/information_serial_code', name: 'NANKAI_SERIALS', official: true, reworded: [1, 2, 3] },
  { file: 'mt43/information_type', name: 'INFORMATION_TYPES', official: true },
  { file: 'mt43/local_government', name: 'LOCAL_GOVERNMENTS', official: true },
  { file: 'mt43/long_period_ground_motion_lower_limit', name: 'LONG_PERIOD_CLASSES', special: [7] },
  { file: 'mt43/long_period_ground_motion_upper_limit', name: 'LONG_PERIOD_CLASSES', special: [6, 7] },
  { file: 'mt43/marine_forecast_region', name: 'MARINE_AREAS', official: true },
  { file: 'mt43/marine_warning_code', name: 'MARINE_WARNINGS', official: true },
  { file: 'mt43/northwest_pacific_tsunami_height', name: 'PACIFIC_HEIGHTS' },
  { file: 'mt43/notification_on_disaster_prevention', name: 'NOTICES', official: true, special: [0] },
  { file: 'mt43/prefecture', name: 'PREFECTURES', official: true },
  { file: 'mt43/report_classification', name: 'REPORT_CLASSES', official: true, reworded: [7] },
  { file: 'mt43/seismic_intensity', name: 'OBSERVED_INTENSITIES', official: true },
  { file: 'mt43/seismic_intensity_lower_limit', name: 'EEW_INTENSITIES', special: [14, 15] },
  { file: 'mt43/seismic_intensity_upper_limit', name: 'EEW_INTENSITIES', special: [11, 14, 15] },
  { file: 'mt43/tsunami_forecast_region', name: 'TSUNAMI_ZONES', official: true },
  { file: 'mt43/tsunami_height', name: 'TSUNAMI_HEIGHTS', official: true },
  { file: 'mt43/tsunami_warning_code', name: 'TSUNAMI_WARNINGS', official: true, reworded: [2, 5] },
  { file: 'mt43/tsunamigenic_potential', name: 'PACIFIC_POTENTIALS' },
  { file: 'mt43/typhoon_intensity_category', name: 'TYPHOON_INTENSITIES', official: true, reworded: [0] },
  { file: 'mt43/typhoon_reference_time_type', name: 'TYPHOON_TIME_TYPES', official: true },
  { file: 'mt43/typhoon_scale_category', name: 'TYPHOON_SCALES', official: true, reworded: [0] },
  { file: 'mt43/volcanic_warning_code', name: 'VOLCANIC_WARNINGS', official: true },
  { file: 'mt43/volcano_name', name: 'VOLCANOES', official: true },
  { file: 'mt43/weather_forecast_region', name: 'WEATHER_REGIONS', official: true },
  { file: 'mt43/weather_related_disaster_sub_category', name: 'WEATHER_WARNINGS', official: true },
  { file: 'mt44/a11_japan', name: 'JAPAN_INSTRUCTIONS' },
  { file: 'mt44/a11_list_a', name: 'INSTRUCTIONS_A' },
  { file: 'mt44/a11_list_b', name: 'INSTRUCTIONS_B' },
  { file: 'mt44/a2_country', name: 'COUNTRIES' },
  { file: 'mt44/a4_hazard', name: 'HAZARDS' },
  { file: 'mt44/c10_second_ellipse', name: 'SECOND_ELLIPSE_INSTRUCTIONS' },
  { file: 'mt44/ex1_municipality', name: 'MUNICIPALITIES', official: true },
];
const NESTED_SOURCES = ['mt44/a3_provider', 'mt44/b4_layout', 'mt44/b4_values'];
/** These steer the decoder and are never shown as a name. */
const SOURCES_WITHOUT_TABLE = [
  'mt43/ambiguity_of_activity_time',
  'mt43/disaster_category',
  'mt43/weather_warning_state',
];

describe('against the reference tables', () => {
  test('every reference table is accounted for', (context) => {
    const files = ['mt43', 'mt44'].flatMap((folder) =>
      readdirSync(sharedFile(context, `reference/tables/${folder}`))
        .filter((file) => file.endsWith('.tsv'))
        .map((file) => `${folder}/${file.replace('.tsv', '')}`),
    );
    const known = [...SOURCES.map(({ file }) => file), ...NESTED_SOURCES, ...SOURCES_WITHOUT_TABLE];
    expect(known.sort()).toEqual(files.sort());
  });

  test.for(SOURCES)('$name has exactly the codes of $file', ({ file, name, special = [], added = [] }, context) => {
    const codes = reference(context, file)
      .map(({ code }) => code)
      .filter((code) => !special.includes(code));
    expect(ascending(PLAIN_TABLES[name].keys())).toEqual(ascending([...codes, ...added]));
  });

  test.for(SOURCES.filter(({ official }) => official))(
    '$name keeps the official Japanese',
    ({ file, name, special = [], reworded = [] }, context) => {
      const rows = reference(context, file).filter(
        ({ code, ja }) => ![...special, ...reworded].includes(code) && !ja.startsWith('その他の'),
      );
      expect(rows.map(({ code }) => [code, PLAIN_TABLES[name].get(code).ja])).toEqual(
        rows.map(({ code, ja }) => [code, ja]),
      );
    },
  );

  test.for([
    ['mt43/seismic_intensity_lower_limit', 'EEW_INTENSITIES', '震度'],
    ['mt43/long_period_ground_motion_lower_limit', 'LONG_PERIOD_CLASSES', '長周期地震動'],
  ])('%s keeps its values without their label', ([file, name, label], context) => {
    const rows = reference(context, file).filter(({ ja }) => ja.startsWith(label));
    expect([...PLAIN_TABLES[name]].map(([code, { ja }]) => [code, label + ja])).toEqual(
      rows.map(({ code, ja }) => [code, ja]),
    );
  });

  test("the fixed phrases of Japan's library are word for word in both languages", (context) => {
    const phrases = reference(context, 'mt44/a11_japan').filter(({ code }) => code < 256);
    expect(phrases.map(({ code }) => ({ code, ...tables.JAPAN_INSTRUCTIONS.get(code) }))).toEqual(phrases);
  });

  test('a second-ellipse instruction reads like the same instruction of the international lists', (context) => {
    const opening = (text) => text.toLowerCase().replace(/\W/g, '').slice(0, 40);
    const listed = new Map([
      ...reference(context, 'mt44/a11_list_a').map(({ code, en }) => [opening(en), tables.INSTRUCTIONS_A.get(code)]),
      ...reference(context, 'mt44/a11_list_b').map(({ code, en }) => [opening(en), tables.INSTRUCTIONS_B.get(code)]),
    ]);
    const rows = reference(context, 'mt44/c10_second_ellipse').filter(({ en }) => listed.has(opening(en)));
    expect(rows).toHaveLength(16);
    for (const { code, en } of rows)
      expect(tables.SECOND_ELLIPSE_INSTRUCTIONS.get(code)).toEqual(listed.get(opening(en)));
  });

  test('every provider is listed under its country', (context) => {
    const ours = [...PROVIDERS].flatMap(([country, table]) =>
      [...table].map(([code, { en }]) => `${country} ${code} ${en.toLowerCase()}`),
    );
    expect(ours).toEqual(
      reference(context, 'mt44/a3_provider').map(({ country, code, en }) => `${country} ${code} ${en.toLowerCase()}`),
    );
  });

  test('every hazard detail has exactly the codes of the standard', (context) => {
    const ours = [...HAZARD_DETAILS].flatMap(([symbol, { values }]) =>
      [...values.keys()].map((code) => `${symbol} ${code}`),
    );
    const theirs = reference(context, 'mt44/b4_values').map(({ field, code }) => `${field} ${code}`);
    expect(ours.sort()).toEqual(theirs.sort());
  });

  test.for(['D1', 'D2', 'D3', 'D4', 'D5', 'D6', 'D9', 'D10', 'D27', 'D28', 'D36'])(
    'the values of %s carry the figures of the standard',
    (symbol, context) => {
      const figures = (text) => text.match(/\d+(\.\d+)?/g).map(Number);
      const rows = reference(context, 'mt44/b4_values').filter(({ field }) => field === symbol);
      const ours = [...HAZARD_DETAILS.get(symbol).values.values()];
      expect(ours.map(({ en }) => figures(en))).toEqual(rows.map(({ en }) => figures(en)));
      expect(ours.map(({ ja }) => figures(ja))).toEqual(rows.map(({ en }) => figures(en)));
    },
  );

  test('hazard details lie at the bits of the standard', (context) => {
    const ours = [...HAZARD_DETAIL_LAYOUTS].flatMap(([hazard, fields]) =>
      fields.map(({ symbol, offset, width }) => `${hazard} ${symbol} ${offset}/${width}`),
    );
    expect(ours).toEqual(
      reference(context, 'mt44/b4_layout').map(
        ({ hazard, field, offset, width }) => `${hazard} ${field} ${offset}/${width}`,
      ),
    );
  });
});

describe('every cell', () => {
  const JAPANESE = /[\p{Script=Han}\p{Script=Hiragana}\p{Script=Katakana}]/u;
  const JAPANESE_PUNCTUATION = /[\u3000-\u30ff\uff00-\uffef]/;
  const FIGURES_ONLY = /^M?[\d.〜−]+(k?m|cm|dB|℃|mm\/h)?$/;

  const cellsOf = (name, table) => [...table].map(([code, text]) => ({ where: `${name} ${code}`, ...text }));
  const cells = [
    ...Object.entries(PLAIN_TABLES).flatMap(([name, table]) => cellsOf(name, table)),
    ...[...PROVIDERS].flatMap(([country, table]) => cellsOf(`PROVIDERS ${country}`, table)),
    ...[...HAZARD_DETAILS].flatMap(([symbol, { name, values }]) => [
      { where: symbol, ...name },
      ...cellsOf(symbol, values),
    ]),
  ];

  test('is filled in both languages, without stray spaces', () => {
    const isTidy = (text) => text !== '' && text === text.trim() && !text.includes('  ');
    expect(cells.filter(({ ja, en }) => !isTidy(ja) || !isTidy(en))).toEqual([]);
  });

  test('has no Japanese script in its English', () => {
    expect(cells.filter(({ en }) => JAPANESE.test(en) || JAPANESE_PUNCTUATION.test(en))).toEqual([]);
  });

  test('has Japanese, or only figures, in its Japanese', () => {
    const isJapanese = (text) => (JAPANESE.test(text) || FIGURES_ONLY.test(text)) && !/[a-z]{3}/.test(text);
    expect(cells.filter(({ ja }) => !isJapanese(ja))).toEqual([]);
  });

  test('is free of field names, escapes, known typos and shouting', () => {
    const LEFTOVER = /[_*\\]|情報要素|possiblity|Weatern|Ooita|Miamiizu|[A-Z]{3,} [A-Z]{4,}/;
    expect(cells.filter(({ ja, en }) => LEFTOVER.test(ja) || LEFTOVER.test(en))).toEqual([]);
  });
});

describe('wording', () => {
  test('a table keeps codes of 40 bits apart', () => {
    const table = codeTable([
      [1, '一', 'one'],
      [2 ** 39 + 1, '大', 'large'],
    ]);
    expect([table.get(1).en, table.get(2 ** 39 + 1).en]).toEqual(['one', 'large']);
  });

  test('municipalities name their prefecture, and wards their city', () => {
    const aso = { ja: '熊本県阿蘇市', en: 'Aso City, Kumamoto' };
    expect(tables.LOCAL_GOVERNMENTS.get(4321400)).toEqual(aso);
    expect(tables.MUNICIPALITIES.get(43214)).toEqual(aso);
    expect(tables.LOCAL_GOVERNMENTS.get(4399999).en).toBe('Other municipality in Kumamoto');
    expect(tables.MUNICIPALITIES.get(13000).en).toBe('Tokyo');
    expect(tables.MUNICIPALITIES.get(22139).en).toBe('Hamana Ward, Hamamatsu City');
  });

  test.for([
    'EPICENTRES',
    'RIVERS',
    'TSUNAMI_ZONES',
    'MARINE_AREAS',
    'WEATHER_REGIONS',
    'VOLCANOES',
    'COUNTRIES',
    'HAZARDS',
  ])('what %s tells apart in one language it tells apart in the other', (name) => {
    const texts = [...PLAIN_TABLES[name].values()];
    const distinct = (pick) => new Set(texts.map(pick)).size;
    const pairs = distinct(({ ja, en }) => `${ja}|${en}`);
    expect([distinct(({ ja }) => ja), distinct(({ en }) => en)]).toEqual([pairs, pairs]);
  });

  test('a notice has the same lines in both languages', () => {
    const lines = (language) => [...tables.NOTICES.values()].map((text) => text[language].split('\n').length);
    expect(lines('en')).toEqual(lines('ja'));
    expect(tables.NOTICES.get(121).en.split('\n')).toHaveLength(4);
  });

  test('notice 212 forecasts no damage and does not report that there was none', () => {
    expect(tables.NOTICES.get(212).en).toMatch(/no damage is expected/);
  });

  test.for([
    [1, /留まって/, /^Stay /],
    [2, /向かって|移動して/, /^(Go|Get|Head|Move) /],
    [3, /離れて/, /^Keep away /],
  ])("action %i of Japan's library keeps its direction with every place", ([action, japanese, english]) => {
    const places = [
      /./,
      /頑丈.*solid/,
      /3階.*3rd/,
      /地下.*underground/,
      /山.*mountain/,
      /水.*water/,
      /化学.*chemical/,
      /崖.*cliff/,
    ];
    for (const [code, place] of places.entries()) {
      const { ja, en } = tables.JAPAN_INSTRUCTIONS.get(action * 256 + code);
      expect(ja).toMatch(japanese);
      expect(en).toMatch(english);
      expect(ja + en).toMatch(place);
    }
  });

  test('every severity, duration and reason for a Nankai investigation has a name', () => {
    expect([...tables.DCX_SEVERITIES.keys()]).toEqual([0, 1, 2, 3]);
    expect([...tables.DCX_DURATIONS.keys()]).toEqual([0, 1, 2, 3]);
    expect([...tables.NANKAI_REASONS.keys()]).toEqual([1, 2, 3]);
  });
});
