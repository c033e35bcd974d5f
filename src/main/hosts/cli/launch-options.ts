import { resolve } from 'node:path';
import { type Command, Option } from 'commander';
import type { Position } from '../../../shared/geography.ts';
import { LANGUAGES, type Language } from '../../../shared/language.ts';
import { t } from '../../base/console-language.ts';
import { defaultDataDir, type LaunchOptions } from '../../base/launch-options.ts';
import { halfWidth } from './half-width.ts';
import { InvalidValue } from './invalid-value.ts';

const DEGREES = /^[+-]?(\d+\.?\d*|\.\d+)$/;

export function parseSite(text: string): Position {
  const parts = halfWidth(text)
    .split(/[,\t]/)
    .map((part) => part.trim());
  const [lat, lon] = parts.map(Number);
  if (lat === undefined || lon === undefined || parts.length > 2 || !parts.every((part) => DEGREES.test(part))) {
    throw new InvalidValue({
      ja: '緯度と経度を、35.68,139.77 のように 10 進数の度で指定してください。',
      en: 'Give latitude and longitude in decimal degrees, such as 35.68,139.77.',
    });
  }
  if (Math.abs(lat) > 90)
    throw new InvalidValue({
      ja: '緯度を先に、-90〜90 の範囲で指定してください。',
      en: 'The latitude comes first, and lies between -90 and 90.',
    });
  if (Math.abs(lon) > 180)
    throw new InvalidValue({
      ja: '経度は -180〜180 の範囲で指定してください。',
      en: 'The longitude lies between -180 and 180.',
    });
  return { lat, lon };
}

/** A parser for an option that takes a whole number. */
export const wholeNumber =
  (least: number, most: number) =>
  (text: string): number => {
    const digits = halfWidth(text);
    const value = Number(digits);
    if (/^\d+$/.test(digits) && value >= least && value <= most) return value;
    throw new InvalidValue({
      ja: `${least}〜${most} の整数を指定してください。`,
      en: `Give a whole number from ${least} to ${most}.`,
    });
  };

/** Rejects an empty value, which is nearly always an unset script variable and must not silently select a default. */
export function nonEmpty(text: string): string {
  if (text.trim() === '') throw new InvalidValue({ ja: '空の値は使えません。', en: 'It must not be empty.' });
  return text;
}

export const dataDirOption = (): Option =>
  new Option('--data-dir <dir>', t('履歴と設定を保存するデータフォルダー', 'the folder of history and settings'))
    .argParser((text) => resolve(nonEmpty(text)))
    .default(defaultDataDir(), defaultDataDir());

export const siteOption = (): Option =>
  new Option(
    '--site <lat,lon>',
    t(
      '通報の対象かどうかを判定する地点（10 進数の緯度,経度）',
      'the place that alerts are judged for, in decimal degrees',
    ),
  ).argParser(parseSite);

export const languageOption = (): Option =>
  new Option('--lang <language>', t('言語', 'the language')).choices(LANGUAGES);

/** The values of the options that `withLaunchOptions` adds. */
export type LaunchFlags = Omit<LaunchOptions, 'language'> & { lang?: Language };

export const withLaunchOptions = (command: Command): Command =>
  command
    .option('--serial <path>', t('受信機のシリアルポート', "the receiver's serial port"), nonEmpty)
    .option(
      '--baud <rate>',
      t('通信速度（既定: 自動で検出）', 'its speed (default: found by trying)'),
      wholeNumber(300, 4_000_000),
    )
    .addOption(siteOption())
    .addOption(dataDirOption())
    .addOption(languageOption());

export const launchOptionsOf = ({ dataDir, serial, baud, site, lang }: LaunchFlags): LaunchOptions => ({
  dataDir,
  serial,
  baud,
  site,
  language: lang,
});
