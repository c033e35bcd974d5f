import type { Position } from '../../../../shared/geography.ts';
import type { Localized } from '../../../../shared/language.ts';
import { MINUTE, SECOND } from '../../../../shared/time.ts';
import { InputError } from '../../../base/errors.ts';
import type { Report } from '../../../core/qzss/decode.ts';
import { DCR, messageType } from '../../../core/qzss/message.ts';
import type { LogEntry } from '../reading/log-entry.ts';
import { LogProblems } from '../reading/problems.ts';
import { datedLog } from './dated-log.ts';

export type Moment = { at: number } & ({ report: Report } | { position: Position });

/** A log in order of time, ready to be run through the engine. */
export interface Recording {
  moments: Moment[];
  /** The log has messages with no date, and none was given for them. */
  timesAssumed: boolean;
  /** What was assumed or corrected in reading it. */
  notes?: Localized[];
  /** Moments before this time only build up the initial state. */
  startsAt?: number;
  /** Repeats were generated every `REPEAT_INTERVAL`, so a shorter gap is not a loss of signal. */
  rebuilt?: boolean;
}

/** Three months of one report every 4 s. */
const MOMENT_LIMIT = 2_000_000;
const POSITION_INTERVAL = 5 * SECOND;
/** Well below the shortest time for which a report stays valid without being received. */
export const REPEAT_INTERVAL = 2 * MINUTE;

interface Options {
  /** Supplies the year and week of messages with no reception time. Each is placed at its own report time. */
  at?: number;
  now: number;
  problems?: LogProblems;
}

export function checkMomentCount(count: number): void {
  if (count > MOMENT_LIMIT)
    throw new InputError({
      ja: `受信が ${MOMENT_LIMIT} 件を超えています。分けて再生してください。`,
      en: `There are more than ${MOMENT_LIMIT} receptions. Replay a part at a time.`,
    });
}

/** Generates reception times from the first to the last. Only type 43 is repeated in between. */
export function receptionTimes(report: Report, firstAt: number, lastAt: number): number[] {
  const steps =
    messageType(report.message) === DCR ? Math.ceil((lastAt - firstAt) / REPEAT_INTERVAL) : Number(lastAt > firstAt);
  checkMomentCount(steps);
  return [...Array.from({ length: steps }, (_, step) => firstAt + step * REPEAT_INTERVAL), lastAt];
}

/** Throws InputError if the log has no report. */
export async function readRecording(log: AsyncIterable<LogEntry[]>, options: Options): Promise<Recording> {
  const { problems = new LogProblems() } = options;
  const recording = await readMoments(log, { ...options, problems });
  if (!recording.moments.some((moment) => 'report' in moment)) throw problems.nothingUsable();
  return recording;
}

export async function readMoments(log: AsyncIterable<LogEntry[]>, options: Options): Promise<Recording> {
  const { now, problems = new LogProblems() } = options;
  const moments: Moment[] = [];
  // Repeats share one report, and the copies from other satellites in the same second add nothing.
  const latest = new Map<string, { report: Report; at: number }>();
  let timesAssumed = false;
  let positionAt = Number.NEGATIVE_INFINITY;

  for await (const entries of datedLog(log, { at: options.at, now: () => now, problems })) {
    for (const entry of entries) {
      const { at } = entry;
      if (entry.type === 'position') {
        if (Math.abs(at - positionAt) < POSITION_INTERVAL) continue;
        positionAt = at;
        moments.push({ at, position: { lat: entry.lat, lon: entry.lon } });
      } else {
        const { report } = entry;
        timesAssumed ||= entry.isDateGuessed;
        // An empty message only shows that reception worked at that time, so it is useless with an estimated time.
        if (!entry.isLogged && report.kind === 'empty') continue;
        if (entry.summary) {
          for (const time of receptionTimes(report, at, entry.summary.lastAt)) moments.push({ at: time, report });
          checkMomentCount(moments.length);
          continue;
        }
        const earlier = latest.get(report.identity);
        const same = earlier?.report.time === report.time ? earlier : undefined;
        if (same && Math.abs(at - same.at) < SECOND) continue;
        const moment = { at, report: same?.report ?? report };
        latest.set(report.identity, moment);
        moments.push(moment);
      }
    }
    checkMomentCount(moments.length);
  }
  return { moments: moments.sort((a, b) => a.at - b.at), timesAssumed, notes: problems.notes };
}
