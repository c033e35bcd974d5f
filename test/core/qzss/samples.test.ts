import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { isAssumedHypocentre } from '../../../src/main/core/qzss/dcr/eew.ts';
import { decode } from '../../../src/main/core/qzss/decode.ts';
import { encode } from '../../../src/main/core/qzss/encode.ts';
import { fromHex, PREAMBLES, toHex } from '../../../src/main/core/qzss/message.ts';
import { ReportFormatter } from '../../../src/main/core/qzss/report-formatter.ts';
import { sharedFile } from '../../support/requirements.ts';

const RECEIVED = Date.parse('2024-06-04T05:00:00Z');

const expectedLines = (context) =>
  readFileSync(sharedFile(context, 'samples/receivers/expected.ndjson'), 'utf8')
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));

const two = (value) => String(value).padStart(2, '0');
const dayClock = ({ day, hour, minute }) => `day ${two(day)} ${two(hour)}:${two(minute)}`;
const coordinates = (parts) => ({
  lat_ns: parts.south,
  lat_d: parts.latDegrees,
  lat_m: parts.latMinutes,
  lat_s: parts.latSeconds,
  lon_ew: parts.west,
  lon_d: parts.lonDegrees,
  lon_m: parts.lonMinutes,
  lon_s: parts.lonSeconds,
});
const each = (slots, name) => slots.map((slot) => slot[name]);
const packed = (...parts) => parts.reduce((bits, [value, width]) => bits * 2 ** width + value, 0);

/** Our fields under the other decoder's names. A name that is missing here fails the test. */
const RAW = {
  report_time_utc: ({ reportTime: t }) => `${two(t.month)}-${two(t.day)} ${two(t.hour)}:${two(t.minute)}`,
  version: (f) => f.version,
  report_classification_no: (f) => f.reportClass,
  disaster_category_no: (f) => f.category,
  information_type_no: (f) => f.informationType,
  long_period_ground_motion_lower_limit_raw: (f) => f.longPeriodLower,
  long_period_ground_motion_upper_limit_raw: (f) => f.longPeriodUpper,
  notifications_on_disaster_prevention_raw: (f) => f.notices,
  occurrence_time_of_earthquake_utc: (f) => dayClock(f.origin),
  depth_of_hypocenter_raw: (f) => f.depth,
  magnitude_raw: (f) => f.magnitude,
  assumptive: isAssumedHypocentre,
  seismic_epicenter_raw: (f) => f.epicentre,
  seismic_intensity_lower_limit_raw: (f) => f.intensityLower,
  seismic_intensity_upper_limit_raw: (f) => f.intensityUpper,
  seismic_intensities_raw: (f) => each(f.observations, 'intensity'),
  coordinates_of_hypocenter: (f) => coordinates(f.position),
  tsunami_warning_code_raw: (f) => f.warning,
  tsunami_heights_raw: (f) => each(f.zones ?? f.coasts, 'height'),
  tsunamigenic_potential_raw: (f) => f.potential,
  information_serial_code_raw: (f) => f.serial,
  page_number: (f) => f.page,
  total_page: (f) => f.pageCount,
  ambiguity_of_activity_time_no: (f) => f.ambiguity,
  activity_time_utc: (f) => dayClock(f.activity),
  volcanic_warning_code_raw: (f) => f.warning,
  volcano_name_raw: (f) => f.volcano,
  ash_fall_warning_type_raw: (f) => f.forecastType,
  expected_ash_fall_times: (f) => each(f.falls, 'hours'),
  ash_fall_warning_codes_raw: (f) => each(f.falls, 'amount'),
  weather_warning_state_raw: (f) => f.state,
  weather_related_disaster_sub_categories_raw: (f) => each(f.warnings, 'warning'),
  flood_warning_levels_raw: (f) => each(f.rivers, 'level'),
  reference_time_utc: (f) => dayClock(f.validAt),
  reference_time_type_raw: (f) => f.timeType,
  elapsed_time_from_reference_time: (f) => f.hoursAhead,
  typhoon_number_raw: (f) => f.number,
  typhoon_scale_category_raw: (f) => f.scale,
  typhoon_intensity_category_raw: (f) => f.strength,
  coordinates_of_typhoon: (f) => coordinates(f.centre),
  central_pressure_raw: (f) => f.pressure,
  maximum_wind_speed_raw: (f) => f.wind,
  maximum_gust_wind_speed_raw: (f) => f.gust,
  marine_warning_codes_raw: (f) => each(f.warnings, 'warning'),
  sdmt: (f) => f.designation.isStatus,
  sdm: (f) => f.designation.satellites.reduce((bits, satellite) => bits + 2 ** (9 - satellite), 0),
  a1: (f) => f.alertType,
  a2: (f) => f.country,
  a3: (f) => f.provider,
  a4: (f) => f.hazard,
  a5: (f) => f.severity,
  a6: (f) => f.onset.nextWeek,
  a7: (f) => f.onset.minuteOfWeek,
  a8: (f) => f.duration,
  a9: (f) => f.nationalLibrary,
  a10: (f) => f.libraryVersion,
  a11: (f) => f.instruction,
  a12: (f) => f.ellipse.lat,
  a13: (f) => f.ellipse.lon,
  a14: (f) => f.ellipse.semiMajor,
  a15: (f) => f.ellipse.semiMinor,
  a16: (f) => f.ellipse.azimuth,
  a17: (f) => ['refinement', 'hazardCentre', 'secondEllipse', 'details'].findIndex((name) => name in f.specifics),
  a18: ({ specifics: { refinement: r } }) =>
    packed(...[r.lat, r.lon, r.semiMajor, r.semiMinor, r.spare].map((c) => [c, 3])),
  vn: (f) => f.version,
};

