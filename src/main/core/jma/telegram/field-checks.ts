// What the code and XML forms have in common, for reading and writing alike.
import { INTENSITIES, type Intensity } from '../../../../shared/intensity.ts';
import { type Localized, sameInBoth } from '../../../../shared/language.ts';
import { JST_OFFSET } from '../../../../shared/time.ts';
import { InputError } from '../../../base/errors.ts';
import type { Accuracy, Basis, Estimate, IntensityRange, Office, RegionForecast, WarnedAreas } from './telegram.ts';

/** A plain string is a symbol or an XML path, which is the same in both languages. */
export type FieldName = string | Localized;

export function throwFieldError(field: FieldName, found: string | undefined): never {
  const { ja, en } = typeof field === 'string' ? sameInBoth(field) : field;
  if (found === undefined)
    throw new InputError({ ja: `電文に「${ja}」がありません。`, en: `The telegram's ${en} is missing.` });
  const value = JSON.stringify(found.slice(0, 40));
  throw new InputError({
    ja: `電文の「${ja}」が正しくありません（${value}）。`,
    en: `The telegram's ${en} is not valid: ${value}.`,
  });
}

export function matching(field: FieldName, found: string | undefined, shape: RegExp): string {
  return found !== undefined && shape.test(found) ? found : throwFieldError(field, found);
}

export function within(field: FieldName, value: number, limit: number): number {
  return Math.abs(value) <= limit ? value : throwFieldError(field, String(value));
}

export const padded = (value: number, width: number): string => String(value).padStart(width, '0');

export const fullWidth = (text: string): string =>
  text.replace(/[!-~]/g, (character) => String.fromCharCode(character.charCodeAt(0) + 0xfee0));

/** `2024-04-17T23:14:54+09:00` */
export const jstIso = (instant: number): string => `${new Date(instant + JST_OFFSET).toISOString().slice(0, 19)}+09:00`;

/** `20240417231454` */
export const jstDigits = (instant: number): string => jstIso(instant).replace(/\D/g, '').slice(0, 14);

/** Null for a time that does not exist, such as 30 February. */
export function fromJstDigits(digits: string): number | null {
  const instant = Date.parse(digits.replace(/^(\d{4})(\d\d)(\d\d)(\d\d)(\d\d)(\d\d)$/, '$1-$2-$3T$4:$5:$6+09:00'));
  return !Number.isNaN(instant) && jstDigits(instant) === digits ? instant : null;
}

export const OFFICES: readonly { office: Office; code: string; name: string }[] = [
  { office: 'sapporo', code: '01', name: '札幌管区気象台' },
  { office: 'sendai', code: '02', name: '仙台管区気象台' },
  { office: 'tokyo', code: '03', name: '気象庁本庁' },
  { office: 'osaka', code: '04', name: '大阪管区気象台' },
  { office: 'fukuoka', code: '05', name: '福岡管区気象台' },
  { office: 'okinawa', code: '06', name: '沖縄気象台' },
];

/** `4`, `5-`, `5+` */
export const intensitySign = (intensity: Intensity): string => intensity.replace('-upper', '+').replace('-lower', '-');

/** One of JMA's examples has a bare 5, which is not a class. A bare 5 or 6 is read as the range from lower to upper. */
export function intensityFrom(field: FieldName, sign: string, bound: 'lower' | 'upper'): Intensity {
  if (sign === '5' || sign === '6') return `${sign}-${bound}`;
  return INTENSITIES.find((intensity) => intensitySign(intensity) === sign) ?? throwFieldError(field, sign);
}

/** A single known bound is read as "or more". */
export function rangeOf(lower: Intensity | null, upper: Intensity | null): IntensityRange {
  if (lower !== null && upper !== null) return { lower, upper, orMore: false };
  const known = lower ?? upper;
  return { lower: known, upper: known, orMore: known !== null };
}

/** Reads a region's two state digits, the same in code and XML: whether it is warned, then its arrival status. */
export function regionState(kind: string, at: number | null): Pick<RegionForecast, 'warned' | 'arrival' | 'plumAt'> {
  const warned = kind[0] === '1';
  if (kind[1] === '9') return { warned, arrival: 'plum', ...(at === null ? {} : { plumAt: at }) };
  return { warned, arrival: kind[1] === '1' ? 'arrived' : at };
}

export const regionKind = ({ warned, arrival }: RegionForecast): string =>
  `${warned ? 1 : 0}${arrival === 'plum' ? 9 : arrival === 'arrived' ? 1 : 0}`;

export const regionTime = ({ arrival, plumAt }: RegionForecast): number | null =>
  typeof arrival === 'number' ? arrival : (plumAt ?? null);

const PLACEHOLDER_MAGNITUDE = 8;

/** Infers the basis from the accuracy digits, for a telegram that does not state it. */
export function basisOf(accuracy: Accuracy, magnitude: number | null): Basis {
  if (accuracy.magnitude === PLACEHOLDER_MAGNITUDE) return magnitude === null ? 'level' : 'assumed';
  return accuracy.epicentre === 1 ? 'one-station' : 'several';
}

/** Only the accuracy digits can say "one station", so they are made to agree with the basis. */
export const accuracyOf = ({ accuracy, basis }: Estimate): Accuracy =>
  basis === 'one-station' ? { ...accuracy, epicentre: 1 } : accuracy;

export const eachLevel = (codes: (level: keyof WarnedAreas) => number[]): WarnedAreas => ({
  districts: codes('districts'),
  prefectures: codes('prefectures'),
  regions: codes('regions'),
});

export const AREA_LEVELS = [
  { level: 'districts', letter: 'A', width: 4, title: '地方予報区', codeType: '緊急地震速報／地方予報区' },
  { level: 'prefectures', letter: 'P', width: 4, title: '府県予報区', codeType: '緊急地震速報／府県予報区' },
  { level: 'regions', letter: 'B', width: 3, title: '細分区域', codeType: '地震情報／細分区域' },
] as const;

export const XML_STATUSES = { normal: '通常', drill: '訓練', test: '試験' } as const;

export const XML_PRODUCTS = {
  VXSE42: { type: 'test', title: '緊急地震速報配信テスト', version: '1.0_0' },
  VXSE43: { type: 'warning', title: '緊急地震速報（警報）', version: '1.2_0' },
  VXSE44: { type: 'forecast', title: '緊急地震速報（予報）', version: '1.0_0' },
  VXSE45: { type: 'forecast', title: '緊急地震速報（地震動予報）', version: '1.2_0' },
  VXSE47: { type: 'realtime', title: 'リアルタイム震度', version: '1.0_0' },
} as const;

export const ASSUMED_HYPOCENTRE = '仮定震源要素';
export const ALREADY_ARRIVED = '既に主要動到達と推測';
export const WARNING_COMMENT = '0201';
