import { InvalidArgumentError } from 'commander';
import { ARCHIVE_CONDITION, archiveDateSchema } from '../../../shared/history-api.ts';
import { jstDate } from '../../../shared/time.ts';
import { InputError } from '../../base/errors.ts';
import type { ArchiveDay } from '../../history/archive/archive-day.ts';
import { parseTime } from '../../input/formats/parse-time.ts';

export function archiveDate(text: string): string {
  const time = parseTime(text.normalize('NFKC').replace(/^(\d{4})(\d\d)(\d\d)$/, '$1-$2-$3'));
  const date = archiveDateSchema.safeParse(time === null ? null : jstDate(time)).data;
  if (date === undefined) throw new InvalidArgumentError('Give a day in JST, such as 2026-09-17.');
  return date;
}

export const announceArchive = (): void => console.error(ARCHIVE_CONDITION.en);

export function warnOfGaps({ gaps }: ArchiveDay): void {
  for (const gap of gaps) console.error(gap.en);
}

export function throwIfNotWhole(day: ArchiveDay): void {
  warnOfGaps(day);
  if (!day.isWhole)
    throw new InputError('Part of the day did not arrive. The rest is kept; fetching again adds only what is new.');
}
