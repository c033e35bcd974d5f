import {
  closeSync,
  copyFileSync,
  fsyncSync,
  mkdirSync,
  openSync,
  readFileSync,
  renameSync,
  writeFileSync,
} from 'node:fs';
import { dirname } from 'node:path';
import { decodeText, toLatin1 } from '../logs/text-encoding.ts';

/** Whole or not at all, even if the power fails. Only its owner can read it. */
export function writeJson(file: string, value: unknown): void {
  mkdirSync(dirname(file), { recursive: true });
  const draft = `${file}.${process.pid}.new`;
  const descriptor = openSync(draft, 'w', 0o600);
  try {
    writeFileSync(descriptor, `${JSON.stringify(value, null, 2)}\n`);
    fsyncSync(descriptor);
  } finally {
    closeSync(descriptor);
  }
  renameSync(draft, file);
}

/** Notepad may have added a byte-order mark, or saved as UTF-16 or Shift_JIS. */
export function readJson(file: string): unknown {
  const bytes = readFileSync(file);
  const utf16 = bytes[0] === 0xff ? 'utf-16le' : bytes[0] === 0xfe ? 'utf-16be' : null;
  return JSON.parse(utf16 ? new TextDecoder(utf16).decode(bytes) : decodeText(toLatin1(bytes)));
}

/** Copies a damaged file aside, and returns where it can be found. */
export function keepDamaged(file: string): string {
  try {
    copyFileSync(file, `${file}.damaged`);
    return `${file}.damaged`;
  } catch {
    return file;
  }
}
