import type { Ellipse, Position } from '../../../shared/geography.ts';
import type { Localized } from '../../../shared/language.ts';
import type { Fact } from '../../../shared/report.ts';
import type { CodeTable } from './tables/code-table.ts';

export const UNKNOWN: Localized = { ja: '不明', en: 'unknown' };
const VALUE: Localized = { ja: '値', en: 'value' };
export const AREA: Localized = { ja: '地域', en: 'area' };

/** Tables grow without notice, so an unknown code is shown with its number and never rejected. */
export const undefinedCode = (code: number, noun: Localized = VALUE): Localized => ({
  ja: `未定義の${noun.ja}（コード ${code}）`,
  en: `Unlisted ${noun.en} (code ${code})`,
});

export const nameIn = (table: CodeTable, code: number, noun?: Localized): Localized =>
  table.get(code) ?? undefinedCode(code, noun);

export const invalidValue = (raw: string): Localized => ({ ja: `不正な値（${raw}）`, en: `invalid (${raw})` });

export const fact = (ja: string, en: string, value: Localized): Fact => ({ label: { ja, en }, value });

export function positionText({ lat, lon }: Position, digits: number): Localized {
  const [latitude, longitude] = [Math.abs(lat).toFixed(digits), Math.abs(lon).toFixed(digits)];
  return {
    ja: `${lat < 0 ? '南緯' : '北緯'}${latitude}度 ${lon < 0 ? '西経' : '東経'}${longitude}度`,
    en: `${latitude}°${lat < 0 ? 'S' : 'N'} ${longitude}°${lon < 0 ? 'W' : 'E'}`,
  };
}

export function ellipseText(ellipse: Ellipse): Localized {
  const centre = positionText(ellipse, 3);
  const [major, minor] = [ellipse.semiMajorKm, ellipse.semiMinorKm].map((km) => Number(km.toPrecision(3)));
  const radius = major === minor ? `${major}` : `${major} × ${minor}`;
  return { ja: `${centre.ja}から半径 ${radius}km`, en: `radius ${radius} km around ${centre.en}` };
}
