import { type BigIntStats, fstatSync, statSync } from 'node:fs';

export const isMissing = (error: unknown): boolean =>
  ['ENOENT', 'ENOTDIR'].includes((error as NodeJS.ErrnoException).code ?? '');

function statOf(file: string | number): BigIntStats | null {
  try {
    return typeof file === 'number' ? fstatSync(file, { bigint: true }) : statSync(file, { bigint: true });
  } catch {
    return null;
  }
}

/** The same for every name, link and descriptor of one regular file. Null if there is no such file. */
export function identityOf(file: string | number): string | null {
  const stats = statOf(file);
  return stats?.isFile() ? `${stats.dev}/${stats.ino}` : null;
}

/** Changes whenever the file is written or replaced. Null if there is no such file. */
export function versionOf(file: string): string | null {
  const stats = statOf(file);
  return stats?.isFile() ? `${stats.ino}/${stats.size}/${stats.mtimeNs}` : null;
}
