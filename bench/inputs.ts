import { createWriteStream, existsSync, mkdirSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { decode } from '../src/main/core/qzss/decode.ts';
import { DCR, messageType } from '../src/main/core/qzss/message.ts';
import { EMPTY } from '../src/main/exercises/simulator/timeline.ts';
import { historyFile, openDatabase } from '../src/main/history/store/database.ts';
import { History } from '../src/main/history/store/history.ts';
import { MIGRATIONS } from '../src/main/history/store/migrations.ts';
import { isoUtc, MINUTE, SECOND } from '../src/shared/time.ts';
import { EPOCH, ORIGIN, REPORTS, redated, reportAt, sentence } from './messages.ts';

const CACHE = join(import.meta.dirname, '..', 'node_modules', '.cache', 'qzss-bench');
export const DAY_LINES = 86_400;
const SLOT = 4 * SECOND;
const REPORTS_ON_AIR = 20;
const LINES_AT_ONCE = 1000;
const REPORTS_AT_ONCE = 10_000;
/** A million reports then cover nine and a half years. */
const REPORT_INTERVAL = 5 * MINUTE;

async function cached(name: string, make: (path: string) => Promise<void>): Promise<string> {
  const path = join(CACHE, `${ORIGIN}-${name}`);
  if (existsSync(path)) return path;
  console.error(`Making ${path}`);
  const unfinished = `${path}.unfinished-${process.pid}`;
  mkdirSync(CACHE, { recursive: true });
  process.once('exit', () => rmSync(unfinished, { recursive: true, force: true }));
  await make(unfinished);
  // Another run may have made it meanwhile.
  if (!existsSync(path)) renameSync(unfinished, path);
  return path;
}

function cachedLog(name: string, count: number, lineAt: (index: number) => string): Promise<string> {
  function* pieces(): Generator<string> {
    for (let start = 0; start < count; start += LINES_AT_ONCE) {
      yield Array.from({ length: Math.min(LINES_AT_ONCE, count - start) }, (_, line) => lineAt(start + line)).join('');
    }
  }
  return cached(`${name}-${count}.nmea`, (path) => pipeline(pieces(), createWriteStream(path)));
}

/** The reports over and over, unchanged. */
export const repeatingLog = (count: number): Promise<string> =>
  cachedLog('repeating', count, (index) => sentence(reportAt(index).message, index));

/** The reports with their times moved, so that no two messages of the file have the same content. */
export function distinctLog(count: number): Promise<string> {
  const seen = new Set<string | undefined>();
  let step = 0;
  return cachedLog('distinct', count, (index) => {
    for (; ; step++) {
      const message = redated(reportAt(step), EPOCH + step * MINUTE);
      if (seen.size < seen.add(decode(message, EPOCH)?.identity).size) return sentence(message, index);
    }
  });
}

/** New reports with reception times, so that each line costs an import a row and its index. */
export const stampedLog = (count: number): Promise<string> =>
  cachedLog('stamped', count, (index) => {
    const at = EPOCH + index * REPORT_INTERVAL;
    return `${isoUtc(at)} ${sentence(redated(reportAt(index), at), index)}`;
  });

/** A data folder whose history holds exactly this many reports, stored as live reception stores them. */
export const storedHistory = (count: number): Promise<string> =>
  cached(`history-${count}-format-${MIGRATIONS.length}`, async (dataDir) => {
    const history = new History(openDatabase(historyFile(dataDir)));
    history.sql.database.pragma('cache_size = -500000');
    for (let stored = 0, step = 0; stored < count; ) {
      history.sql.write(() => {
        for (const end = Math.min(count, stored + REPORTS_AT_ONCE); stored < end; step++) {
          const at = EPOCH + step * REPORT_INTERVAL;
          const report = decode(redated(reportAt(step), at), at);
          if (!report || report.kind === 'empty') continue;
          if (history.record({ report, prn: 184, at, relevant: step % 10 === 0 })) stored++;
        }
      });
      // Lets Ctrl+C through.
      await nextTurn();
    }
    history.close();
  });

/**
 * A day of four satellites, each sending every 4 s, over which all the reports are spread. One of type 44 is sent twice, and
 * one of type 43 takes turns with the latest others.
 */
export const dayLog = (): Promise<string> =>
  cachedLog('day', DAY_LINES, (index) => {
    const slot = Math.floor(index / 4);
    const slotsApart = Math.ceil(DAY_LINES / 4 / REPORTS.length);
    const isNew = slot % slotsApart < 2;
    const number = Math.max(0, Math.floor(slot / slotsApart) - (isNew ? 0 : slot % REPORTS_ON_AIR));
    const report = reportAt(number);
    const issuedAt = EPOCH + Math.floor((number * slotsApart * SLOT) / MINUTE) * MINUTE;
    const message = isNew || messageType(report.message) === DCR ? redated(report, issuedAt) : EMPTY;
    return `${isoUtc(EPOCH + slot * SLOT)} ${sentence(message, index)}`;
  });
