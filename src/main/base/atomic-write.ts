import { randomUUID } from 'node:crypto';
import { closeSync, fsyncSync, mkdirSync, openSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { mkdir, open, rename, rm } from 'node:fs/promises';
import { dirname } from 'node:path';

export const OWNER_ONLY = 0o600;

/** Unique, as two writes can overlap, and `serve` can share a data folder with the desktop app. */
const draftOf = (file: string): string => `${file}.${randomUUID()}.new`;

/** Whole or not at all, even if the power fails. Of two writes that overlap, either may be the one that stays. */
export async function replaceFile(file: string, content: string | Uint8Array, mode?: number): Promise<void> {
  await mkdir(dirname(file), { recursive: true });
  const draft = draftOf(file);
  const handle = await open(draft, 'wx', mode);
  try {
    await handle
      .writeFile(content)
      .then(() => handle.sync())
      .finally(() => handle.close());
    await rename(draft, file);
  } catch (error) {
    await Promise.allSettled([rm(draft)]);
    throw error;
  }
}

/** The same, for a small file whose failure the caller must know of at once. */
export function replaceFileSync(file: string, content: string, mode?: number): void {
  mkdirSync(dirname(file), { recursive: true });
  const draft = draftOf(file);
  const descriptor = openSync(draft, 'wx', mode);
  try {
    try {
      writeFileSync(descriptor, content);
      fsyncSync(descriptor);
    } finally {
      closeSync(descriptor);
    }
    renameSync(draft, file);
  } catch (error) {
    try {
      rmSync(draft);
    } catch {
      // The first failure is the one to tell.
    }
    throw error;
  }
}
