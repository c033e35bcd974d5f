import { z } from 'zod';
import type { FormField, FormValue } from '../../../../shared/composer-api.ts';
import type { Localized } from '../../../../shared/language.ts';
import { MINUTE } from '../../../../shared/time.ts';
import { ARRIVED, positionOf } from '../../../core/qzss/dcr/common-fields.ts';
import * as dates from '../../../core/qzss/dcr/dates.ts';
import { NO_ARRIVAL_DATA } from '../../../core/qzss/dcr/tsunami.ts';
import { CAMF_END, type Camf } from '../../../core/qzss/dcx/camf.ts';
import {
  additionalEllipse,
  additionalEllipseCodes,
  mainEllipse,
  mainEllipseCodes,
} from '../../../core/qzss/dcx/ellipses.ts';
import { completeOnset, onsetOf } from '../../../core/qzss/dcx/onset.ts';
import { HAZARD_DETAIL_LAYOUTS } from '../../../core/qzss/tables/index.ts';

/** The other values in the message that a codec needs. */
export interface Context {
  now: number;
  issuedAt: number;
  hazard: number;
}

type Control = FormField extends infer F ? (F extends FormField ? Omit<F, 'key' | 'name'> : never) : never;

/** Converts between a group of message codes and one form value, such as a time or an ellipse. */
export interface Codec {
  control?: Control;
  /** Describes the valid values, to complete an error message. */
  expected: Localized;
  toForm(codes: never, context: Context): FormValue;
  /** Undefined for a value that the message cannot hold. */
  toCodes(value: unknown, context: Context): unknown;
}

const instant = z.number().min(0).max(8e12);

function time<Codes extends object>(
  expected: Localized,
  write: (at: number, context: Context) => Codes,
  read: (codes: Codes, context: Context) => number | null,
  others: Record<string, [Codes, Localized]> = {},
): Codec {
  const entries = Object.entries(others);
  return {
    control: { type: 'time', others: Object.fromEntries(entries.map(([key, [, name]]) => [key, name])) },
    expected,
    toForm: (codes: Codes, context) =>
      entries.find(([, [other]]) => JSON.stringify(other) === JSON.stringify(codes))?.[0] ?? read(codes, context),
    toCodes(value, context) {
      const { data: at } = instant.safeParse(value);
      if (at === undefined) return entries.find(([key]) => key === value)?.[1][0];
      const codes = write(at, context);
      // A message holds only part of a date, so a distant date would decode wrongly.
      return read(codes, context) === at - (at % MINUTE) ? codes : undefined;
    },
  };
}

const dayClock = time(
  { ja: '発表時刻の前後 2 週間以内の時刻', en: 'a time within two weeks of the report time' },
  dates.dayClockOf,
  (codes, { issuedAt }) => dates.completeDayClock(codes, issuedAt),
);

const arrival = (otherDays: number[], expected: Localized, others: Parameters<typeof time<Arrival>>[3]): Codec =>
  time<Arrival>(
    expected,
    (at, { issuedAt }) => dates.arrivalOf(at, issuedAt),
    (codes, { issuedAt }) => dates.completeArrival(codes, issuedAt, otherDays),
    others,
  );
type Arrival = ReturnType<typeof dates.arrivalOf>;

const position = z.object({ lat: z.number().min(-90).max(90), lon: z.number().min(-180).max(180) });
const axis = z.number().positive().max(2500);
const ellipse = position
  .extend({ semiMajorKm: axis, semiMinorKm: axis, azimuthDeg: z.number().min(-360).max(360) })
  .refine(({ semiMajorKm, semiMinorKm }) => semiMinorKm <= semiMajorKm);
const AXES: Localized = {
  ja: '短半径が長半径以下、長半径が 2500km 以下の楕円',
  en: 'a semi-minor axis no longer than the semi-major, which is at most 2500 km',
};

function sexagesimal(degrees: number): number[] {
  const seconds = Math.round(Math.abs(degrees) * 3600);
  return [Math.floor(seconds / 3600), Math.floor(seconds / 60) % 60, seconds % 60];
}

const coordinates: Codec = {
  control: { type: 'position' },
  expected: { ja: '90 度未満の緯度と 180 度未満の経度', en: 'a latitude under 90° and a longitude under 180°' },
  toForm(codes) {
    const at = positionOf(codes);
    return at && { lat: Number(at.lat.toFixed(5)), lon: Number(at.lon.toFixed(5)) };
  },
  toCodes(value) {
    const { data } = position.safeParse(value);
    if (!data) return undefined;
    const [latDegrees = 0, latMinutes = 0, latSeconds = 0] = sexagesimal(data.lat);
    const [lonDegrees = 0, lonMinutes = 0, lonSeconds = 0] = sexagesimal(data.lon);
    const sides = { south: Number(data.lat < 0), west: Number(data.lon < 0) };
    const codes = { ...sides, latDegrees, latMinutes, latSeconds, lonDegrees, lonMinutes, lonSeconds };
    return positionOf(codes) ? codes : undefined;
  },
};

