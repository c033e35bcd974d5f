import type { Intensity } from '../../../../shared/intensity.ts';
import type { Localized } from '../../../../shared/language.ts';
import { DAY } from '../../../../shared/time.ts';
import { CodeTokens } from './code-tokens.ts';
import {
  AREA_LEVELS,
  basisOf,
  eachLevel,
  fromJstDigits,
  intensityFrom,
  jstDigits,
  OFFICES,
  rangeOf,
  regionState,
  throwFieldError,
  within,
} from './field-checks.ts';
import type {
  Cancel,
  Estimate,
  Hypocentre,
  Issue,
  RegionForecast,
  StationValue,
  Telegram,
  TelegramStatus,
  WarnedAreas,
  Warning,
} from './telegram.ts';

const ENDING = { ja: '末尾', en: 'ending' };
const HIGHEST_INTENSITY = { ja: '予想最大震度', en: 'highest intensity' };

const STATUSES: Readonly<Record<string, TelegramStatus>> = {
  '00': 'normal',
  '10': 'normal',
  '01': 'drill',
  '11': 'drill',
};

interface Start {
  type: string;
  issue: Issue;
  originAt: number;
  cancelled: boolean;
  /** More parts follow. How JMA splits telegrams is unknown, so a first part is read up to its last whole group. */
  continues: boolean;
}

/** Reads types 35-39, 47, 48 and 61. Throws an InputError that names the faulty field. */
export function parseCode(text: string): Telegram {
  const tokens = new CodeTokens(text);
  const type = tokens.take({ ja: '電文種別', en: 'type' }, /^(3[5-9]|4[78]|61)$/);
  const officeCode = tokens.take({ ja: '発信官署', en: 'office' }, /^[\d/]{2}$/);
  const flag = tokens.take({ ja: '訓練等の識別符', en: 'flag' }, /^\S{2}$/);
  const issue: Issue = {
    status: STATUSES[flag] ?? 'test',
    office: OFFICES.find(({ code }) => code === officeCode)?.office ?? 'unknown',
    issuedAt: tokens.instant({ ja: '発表時刻', en: 'issue time' }),
  };
  const continues = tokens.take({ ja: '電文数 (Cnf)', en: 'part count (Cnf)' }, /^C[\dA-Z][01]$/).endsWith('0');
  if (type === '38') return { ...issue, type: 'test', status: 'test' };

  const cancelled = ['39', '48'].includes(type) || ['10', '11'].includes(flag);
  const start = {
    type,
    issue,
    originAt: tokens.instant({ ja: '地震発生時刻', en: 'origin time' }),
    cancelled,
    continues,
  };
  const telegram = type.startsWith('4') ? readWarning(tokens, start) : readReport(tokens, start);
  if (!continues) {
    tokens.take({ ja: '終端符号', en: 'terminator' }, /^9999=$/);
    if (tokens.left > 0) throwFieldError(ENDING, tokens.take(ENDING, /./));
  }
  return telegram;
}

const digit = (token: string, index: number): number | null => (token[index] === '/' ? null : Number(token[index]));

const readEventId = (tokens: CodeTokens): string =>
  tokens.take({ ja: '地震 ID (ND)', en: 'event ID (ND)' }, /^ND\d{14}$/).slice(2);

/** `01` to `99`, then `A0` for 100. */
const serialOf = (token: string): number =>
  token.endsWith('/') ? 0 : Number.parseInt(token.slice(-2, -1), 36) * 10 + Number(token.slice(-1));

function readDegrees(tokens: CodeTokens, field: Localized, shape: RegExp, limit: number): number | null {
  const token = tokens.take(field, shape);
  if (token.endsWith('/')) return null;
  return within(field, ((/^[SW]/.test(token) ? -1 : 1) * Number(token.slice(1))) / 10, limit);
}

const readPosition = (tokens: CodeTokens): Pick<Hypocentre, 'lat' | 'lon' | 'depthKm'> => ({
  lat: readDegrees(tokens, { ja: '緯度', en: 'latitude' }, /^([NS]\d{3}|[NS/]\/{3})$/, 90),
  lon: readDegrees(tokens, { ja: '経度', en: 'longitude' }, /^([EW]\d{4}|[EW/]\/{4})$/, 180),
  depthKm: tokens.number({ ja: '深さ', en: 'depth' }, 3),
});

