import { randomUUID } from 'node:crypto';
import type { z } from 'zod';
import type { TEST_DAY_REQUESTS } from '../../../shared/test-day-api.ts';
import { jstStamp } from '../../../shared/time.ts';
import { InputError } from '../../base/errors.ts';
import type { Uploads } from '../../base/uploads.ts';
import { readLogFile } from '../../input/log-files/reading/log-file.ts';
import { LogProblems } from '../../input/log-files/reading/problems.ts';
import {
  type CheckDependencies,
  type CheckSettings,
  checkRangeOf,
  OpenCheck,
  planOf,
  talliesOfHistory,
} from './open-check.ts';
import { Tallies } from './reception-tallies.ts';

type StartRequest = Omit<z.infer<typeof TEST_DAY_REQUESTS.startTestDay>, 'plan'> & Pick<CheckSettings, 'plan'>;

/** With no start given, the check joins a broadcast in progress, but not one that is already over. */
function joinBroadcast(settings: CheckSettings, durationMs: number, dependencies: CheckDependencies): OpenCheck {
  const listeningSince = (since: number): OpenCheck => {
    const check = new OpenCheck({ ...settings, since }, new Tallies(), dependencies);
    check.catchUp();
    return check;
  };
  if (settings.start !== null) return listeningSince(settings.since);
  const joined = listeningSince(settings.openedAt - durationMs);
  const { start, end } = joined.result();
  const isUnderWay = start !== null && end !== null && end > settings.openedAt;
  return listeningSince(isUnderWay ? checkRangeOf(joined.plan, start).since : settings.openedAt);
}

export async function createCheck(
  request: StartRequest,
  dependencies: CheckDependencies & { uploads: Uploads },
): Promise<OpenCheck> {
  const { source, start } = request;
  const plan = planOf(request.plan);
  const hours = start === null ? null : checkRangeOf(plan, start);
  const settings: CheckSettings = {
    id: randomUUID(),
    plan: request.plan,
    source: source.type,
    logName: null,
    badLines: 0,
    openedAt: dependencies.now(),
    start,
    since: hours?.since ?? 0,
    until: hours?.until ?? null,
    finished: source.type === 'history' || source.type === 'log',
  };
  if (source.type === 'live') return joinBroadcast(settings, plan.durationMs, dependencies);
  if (source.type === 'history') {
    const range = source.range ?? hours;
    if (!range)
      throw new InputError({
        ja: '開始時刻か、調べる期間を指定してください。',
        en: 'Give a start time, or the range to look through.',
      });
    if (range.since > range.until)
      throw new InputError({ ja: '終了の日時が開始より前です。', en: 'The range ends before it begins.' });
    const tallies = talliesOfHistory(dependencies, range);
    if (tallies.all.length === 0) {
      throw new InputError({
        ja: `${jstStamp(range.since)} から ${jstStamp(range.until)} までの通報は履歴にありません。`,
        en: `The history has no report from ${jstStamp(range.since)} to ${jstStamp(range.until)} JST.`,
      });
    }
    return new OpenCheck(settings, tallies, dependencies);
  }
  const tallies = new Tallies();
  if (source.type !== 'log') return new OpenCheck(settings, tallies, dependencies);
  const problems = new LogProblems();
  const range = hours ?? { since: 0, until: Number.POSITIVE_INFINITY };
  await dependencies.uploads.use(source.upload, (file) =>
    tallies.addLog(readLogFile(file), range, start ?? settings.openedAt, problems),
  );
  if (tallies.all.length === 0) {
    throw new InputError({
      ja: '配信計画の時間帯の通報がログにありません。開始時刻を変えるか、自動にしてください。',
      en: "The log has no report in the plan's hours. Choose another start, or let it be worked out.",
    });
  }
  return new OpenCheck({ ...settings, logName: source.name, badLines: problems.count }, tallies, dependencies);
}