const detailsOf = (hazard: number) =>
  (HAZARD_DETAIL_LAYOUTS.get(hazard) ?? []).map(({ symbol, offset, width }) => ({
    symbol,
    shift: CAMF_END - offset - width,
    max: 2 ** width - 1,
  }));

/** Keyed by member name, or by `parent.member`. */
export const CODECS: Readonly<Record<string, Codec>> = {
  reportTime: time(
    { ja: '現在の前後半年以内の時刻', en: 'a time within six months of now' },
    dates.reportTimeOf,
    (codes, { now }) => dates.completeReportTime(codes, now),
  ),
  origin: dayClock,
  validAt: dayClock,
  activity: dayClock,
  'volcano.activity': time(
    { ja: '発表時刻までの 4 週間以内の時刻', en: 'a time in the four weeks up to the report time' },
    dates.dayClockOf,
    (codes, { issuedAt }) => dates.completePastDayClock(codes, issuedAt),
    {
      unknown: [
        { day: 0, hour: 31, minute: 63 },
        { ja: '不明', en: 'Unknown' },
      ],
    },
  ),
  'zones.arrival': arrival(
    [1],
    { ja: '発表当日か翌日（UTC）の時刻', en: 'a time on the UTC day of the report or the next' },
    {
      arrived: [ARRIVED, { ja: '到達済みと推測', en: 'Thought to have arrived' }],
      noData: [NO_ARRIVAL_DATA, { ja: '情報なし', en: 'No data' }],
    },
  ),
  'coasts.arrival': arrival(
    [-1, 1],
    { ja: '発表時刻の前後 12 時間以内の時刻', en: 'a time within 12 hours of the report time' },
    { arrived: [ARRIVED, { ja: '到達済みまたは不明', en: 'Arrived, or unknown' }] },
  ),
  onset: time(
    { ja: '今週か来週（UTC、月曜始まり）の時刻', en: 'a time in this week or the next, counted from Monday in UTC' },
    (at, { now }) => onsetOf(at, now),
    (codes, { now }) => completeOnset(codes, now),
    {
      unused: [
        { nextWeek: 0, minuteOfWeek: 0 },
        { ja: '指定なし', en: 'Not given' },
      ],
    },
  ),
  position: coordinates,
  centre: coordinates,
  ellipse: {
    control: { type: 'ellipse' },
    expected: {
      ja: `中心（緯度 ±90 度、経度 ±180 度以内）と向きがあり、${AXES.ja}`,
      en: `${AXES.en}, with a centre (within ±90° and ±180°) and an azimuth`,
    },
    // The refinement has fields of its own.
    toForm(codes) {
      const read = mainEllipse({ ellipse: codes, specifics: {} } as Partial<Camf> as Camf);
      return read && { ...read };
    },
    toCodes: (value) => (value === null ? {} : ellipse.transform(mainEllipseCodes).safeParse(value).data),
  },
  additionalEllipse: {
    control: { type: 'ellipse' },
    expected: {
      ja: `中心が東経 45 度から西経 135 度にあり、${AXES.ja}`,
      en: `a centre from 45°E to 135°W, and ${AXES.en}`,
    },
    toForm(codes) {
      const read = additionalEllipse(codes);
      return read && { ...read };
    },
    toCodes: (value) =>
      value === null
        ? {}
        : ellipse
            .refine(({ lon }) => lon >= 45 || lon <= -135)
            .transform(additionalEllipseCodes)
            .safeParse(value).data,
  },
  details: {
    expected: { ja: 'この災害種別にある値', en: 'values that this hazard has' },
    toForm: (bits: number, { hazard }) =>
      Object.fromEntries(detailsOf(hazard).map(({ symbol, shift, max }) => [symbol, (bits >> shift) & max])),
    toCodes(value, { hazard }) {
      const { data } = z.record(z.string(), z.int().min(0)).safeParse(value);
      const parts = detailsOf(hazard);
      if (!data || parts.some(({ symbol, max }) => (data[symbol] ?? 0) > max)) return undefined;
      return parts.reduce((bits, { symbol, shift }) => bits | ((data[symbol] ?? 0) << shift), 0);
    },
  },
};
