import type { Intensity } from '../../../../shared/intensity.ts';
import {
  AREA_LEVELS,
  accuracyOf,
  fullWidth,
  intensitySign,
  jstDigits,
  OFFICES,
  padded,
  regionKind,
  regionTime,
  throwFieldError,
} from './field-checks.ts';
import type {
  Cancel,
  Estimate,
  Hypocentre,
  RegionForecast,
  StationValue,
  Telegram,
  WarnedAreas,
  Warning,
} from './telegram.ts';

/** The telegram from its type code to its terminator, with LF between lines. Only type 38 has more than ASCII. */
export function writeCode(telegram: Telegram): string {
  const office = OFFICES.find(({ office }) => office === telegram.office)?.code ?? '//';
  const start = `${typeCode(telegram)} ${office} ${flag(telegram)} ${time(telegram.issuedAt)} C11`;
  if (telegram.type === 'test') {
    const date = jstDigits(telegram.issuedAt).replace(/(.{4})(..)(..)(..)(..)(..)/, '$1年$2月$3日$4時$5分$6秒');
    return [`${start} 9999`, '緊急地震速報のテスト電文です', fullWidth(date), '気象庁='].join('\n');
  }
  // A cancel read from XML has no origin time, and the field cannot be left out.
  return [start, time(telegram.originAt ?? telegram.issuedAt), ...body(telegram), '9999='].join('\n');
}

function typeCode(telegram: Telegram): number {
  if (telegram.type === 'cancel') return { forecast: 39, warning: 48, realtime: 61 }[telegram.cancels];
  if (telegram.type !== 'forecast') return { test: 38, warning: 47, realtime: 61 }[telegram.type];
  if (telegram.basis === 'level') return 35;
  return telegram.basis === 'several' && telegram.accuracy.epicentre !== 2 ? 37 : 36;
}

/** No source says whether the test flag is 20 or 30; JMA's test telegram uses 20. */
const flag = ({ type, status }: Telegram): string =>
  status === 'test' ? '20' : `${type === 'cancel' ? 1 : 0}${status === 'drill' ? 1 : 0}`;

const time = (instant: number): string => jstDigits(instant).slice(2);

/** Slashes for what is unknown, or does not fit the field. */
function digits(value: number | null | undefined, width: number, scale = 1): string {
  const whole = Math.round((value ?? -1) * scale);
  return whole >= 0 && whole < 10 ** width ? padded(whole, width) : '/'.repeat(width);
}

const digitRow = (values: (number | null)[]): string =>
  values
    .map((value) => digits(value, 1))
    .join('')
    .padEnd(5, '/');

function serialCode(serial: number): string {
  if (serial > 359) throwFieldError({ ja: '報番号', en: 'serial' }, String(serial));
  return serial === 0
    ? '//'
    : `${Math.floor(serial / 10)
        .toString(36)
        .toUpperCase()}${serial % 10}`;
}

const degrees = (value: number | null | undefined, signs: string, width: number): string =>
  typeof value === 'number'
    ? signs.charAt(value < 0 ? 1 : 0) + digits(Math.abs(value), width, 10)
    : '/'.repeat(width + 1);

const position = (place: Hypocentre | undefined): string =>
  `${degrees(place?.lat, 'NS', 3)} ${degrees(place?.lon, 'EW', 4)} ${digits(place?.depthKm, 3)}`;

const intensityCode = (intensity: Intensity | null): string =>
  intensity === null ? '//' : intensitySign(intensity).padStart(2, '0');

function listLines(label: string, items: string[], perLine: number): string[] {
  return Array.from({ length: Math.ceil(items.length / perLine) }, (_, line) =>
    [...(line === 0 ? [label] : []), ...items.slice(line * perLine, (line + 1) * perLine)].join(' '),
  );
}

const countLine = (eventId: string, serial: number, final: boolean): string =>
  `ND${eventId} NCN${final ? 9 : 0}${serialCode(serial)} JD////////////// JN///`;

function estimateLines(estimate: Estimate, serial: number): string[] {
  const { hypocentre, atSea, change } = estimate;
  const ranks = accuracyOf(estimate);
  return [
    countLine(estimate.eventId, serial, estimate.final),
    [
      digits(hypocentre.epicentre, 3),
      position(hypocentre),
      digits(hypocentre.magnitude, 2, 10),
      intensityCode(estimate.maxIntensity),
      `RK${digitRow([ranks.epicentre, ranks.depth, ranks.magnitude, ranks.magnitudeStations, ranks.hypocentre])}`,
      `RT${digitRow([atSea === null ? null : Number(atSea), Number(estimate.includesWarning), plumDigit(estimate)])}`,
      `RC${digitRow([change.intensity, change.cause])}`,
    ].join(' '),
  ];
}

const plumDigit = ({ basis }: Estimate): number | null => (basis === 'assumed' ? 9 : null);

function regionGroup(region: RegionForecast): string {
  const at = regionTime(region);
  const bounds = intensityCode(region.upper) + intensityCode(region.orMore ? null : region.lower);
  return `${padded(region.code, 3)} S${bounds} ${at === null ? '//////' : time(at).slice(6)} ${regionKind(region)}`;
}

function stationPair({ code, value }: StationValue): string {
  if (value === null || value >= 0) return `${code} P${digits(value, 2, 10)}`;
  const tenths = Math.min(80, Math.round(-value * 10));
  return `${code} P${'-ABCDEFGH'.charAt(Math.floor(tenths / 10))}${tenths % 10}`;
}

/** An empty list is written as one code of zeros, or of slashes in a cancellation. */
const areaLines = (prefix: 'C' | 'P', areas: WarnedAreas | null): string[] =>
  AREA_LEVELS.flatMap(({ level, letter, width }) => {
    const codes = areas?.[level].length ? areas[level] : [areas ? 0 : null];
    return listLines(
      `${prefix}${letter}I`,
      codes.map((code) => digits(code, width)),
      12,
    );
  });

function warningLines(telegram: Warning | Cancel): string[] {
  const warning = telegram.type === 'warning' ? telegram : null;
  const additions = warning
    ? [
        ...AREA_LEVELS.map(({ level }) => Math.sign(warning.added[level].length)),
        warning.addedCause,
        plumDigit(warning),
      ]
    : [];
  return [
    `ND${telegram.eventId} NCPN${serialCode(telegram.serial)}`,
    `${digits(telegram.shortEpicentre, 4)} ${position(telegram.hypocentre)}`,
    `PRC${digitRow(additions)}`,
    ...areaLines('C', warning?.added ?? null),
    ...areaLines('P', warning?.warned ?? null),
  ];
}

function body(telegram: Exclude<Telegram, { type: 'test' }>): string[] {
  if (telegram.type === 'cancel') {
    if (telegram.cancels === 'warning') return warningLines(telegram);
    return [countLine(telegram.eventId, telegram.serial, false), '/// //// ///// /// // // RK///// RT///// RC/////'];
  }
  if (telegram.type === 'realtime') {
    return [...estimateLines(telegram, telegram.serial), ...listLines('EIP', telegram.stations.map(stationPair), 5)];
  }
  const regions = listLines('EBI', telegram.regions.map(regionGroup), 3);
  if (telegram.type === 'forecast') return [...estimateLines(telegram, telegram.serial), ...regions];
  return [...warningLines(telegram), 'NCP', ...estimateLines(telegram, telegram.forecastSerial ?? 0), ...regions];
}
