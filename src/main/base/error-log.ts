import { appendFileSync, renameSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { inspect } from 'node:util';
import { OWNER_ONLY } from './file-modes.ts';

const FILE_LIMIT_BYTES = 512 * 1024;
const ENTRY_LIMIT = 8000;

let file: string | null = null;

/** From now on, `logError` also writes to `errors.log` in this folder. */
export function logErrorsIn(dataDir: string): void {
  file = join(dataDir, 'errors.log');
}

/** Logs a bug in the program, as opposed to an error that the user can fix. Never throws. */
export function logError(error: unknown): void {
  console.error(error);
  if (file === null) return;
  const text = (typeof error === 'string' ? error : inspect(error)).slice(0, ENTRY_LIMIT);
  // Indent continuation lines, so that error text cannot be mistaken for a separate entry.
  const entry = `${new Date().toISOString()} ${text.replace(/\r\n?|\n/g, '\n  ').replace(/[^\P{Cc}\n]/gu, ' ')}\n`;
  try {
    const size = statSync(file, { throwIfNoEntry: false })?.size ?? 0;
    if (size + Buffer.byteLength(entry) > FILE_LIMIT_BYTES) renameSync(file, `${file}.1`);
    appendFileSync(file, entry, { mode: OWNER_ONLY });
  } catch {
    // The error is already on standard error, and a full disk is reported separately.
  }
}
