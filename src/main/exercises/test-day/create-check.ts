import { randomUUID } from 'node:crypto';
import type { Argument } from '../../../shared/api.ts';
import { HOUR, jstStamp } from '../../../shared/time.ts';
import { InputError } from '../../base/errors.ts';
import type { Uploads } from '../../base/uploads.ts';
import { liveTalliesDuring, type ReferenceLog, referenceFor, talliesOfUpload } from './create-reference.ts';
import {
  type CheckDependencies,
  type CheckSettings,
  checkRangeOf,
  OpenCheck,
  planOf,
  talliesOfHistory,
} from './open-check.ts';
import type { Plan } from './plans/index.ts';
import { ALL_TIME, Tallies } from './reception-tallies.ts';

type StartRequest = Pick<Argument<'startTestDay'>, 'start' | 'source'> & Pick<CheckSettings, 'plan'>;
type Dependencies = CheckDependencies & { uploads: Uploads };

/** A free check looks back over the length of a test broadcast. */
const USUAL_DURATION = 2 * HOUR;

/** With no start given, the check joins a broadcast in progress, but not one that is already over. */
function joinBroadcast(settings: CheckSettings, plan: Plan | null, dependencies: CheckDependencies): OpenCheck {
  // No plan says when a free check is over.
  const until = plan ? settings.until : (settings.until ?? checkRangeOf(null, settings.openedAt).until);
  const listeningSince = (since: number): OpenCheck => {
    const check = new OpenCheck({ ...settings, since, until }, new Tallies(), dependencies);
    check.catchUp();
    return check;
  };
  if (settings.start !== null) return listeningSince(settings.since);
  const joined = listeningSince(settings.openedAt - (plan?.durationMs ?? USUAL_DURATION));
  if (!plan) return joined;
  const { start, end } = joined.result();
  const isUnderWay = start !== null && end !== null && end > settings.openedAt;
  return listeningSince(isUnderWay ? checkRangeOf(plan, start).since : settings.openedAt);
}

function settingsOf({ plan, source, start }: StartRequest, openedAt: number): CheckSettings {
  const hours = start === null ? null : checkRangeOf(planOf(plan), start);
  return {
    id: randomUUID(),
    plan,
    source: source.type,
    logName: null,
    badLines: 0,
    openedAt,
    start,
    since: hours?.since ?? 0,
    until: hours?.until ?? null,
    finished: source.type === 'history' || source.type === 'log',
  };
}

export async function createCheck(request: StartRequest, dependencies: Dependencies): Promise<OpenCheck> {
  const { source, start } = request;
  const plan = planOf(request.plan);
  const hours = start === null ? null : checkRangeOf(plan, start);
  const settings = settingsOf(request, dependencies.now());
  if (source.type === 'live') return joinBroadcast(settings, plan, dependencies);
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
  if (source.type !== 'log') return new OpenCheck(settings, new Tallies(), dependencies);
  const dating = { at: start, now: dependencies.now };
  const { tallies, badLines } = await talliesOfUpload(dependencies.uploads, source, hours ?? ALL_TIME, dating);
  if (hours && tallies.all.length === 0) {
    throw new InputError({
      ja: '配信計画の時間帯の通報がログにありません。開始時刻を変えるか、自動にしてください。',
      en: "The log has no report in the plan's hours. Choose another start, or let it be worked out.",
    });
  }
  return new OpenCheck({ ...settings, logName: source.name, badLines }, tallies, dependencies);
}

/** `readReference` is called last, so that a mistake elsewhere is found before a download. */
export async function createReferenceCheck(
  request: StartRequest,
  readReference: () => Promise<ReferenceLog>,
  dependencies: Dependencies,
): Promise<OpenCheck> {
  const { source, plan, start } = request;
  if (plan || start !== null || (source.type !== 'history' && source.type !== 'log')) {
    throw new InputError({
      ja: '基準と照合できるのは履歴かログだけです。配信計画と開始時刻は指定できません。',
      en: 'A reference is compared with the history or a log, and takes no plan or start.',
    });
  }
  const settings = settingsOf(request, dependencies.now());
  const log = source.type === 'log' && {
    logName: source.name,
    ...(await talliesOfUpload(dependencies.uploads, source, ALL_TIME, { now: dependencies.now })),
  };
  const reference = await readReference();
  const { tallies, ...about } = log || { tallies: liveTalliesDuring(reference, dependencies) };
  return new OpenCheck({ ...settings, ...about }, tallies, dependencies, referenceFor(tallies, reference));
}