const intensityOf = (field: Localized, code: string, bound: 'lower' | 'upper'): Intensity | null =>
  code === '//' ? null : intensityFrom(field, code.replace(/^0/, ''), bound);

function readEstimate(tokens: CodeTokens, { type, issue, originAt }: Start): Estimate {
  const eventId = readEventId(tokens);
  const count = tokens.take({ ja: '報番号 (NCN)', en: 'serial (NCN)' }, /^NCN[\d/]([\dA-Z]\d|\/\/)$/);
  tokens.take('JD', /^JD/);
  tokens.take('JN', /^JN/);
  const place = { epicentre: tokens.number({ ja: '震央地名コード', en: 'epicentre' }, 3), ...readPosition(tokens) };
  const tenths = tokens.number({ ja: 'マグニチュード', en: 'magnitude' }, 2);
  const magnitude = tenths === null ? null : tenths / 10;
  const maxIntensity = intensityOf(HIGHEST_INTENSITY, tokens.take(HIGHEST_INTENSITY, /^..$/), 'upper');
  const ranks = tokens.take({ ja: 'データの確からしさ (RK)', en: 'accuracy (RK)' }, /^RK[\d/]{5}$/);
  const kind = tokens.take({ ja: '地震の種別 (RT)', en: 'kind (RT)' }, /^RT[\d/]{5}$/);
  const change = tokens.take({ ja: '予想最大震度の変化 (RC)', en: 'change (RC)' }, /^RC[\d/]{5}$/);
  const accuracy = {
    epicentre: digit(ranks, 2),
    depth: digit(ranks, 3),
    magnitude: digit(ranks, 4),
    magnitudeStations: digit(ranks, 5),
    hypocentre: digit(ranks, 6),
  };
  const basis = type === '35' ? 'level' : kind[4] === '9' ? 'assumed' : basisOf(accuracy, magnitude);
  return {
    ...issue,
    eventId,
    serial: serialOf(count),
    final: /^NCN[89]/.test(count),
    originAt,
    hypocentre: { ...place, magnitude },
    basis,
    maxIntensity,
    maxOrMore: basis === 'level' && maxIntensity !== null,
    includesWarning: kind[3] === '1',
    accuracy,
    atSea: kind[2] === '/' ? null : kind[2] === '1',
    change: { intensity: digit(change, 2), cause: digit(change, 3) },
  };
}

/** Completes a time of day with the date that puts it nearest to the issue time. */
function nearestInstant(time: string, issuedAt: number): number {
  const sameDay =
    fromJstDigits(jstDigits(issuedAt).slice(0, 8) + time) ??
    throwFieldError({ ja: '到達予想時刻', en: 'arrival time' }, time);
  return sameDay + Math.round((issuedAt - sameDay) / DAY) * DAY;
}

function readGroups(tokens: CodeTokens, { issue, continues }: Start, codeShape: RegExp): RegionForecast[] {
  const groups: RegionForecast[] = [];
  while (tokens.nextIs(/^\d+$/) && (!continues || tokens.left >= 4)) {
    const code = Number(tokens.take({ ja: '地域コード', en: 'region' }, codeShape));
    const field = { ja: `地域 ${code} の予想震度`, en: `intensity of region ${code}` };
    const bounds = tokens.take(field, /^S.{4}$/);
    const time = tokens.take(
      { ja: `地域 ${code} の到達予想時刻`, en: `arrival time of region ${code}` },
      /^(\d{6}|\/{6})$/,
    );
    const kind = tokens.take({ ja: `地域 ${code} の警報・到達状況`, en: `state of region ${code}` }, /^[\d/]{2}$/);
    groups.push({
      code,
      ...rangeOf(intensityOf(field, bounds.slice(3), 'lower'), intensityOf(field, bounds.slice(1, 3), 'upper')),
      ...regionState(kind, time.startsWith('/') ? null : nearestInstant(time, issue.issuedAt)),
    });
  }
  return groups;
}

function readRegions(tokens: CodeTokens, start: Start): RegionForecast[] {
  const regions = tokens.skip('EBI') ? readGroups(tokens, start, /^\d{3}$/) : [];
  // No sample has the lists by city and by station: they are checked and dropped.
  if (tokens.skip('ECI')) readGroups(tokens, start, /^\d{5}$/);
  if (tokens.skip('EII')) readGroups(tokens, start, /^\d{7}$/);
  return regions;
}

