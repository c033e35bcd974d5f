import { ARCHIVE_CONDITION, archiveDateSchema } from '../../../shared/history-api.ts';
import { jstDate } from '../../../shared/time.ts';
import { t } from '../../base/console-language.ts';
import { InputError } from '../../base/errors.ts';
import type { ArchiveDay } from '../../history/archive/archive-day.ts';
import { parseTime } from '../../input/formats/parse-time.ts';
import { InvalidValue } from './invalid-value.ts';

export function archiveDate(text: string): string {
  const time = parseTime(text.normalize('NFKC').replace(/^(\d{4})(\d\d)(\d\d)$/, '$1-$2-$3'));
  const date = archiveDateSchema.safeParse(time === null ? null : jstDate(time)).data;
  if (date === undefined)
    throw new InvalidValue({
      ja: '日付（JST）を 2026-09-17 のように指定してください。',
      en: 'Give a day in JST, such as 2026-09-17.',
    });
  return date;
}

export const announceArchive = (): void => console.error(t(ARCHIVE_CONDITION));

export function warnOfGaps({ gaps }: ArchiveDay): void {
  for (const gap of gaps) console.error(t(gap));
}

export function throwIfNotWhole(day: ArchiveDay): void {
  warnOfGaps(day);
  if (!day.isWhole)
    throw new InputError({
      ja: 'この日のデータの一部を取得できませんでした。取得できた分は保存済みです。もう一度実行すると、足りない分だけを追加します。',
      en: 'Part of the day did not arrive. The rest is kept; fetching again adds only what is new.',
    });
}
