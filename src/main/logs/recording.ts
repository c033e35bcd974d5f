import type { Position } from '../../shared/geography.ts';
import { SECOND } from '../../shared/time.ts';
import { InputError } from '../input-error.ts';
import { decode, type Report } from '../qzss/decode.ts';
import { isDisasterMessage } from '../qzss/message.ts';
import { AssumedClock } from './assumed-clock.ts';
import type { LogEntry } from './log-entry.ts';
import { LogProblems } from './problems.ts';

export type Moment = { at: number } & ({ report: Report } | { position: Position });

/** A log in order of time, ready to be run through the engine. */
export interface Recording {
  moments: Moment[];
  /** The log has messages with no reception time, and none was given for them. */
  timesAssumed: boolean;
}

/** Three months of one report every 4 s. */
const MOMENT_LIMIT = 2_000_000;
const POSITION_INTERVAL = 5 * SECOND;

interface Options {
  /** The reception time of messages that have none. Without it, each is placed at its own report time. */
  at?: number;
  /** Gives the year to reports that have no other. */
  now: number;
  problems?: LogProblems;
}

export async function readRecording(log: AsyncIterable<LogEntry[]>, options: Options): Promise<Recording> {
  const { now, problems = new LogProblems() } = options;
  const moments: Moment[] = [];
  // Repeats share one report, and the copies from other satellites in the same second add nothing.
  const latest = new Map<string, { report: Report; at: number }>();
  let timesAssumed = false;
  const assumed = new AssumedClock(now);
  let positionAt = Number.NEGATIVE_INFINITY;

  for await (const entries of log) {
    for (const entry of entries) {
      if (entry.type === 'bad') problems.add(entry);
      else if (entry.type === 'position') {
        const at = entry.at ?? options.at;
        if (at === undefined || Math.abs(at - positionAt) < POSITION_INTERVAL) continue;
        positionAt = at;
        moments.push({ at, position: { lat: entry.lat, lon: entry.lon } });
      } else if (isDisasterMessage(entry.message)) {
        const known = entry.at ?? options.at;
        const at = known ?? assumed.timeOf(entry.message);
        const report = decode(entry.message, at);
        timesAssumed ||= known === undefined;
        // An empty message only proves reception at its time, which is worth nothing if the time is made up.
        if (!report || (known === undefined && report.kind === 'empty')) continue;
        const earlier = latest.get(report.identity);
        const same = earlier?.report.time === report.time ? earlier : undefined;
        if (same && Math.abs(at - same.at) < SECOND) continue;
        const moment = { at, report: same?.report ?? report };
        latest.set(report.identity, moment);
        moments.push(moment);
      }
    }
    if (moments.length > MOMENT_LIMIT) {
      throw new InputError(`The log has more than ${MOMENT_LIMIT} receptions. Replay it a part at a time.`);
    }
  }
  if (!moments.some((moment) => 'report' in moment)) throw problems.nothingUsable();
  return { moments: moments.sort((a, b) => a.at - b.at), timesAssumed };
}
