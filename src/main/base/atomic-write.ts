import { mkdirSync } from 'node:fs';
import { mkdir } from 'node:fs/promises';
import { dirname } from 'node:path';
import writeFileAtomic from 'write-file-atomic';

export const OWNER_ONLY = 0o600;

/** Writes the whole file or leaves the old one, even if the power fails. Makes the folder if it is missing. */
export async function replaceFile(file: string, content: string | Uint8Array, mode?: number): Promise<void> {
  await mkdir(dirname(file), { recursive: true });
  await writeFileAtomic(file, content instanceof Uint8Array ? Buffer.from(content) : content, { mode });
}

/** Synchronous `replaceFile`, for a small file when the caller needs the result at once. */
export function replaceFileSync(file: string, content: string, mode?: number): void {
  mkdirSync(dirname(file), { recursive: true });
  writeFileAtomic.sync(file, content, { mode });
}
