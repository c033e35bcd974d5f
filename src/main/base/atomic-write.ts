import { mkdirSync, writeFileSync } from 'node:fs';
import { mkdir, writeFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import writeFileAtomic from 'write-file-atomic';

// The library ignores a short write, so on a nearly full disk it would replace a good file with part of the new one.
// The content therefore goes into its temporary file through Node's writeFile, which fails in that case.

/** Writes the whole file or leaves the old one, even if the power fails. Creates the folder if it is missing. */
export async function replaceFile(file: string, content: string | Uint8Array, mode?: number): Promise<void> {
  await mkdir(dirname(file), { recursive: true });
  await writeFileAtomic(file, '', { mode, tmpfileCreated: (temporary) => writeFile(temporary, content) });
}

/** The same, for a small file whose failure the caller must know of at once. */
export function replaceFileSync(file: string, content: string, mode?: number): void {
  mkdirSync(dirname(file), { recursive: true });
  writeFileAtomic.sync(file, '', { mode, tmpfileCreated: (temporary) => writeFileSync(temporary, content) });
}
