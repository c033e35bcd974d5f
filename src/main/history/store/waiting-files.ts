import { createHash, randomUUID } from 'node:crypto';
import { lstatSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import type { Localized } from '../../../shared/language.ts';
import { LocalizedError, reasonOf } from '../../../shared/localized-error.ts';
import { replaceFileSync } from '../../base/atomic-write.ts';
import { t } from '../../base/console-language.ts';
import { logError } from '../../base/error-log.ts';
import { messageOf } from '../../base/errors.ts';
import { OWNER_ONLY } from '../../base/file-modes.ts';
import type { History } from './history.ts';
import { addToSystemLog } from './system-log.ts';
import { linesOf, writeOf } from './write-lines.ts';
import { applyWrite, type Write } from './writes.ts';

// What the history could not take before the monitor quit waits in a file, until the next start.

const NAME = /^history-waiting-\d+-\w+\.ndjson$/;

/** For a data folder on a full or read-only disk. */
function spareFolder(dataDir: string): string {
  const digest = createHash('sha256').update(resolve(dataDir)).digest('hex');
  return join(tmpdir(), `qzss-monitor-waiting-${digest.slice(0, 16)}`);
}

/** Anyone can make a folder in the temporary folder, and so could plant a false report. */
function checkOwner(folder: string): void {
  const stats = lstatSync(folder);
  if (!stats.isDirectory() || stats.uid !== (process.getuid?.() ?? stats.uid)) {
    throw new LocalizedError({ ja: `${folder} は別のユーザーのものです`, en: `${folder} belongs to another user` });
  }
}

function countsOf(writes: readonly Write[]): Localized {
  const reports = new Set(writes.flatMap((write) => (write.type === 'reception' ? write.report.identity : []))).size;
  const [telegrams, lines] = ['telegram', 'note'].map((type) => writes.filter((write) => write.type === type).length);
  return {
    ja: `通報 ${reports} 件、電文 ${telegrams} 件、システムログ ${lines} 行`,
    en: `Reports: ${reports}, telegrams: ${telegrams}, system log lines: ${lines}`,
  };
}

/** Returns the file's name. */
function save(dataDir: string, writes: readonly Write[]): string {
  const name = `history-waiting-${Date.now()}-${randomUUID().slice(0, 8)}.ndjson`;
  const saveIn = (folder: string): string => {
    replaceFileSync(join(folder, name), `${linesOf(writes).join('\n')}\n`, OWNER_ONLY);
    return join(folder, name);
  };
  try {
    return saveIn(dataDir);
  } catch (error) {
    // System log lines alone are not worth a file outside the data folder.
    if (writes.every(({ type }) => type === 'note')) throw error;
    const folder = spareFolder(dataDir);
    mkdirSync(folder, { recursive: true, mode: 0o700 });
    checkOwner(folder);
    return saveIn(folder);
  }
}

/** Keeps the writes for the next start, and says so on standard error and in the error log. Never throws. */
export function keepWaitingWrites(dataDir: string, writes: readonly Write[], cause: Localized, at: number): void {
  const problem = {
    ja: `履歴を保存できないまま終了しました（${cause.ja}）。`,
    en: `The monitor stopped while the history could not be saved (${cause.en}).`,
  };
  const counts = t(countsOf(writes));
  try {
    const file = save(dataDir, [...writes, { type: 'note', line: { at, type: 'fault', text: problem } }]);
    logError(
      t(
        `${problem.ja}保存待ちの内容は ${file} に残してあり、次の起動時に追加します。${counts}`,
        `${problem.en} What waited is kept in ${file}, and will be added at the next start. ${counts}`,
      ),
    );
  } catch (error) {
    logError(
      t(
        `${problem.ja}ファイルにも書き込めず、保存待ちの内容は失われました（${reasonOf(error).ja}）。${counts}`,
        `${problem.en} What waited is lost, because no file could be written (${messageOf(error)}). ${counts}`,
      ),
    );
  }
}

/** Oldest first. */
export function waitingFilesOf(dataDir: string): string[] {
  const found = [dataDir, spareFolder(dataDir)].flatMap((folder) => {
    try {
      if (folder !== dataDir) checkOwner(folder);
      return readdirSync(folder).flatMap((name) => (NAME.test(name) ? { name, file: join(folder, name) } : []));
    } catch {
      return [];
    }
  });
  return found.sort((one, other) => one.name.localeCompare(other.name)).map(({ file }) => file);
}

function readWrites(file: string): (Write | null)[] {
  try {
    return readFileSync(file, 'utf8').split('\n').filter(Boolean).map(writeOf);
  } catch {
    return [null];
  }
}

/** Adds a file's writes to the history and removes the file. Throws, and adds nothing, if the history cannot be written. */
export function takeInWaitingFile(history: History, file: string, at: number): void {
  const { sql } = history;
  const start = `Added what waited in ${file}.`;
  let damagedLines = 0;
  sql.write(() => {
    const lines = readWrites(file);
    const writes = lines.filter((write) => write !== null);
    damagedLines = lines.length - writes.length;
    // The log line shows that the file was taken in before, by a monitor that could not remove it.
    if (sql.get("SELECT 1 FROM system_log WHERE type = 'monitor' AND instr(en, ?) = 1", start)) return;
    for (const write of writes) applyWrite(history, write);
    const { ja, en } = countsOf(writes);
    const text = {
      ja: `${file} に退避していた内容を履歴に追加しました：${ja}、読めない行 ${damagedLines} 件`,
      en: `${start} ${en}, bad lines: ${damagedLines}`,
    };
    addToSystemLog(sql, { at, type: 'monitor', text });
  });
  try {
    if (damagedLines > 0) renameSync(file, `${file}.damaged`);
    else rmSync(file, { force: true });
  } catch (error) {
    logError(`Cannot remove ${file}: ${messageOf(error)}`);
  }
}