test('every real message reads as the independent decoder read it, raw values included', (context) => {
  const lines = expectedLines(context);
  expect(lines.length).toBeGreaterThan(400);
  for (const { hex, kind, drill, areas, ellipse, raw } of lines) {
    const record = new ReportFormatter('en').record(decode(fromHex(hex), RECEIVED));
    const ours = Object.fromEntries(Object.keys(raw).map((name) => [name, RAW[name](record.fields)]));
    expect({
      hex: record.hex,
      kind: record.kind,
      drill: record.drill,
      areas: record.areas,
      ellipse: record.ellipse,
      raw: ours,
    }).toEqual({ hex, kind, drill, areas, ellipse, raw });
  }
});

test('the encoder rebuilds every real message bit for bit, CRC included', (context) => {
  for (const { hex } of expectedLines(context)) {
    const message = fromHex(hex);
    const { kind, fields } = decode(message, RECEIVED);
    const reserved = Number.parseInt(hex.slice(55, 57), 16) >> 2;
    expect(toHex(encode(kind, fields, { turn: PREAMBLES.indexOf(message[0]), reserved }))).toBe(hex);
  }
});

test('every real message is worded in both languages, with no gap and no Japanese in the English', (context) => {
  for (const { hex } of expectedLines(context)) {
    const report = decode(fromHex(hex), RECEIVED);
    const [ja, en] = ['ja', 'en'].map((language) => new ReportFormatter(language).text(report));
    expect(ja + en).not.toMatch(/undefined|null|NaN|\[object|invalid/);
    // The Fiji test names no provider.
    if (report.kind !== 'overseas') expect(en).not.toContain('Unlisted');
    if (report.kind !== 'nankai') expect(en).not.toMatch(/[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}]/u);
  }
});

test('the 27 pages of a real Nankai Trough drill join into its text, in any order', (context) => {
  const pages = expectedLines(context)
    .filter(({ kind }) => kind === 'nankai')
    .map(({ hex }) => decode(fromHex(hex), Date.parse('2022-03-07T05:00:00Z')));
  const textAfter = (reports) => {
    const narrator = new ReportFormatter('ja');
    return reports
      .map((page) => narrator.text(page))
      .at(-1)
      .split('\n')
      .slice(3)
      .join('\n');
  };
  expect(pages).toHaveLength(27);
  expect(textAfter(pages)).toMatch(/^南海トラフ沿いのプレート境界で[^…\uFFFD\0]+。$/);
  expect(textAfter(pages.toReversed())).toBe(textAfter(pages));
});