/** `56` is 5.6, `-1` is -0.1 and `A4` is -1.4. */
function stationValue(code: string): number | null {
  if (code === '//') return null;
  const whole = 'ABCDEFGH'.indexOf(code.charAt(0)) + 1;
  return (whole > 0 ? -(whole * 10 + Number(code[1])) : Number(code)) / 10;
}

function readStations(tokens: CodeTokens, { continues }: Start): StationValue[] {
  const stations: StationValue[] = [];
  if (!tokens.skip('EIP')) return stations;
  while (!tokens.nextIs(/^9999=$/) && tokens.left >= (continues ? 2 : 1)) {
    // JMA's one example has letters, and a code of eight characters.
    const code = tokens.take({ ja: '観測点コード', en: 'station' }, /^[\dA-Z]{7,8}$/);
    const value = tokens.take({ ja: `観測点 ${code} の値`, en: `value of station ${code}` }, /^P([\dA-H-]\d|\/\/)$/);
    stations.push({ code, value: stationValue(value.slice(1)) });
  }
  return stations;
}

function readReport(tokens: CodeTokens, start: Start): Telegram {
  const estimate = readEstimate(tokens, start);
  const { eventId, serial, originAt } = estimate;
  const cancel = { ...start.issue, type: 'cancel', eventId, serial, originAt } as const;
  if (start.type === '61') {
    const stations = readStations(tokens, start);
    // The test flag has no cancel variant, so an empty test telegram is read as a cancellation.
    const emptied = estimate.status === 'test' && estimate.hypocentre.lat === null && stations.length === 0;
    return start.cancelled || emptied
      ? { ...cancel, cancels: 'realtime' }
      : { ...estimate, type: 'realtime', stations };
  }
  const regions = readRegions(tokens, start);
  if (start.cancelled) return { ...cancel, cancels: 'forecast' };
  const includesWarning = estimate.includesWarning || regions.some(({ warned }) => warned);
  return { ...estimate, type: 'forecast', includesWarning, regions };
}

function readAreas(tokens: CodeTokens, prefix: 'C' | 'P'): WarnedAreas {
  const areas = eachLevel(() => []);
  for (const { level, letter, width } of AREA_LEVELS) {
    const list = `${prefix}${letter}I`;
    tokens.take({ ja: `${list} の一覧`, en: `${list} list` }, new RegExp(`^${list}$`));
    while (tokens.nextIs(/^[\d/]+$/)) {
      const code = tokens.number({ ja: `${list} の一覧`, en: `${list} list` }, width);
      if (code) areas[level].push(code);
    }
  }
  return areas;
}

const NO_FORECAST = {
  final: false,
  maxIntensity: null,
  maxOrMore: false,
  accuracy: { epicentre: null, depth: null, magnitude: null, magnitudeStations: null, hypocentre: null },
  atSea: null,
  change: { intensity: null, cause: null },
  forecastSerial: null,
} as const;

function readWarning(tokens: CodeTokens, start: Start): Warning | Cancel {
  const eventId = readEventId(tokens);
  const serial = serialOf(tokens.take({ ja: '報番号 (NCPN)', en: 'serial (NCPN)' }, /^NCPN([\dA-Z]\d|\/\/)$/));
  const shortEpicentre = tokens.number({ ja: '短縮用震央地名コード', en: 'short epicentre' }, 4);
  const hypocentre = { epicentre: null, ...readPosition(tokens), magnitude: null };
  const additions = tokens.take({ ja: '警報の追加 (PRC)', en: 'additions (PRC)' }, /^PRC[\d/]{5}$/);
  const lists = { added: readAreas(tokens, 'C'), warned: readAreas(tokens, 'P'), addedCause: digit(additions, 6) };
  const forecast = tokens.skip('NCP') ? readEstimate(tokens, start) : null;
  const regions = forecast ? readRegions(tokens, start) : [];
  const own = {
    ...start.issue,
    eventId,
    serial,
    originAt: start.originAt,
    ...(shortEpicentre ? { shortEpicentre } : {}),
  };
  if (start.cancelled) return { ...own, type: 'cancel', cancels: 'warning', hypocentre };

  // A warning that lacks its forecast part is still a warning.
  const estimate = forecast
    ? { ...forecast, forecastSerial: forecast.serial }
    : { ...NO_FORECAST, hypocentre, basis: 'several' as const };
  const basis = additions[7] === '9' ? 'assumed' : estimate.basis;
  return { ...estimate, ...own, ...lists, type: 'warning', basis, includesWarning: true, regions };
}
