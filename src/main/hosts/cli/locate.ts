import { createInterface } from 'node:readline';
import { Command } from 'commander';
import type { Position } from '../../../shared/geography.ts';
import type { Language, Localized } from '../../../shared/language.ts';
import { t } from '../../base/console-language.ts';
import { InputError } from '../../base/errors.ts';
import { type Location, locate } from '../../core/geo/sites/locate.ts';
import { MUNICIPALITIES, RIVERS, TSUNAMI_ZONES } from '../../core/qzss/tables/index.ts';
import { storedBoundaries } from './boundaries.ts';
import { InvalidValue } from './invalid-value.ts';
import type { LocateLine } from './json-lines.ts';
import { dataDirOption, languageOption, parseSite } from './launch-options.ts';
import { print, systemLanguage } from './output.ts';

interface Flags {
  dataDir: string;
  json?: boolean;
  lang?: Language;
}

function textOf({ lat, lon, municipality, counted, tsunami, rivers }: Location, language: Language): string {
  const names = (codes: readonly number[], table: ReadonlyMap<number, Localized>): string =>
    codes.map((code) => table.get(code)?.[language] ?? code).join(language === 'ja' ? '、' : '; ');
  const facts: [Localized, string][] = [
    [
      { ja: '念のため通知', en: 'Also alerted' },
      names(
        counted.municipality.filter((code) => code !== municipality),
        MUNICIPALITIES,
      ),
    ],
    [{ ja: '津波予報区', en: 'Tsunami zones' }, names(tsunami, TSUNAMI_ZONES)],
    [{ ja: '河川', en: 'Rivers' }, names(rivers, RIVERS)],
  ];
  const nowhere = { ja: '日本の区域の外', en: 'in no area of Japan' };
  const place =
    municipality === null ? nowhere[language] : `${names([municipality], MUNICIPALITIES)} (${municipality})`;
  return [
    `${lat},${lon}  ${place}`,
    ...facts.flatMap(([name, text]) => (text ? `  ${name[language]}: ${text}` : [])),
  ].join('\n');
}

async function run(given: string[], { dataDir, json, lang = systemLanguage() }: Flags): Promise<void> {
  const boundaries = storedBoundaries(dataDir);
  let [number, badCount] = [0, 0];
  for await (const text of given.length > 0 ? given : createInterface({ input: process.stdin })) {
    number++;
    if (text.trim() === '') continue;
    let position: Position;
    try {
      position = parseSite(text.trim());
    } catch (error) {
      if (!(error instanceof InvalidValue)) throw error;
      badCount++;
      // A line for each input, so that a script's rows stay in step.
      if (json) await print(`${JSON.stringify({ error: error.text.en } satisfies LocateLine)}\n`);
      const place =
        given.length > 0 ? t(`${number} 番目の位置`, `position ${number}`) : t(`${number} 行目`, `line ${number}`);
      console.error(`${place}: ${t(error.text)}`);
      continue;
    }
    const location = locate(position, boundaries);
    await print(`${json ? JSON.stringify(location satisfies LocateLine) : textOf(location, lang)}\n`);
  }
  if (badCount > 0)
    throw new InputError({
      ja: `読めない位置が ${badCount} 件ありました。`,
      en: `Positions that could not be read: ${badCount}.`,
    });
}

export const locateCommand = (): Command =>
  new Command('locate')
    .description(
      t(
        '位置がどの区域にあり、どの区域への通報がポップアップするかを表示します',
        'tell which areas hold a position, and whose alerts would pop up there',
      ),
    )
    .argument(
      '[positions...]',
      t(
        '10 進数の「緯度,経度」（既定: 標準入力から 1 行に 1 つ）',
        'each as LAT,LON in decimal degrees (default: one on each line of standard input)',
      ),
    )
    .option('--json', t('位置ごとに JSON オブジェクトを 1 つ出力します', 'print one JSON object a position'))
    .addOption(dataDirOption())
    .addOption(languageOption())
    .action(run);
