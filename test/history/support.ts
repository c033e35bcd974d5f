import { Readable } from 'node:stream';
import { decode } from '../../src/main/core/qzss/decode.ts';
import { LogImport } from '../../src/main/history/import/log-import.ts';
import { historyFile, openDatabase } from '../../src/main/history/store/database.ts';
import { History } from '../../src/main/history/store/history.ts';
import { readLog } from '../../src/main/input/log-files/reading/read-log.ts';
import { DEFAULT_SETTINGS } from '../../src/shared/default-settings.ts';
import { isoUtc } from '../../src/shared/time.ts';
import { line } from '../support/reports.ts';

export const heard = (message, at, prn = 184) => ({ report: decode(message, at), at, prn });

/** From rows of message, time and perhaps PRN. */
export const timedLog = (rows) => rows.map(([message, at, prn]) => `[${isoUtc(at)}] ${line(message, prn)}`).join('');

export async function importInto(dataDir, content, options = {}) {
  const sessionConfig = { settings: DEFAULT_SETTINGS };
  const work = new LogImport({
    dataDir,
    name: { ja: 'log', en: 'log' },
    at: null,
    now: () => Date.UTC(2025, 0, 10),
    sessionConfig,
    ...options,
  });
  await work.run(readLog(Readable.from([Buffer.from(content)])));
  return work;
}

export function storedIn(dataDir) {
  const history = new History(openDatabase(historyFile(dataDir)));
  try {
    return [...history.list()];
  } finally {
    history.close();
  }
}
