import { open, readdir } from 'node:fs/promises';
import { join } from 'node:path';
import { jstStamp } from '../../../../shared/time.ts';
import { RAW_HEADER } from '../reading/raw-format.ts';

const NAME = /^raw-(\d{4}-\d\d-\d\d)-(\d{4,9})\.log$/;

export interface RawFile {
  path: string;
  day: string;
  part: number;
}

export const recordingsFolder = (dataDir: string): string => join(dataDir, 'recordings');

/** `2024-01-01`, in JST. */
export const dayOf = (at: number): string => jstStamp(at).slice(0, 10);

export const rawFile = (folder: string, day: string, part: number): RawFile => ({
  path: join(folder, `raw-${day}-${String(part).padStart(4, '0')}.log`),
  day,
  part,
});

/** The plain files that are named like recordings, oldest first. */
export async function rawFilesIn(folder: string): Promise<RawFile[]> {
  const files = (await readdir(folder, { withFileTypes: true })).flatMap((entry) => {
    const [, day, part] = NAME.exec(entry.name) ?? [];
    return day && entry.isFile() ? { path: join(folder, entry.name), day, part: Number(part) } : [];
  });
  return files.sort((a, b) => a.day.localeCompare(b.day) || a.part - b.part);
}

/** The size of a recording. Null if the file is unreadable or lacks the recording header. */
export async function recordedBytes({ path }: RawFile): Promise<number | null> {
  const file = await open(path).catch(() => null);
  if (!file) return null;
  try {
    const { buffer } = await file.read(Buffer.alloc(RAW_HEADER.length), 0, RAW_HEADER.length, 0);
    return buffer.toString() === RAW_HEADER ? (await file.stat()).size : null;
  } finally {
    await file.close();
  }
}
