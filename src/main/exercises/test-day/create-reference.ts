import { sameInBoth } from '../../../shared/language.ts';
import { DAY } from '../../../shared/time.ts';
import { InputError } from '../../base/errors.ts';
import type { Uploads } from '../../base/uploads.ts';
import type { ArchiveDay } from '../../history/archive/archive-day.ts';
import type { DatingOptions } from '../../input/log-files/dating/dated-log.ts';
import { readLogFile } from '../../input/log-files/reading/log-file.ts';
import { LogProblems } from '../../input/log-files/reading/problems.ts';
import { type Reference, sharedHours } from './check/reference-check.ts';
import { type CheckDependencies, talliesOfHistory } from './open-check.ts';
import { ALL_TIME, type Range, Tallies } from './reception-tallies.ts';

/** The screen draws a cell for each. */
const MAX_REPORTS = 5000;

export interface UploadedLog {
  upload: string;
  name: string;
}

export async function talliesOfUpload(
  uploads: Uploads,
  { upload, name }: UploadedLog,
  range: Range,
  dating: Omit<DatingOptions, 'problems'>,
) {
  const [tallies, problems] = [new Tallies(), new LogProblems()];
  try {
    await uploads.use(upload, (file) =>
      tallies.addLog(readLogFile(file, { origin: { name, modifiedAt: null } }), range, { ...dating, problems }),
    );
  } catch (error) {
    throw error instanceof InputError ? error.within(name) : error;
  }
  return { tallies, badLines: problems.count };
}

export interface ReferenceLog extends Pick<Reference, 'name' | 'gaps'> {
  tallies: Tallies;
}

export async function referenceOfUpload(uploads: Uploads, log: UploadedLog, now: number): Promise<ReferenceLog> {
  const { tallies, badLines } = await talliesOfUpload(uploads, log, ALL_TIME, { now: () => now });
  const unread = {
    ja: `基準に読めない箇所が ${badLines} 件あります。`,
    en: `Unreadable parts of the reference: ${badLines}.`,
  };
  return { name: sameInBoth(log.name), tallies, gaps: badLines > 0 ? [unread] : [] };
}

export async function referenceOfArchive(day: ArchiveDay): Promise<ReferenceLog> {
  const tallies = new Tallies();
  await tallies.addLog(day.entries(), ALL_TIME, { now: Date.now, problems: new LogProblems() });
  return { name: day.name, tallies, gaps: day.gaps };
}

/** What the receivers heard while the reference was on air. Imports are left out: the reference may be one of them. */
export function liveTalliesDuring(reference: ReferenceLog, dependencies: CheckDependencies): Tallies {
  const { covered } = reference.tallies;
  if (!covered) {
    throw new InputError({
      ja: '基準のログに受信時刻がないため、履歴と照合できません。',
      en: 'The reference has no reception times, so it cannot be compared with the history.',
    });
  }
  // The day after shows whether the monitor was in use at the reference's end.
  const tallies = talliesOfHistory(dependencies, { ...covered, until: covered.until + DAY }, { source: 'live' });
  if (tallies.covered) return tallies;
  throw new InputError({
    ja: 'この時間帯に受信機から受信した通報は、履歴にありません。',
    en: 'The history has nothing that a receiver heard around that time.',
  });
}

export function referenceFor(own: Tallies, { tallies, ...reference }: ReferenceLog): Reference {
  if (new Set(tallies.all.map(({ report }) => report.identity)).size > MAX_REPORTS) {
    throw new InputError({
      ja: `画面で基準にできる通報は ${MAX_REPORTS} 件までです。短いログを選ぶか、check コマンドを使ってください。`,
      en: `On the screen, a reference may hold ${MAX_REPORTS} reports. Choose a shorter log, or use the check command.`,
    });
  }
  return { ...reference, tallies: tallies.all, hours: sharedHours(own.covered, tallies.covered) };
}
