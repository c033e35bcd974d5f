import { createReadStream } from 'node:fs';
import { jstStamp, MINUTE, SECOND } from '../../../../shared/time.ts';
import { InputError } from '../../../base/errors.ts';
import type { Report } from '../../../core/qzss/decode.ts';
import { DCX, messageType } from '../../../core/qzss/message.ts';
import {
  checkMomentCount,
  type Moment,
  type Recording,
  readMoments,
  receptionTimes,
} from '../dating/replay-timeline.ts';
import { LineReader } from '../reading/line-reader.ts';
import type { LogEntry } from '../reading/log-entry.ts';
import { rawFormat } from '../reading/raw-format.ts';
import { dayOf, rawFilesIn, recordedBytes, recordingsFolder } from './raw-files.ts';

/** A longer silence counts as a gap in the raw recording. */
const MAX_GAP = MINUTE;
/** The raw recording timestamps a message slightly later than the history does. */
const STAMP_LAG = SECOND;
/** Dates near the limit of `Date` overflow when converted to JST. */
const MAX_DATE = Date.UTC(10_000, 0);

interface Stored {
  report: Report;
  firstAt: number;
  lastAt: number;
}

async function* rawEntries(dataDir: string, since: number, until: number): AsyncIterable<LogEntry[]> {
  const files = await rawFilesIn(recordingsFolder(dataDir)).catch(() => []);
  // One reader for all files, because a frame can span two files.
  const reader = new LineReader(rawFormat());
  const isInRange = (entry: LogEntry): boolean =>
    'at' in entry && entry.at !== null && entry.at >= since && entry.at <= until;
  for (const file of files) {
    if (file.day < dayOf(since) || file.day > dayOf(until) || (await recordedBytes(file)) === null) continue;
    try {
      for await (const chunk of createReadStream(file.path, 'latin1')) yield reader.push(chunk).filter(isInRange);
    } catch (error) {
      // The size limit can delete a file at any time. The history fills the gap.
      if ((error as NodeJS.ErrnoException).code !== 'ENOENT') throw error;
    }
    yield reader.push('\n').filter(isInRange);
  }
}

/** Whether `at` falls in a gapless run of `times`, which must be sorted. */
function isCovered(times: readonly number[], at: number): boolean {
  let [low, high] = [0, times.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if ((times[middle] ?? at) < at) low = middle + 1;
    else high = middle;
  }
  const [before = Number.NEGATIVE_INFINITY, after = Number.POSITIVE_INFINITY] = [times[low - 1], times[low]];
  return after - at <= STAMP_LAG || after - before <= MAX_GAP;
}

/** A past range, from the raw recording where there is one, and elsewhere rebuilt from the stored reports. */
export async function recordingOfRange(
  dataDir: string,
  stored: Iterable<Stored>,
  since: number,
  until: number,
): Promise<Recording> {
  if (!(since <= until))
    throw new InputError({ ja: '終了の日時が開始より前です。', en: 'The range ends before it begins.' });
  if ([since, until].some((at) => Math.abs(at) > MAX_DATE))
    throw new InputError({ ja: '期間の日時が正しくありません。', en: 'The range is no date.' });
  // Read all rows first: a database cursor must not stay open while files are read.
  const onAir: Stored[] = [];
  const earlier: Moment[] = [];
  for (const each of stored) {
    const { report, firstAt, lastAt } = each;
    // Type 44 is not repeated, so what is in force at the start may have been sent long before.
    const mayBeInForce = messageType(report.message) === DCX && !report.drill && lastAt < since;
    if (mayBeInForce) checkMomentCount(earlier.push({ at: firstAt, report }));
    if (firstAt <= until && lastAt >= since) checkMomentCount(onAir.push(each));
  }
  const raw = (await readMoments(rawEntries(dataDir, since, until), { now: until })).moments;
  const receptions = raw.filter((moment) => 'report' in moment);
  const times = receptions.map(({ at }) => at);
  const recorded = new Set(receptions.map(({ report }) => report.identity));

  const rebuilt: Moment[] = [];
  for (const { report, firstAt, lastAt } of onAir.sort((a, b) => a.firstAt - b.firstAt)) {
    // A report that is missing from the raw recording came from an import.
    const isRecorded = (at: number): boolean => recorded.has(report.identity) && isCovered(times, at);
    for (const at of receptionTimes(report, Math.max(firstAt, since), Math.min(lastAt, until))) {
      const wasAlreadyOnAir = at === since && firstAt < since;
      if (wasAlreadyOnAir || !isRecorded(at)) rebuilt.push({ at, report });
    }
    checkMomentCount(raw.length + rebuilt.length);
  }
  if (onAir.length === 0 && receptions.every(({ report }) => report.kind === 'empty')) {
    throw new InputError({
      ja: `${jstStamp(since)} から ${jstStamp(until)} までに受信した通報はありません。`,
      en: `No report was received from ${jstStamp(since)} to ${jstStamp(until)} JST.`,
    });
  }
  const moments = earlier.concat(rebuilt, raw).sort((a, b) => a.at - b.at);
  return { moments, timesAssumed: false, startsAt: since, rebuilt: raw.length === 0 };
}
