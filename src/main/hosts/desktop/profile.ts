import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { app } from 'electron';
import { reasonOf } from '../../../shared/localized-error.ts';
import { t } from '../../base/console-language.ts';
import { messageOf } from '../../base/errors.ts';

/** Falls back to a temporary folder: if Electron cannot write its lock, it reports another instance and we quit. */
function writableProfile(dataDir: string): string {
  const folder = join(dataDir, 'electron');
  const probe = join(folder, `probe-${process.pid}`);
  try {
    mkdirSync(folder, { recursive: true });
    writeFileSync(probe, 'writable');
    rmSync(probe);
    return folder;
  } catch (error) {
    console.error(
      t(
        `${folder} に書き込めないため、ウィンドウには一時的なプロファイルを使います（${reasonOf(error).ja}）。`,
        `Using a temporary window profile, because ${folder} cannot be written: ${messageOf(error)}`,
      ),
    );
    return mkdtempSync(join(tmpdir(), 'qzss-monitor-'));
  }
}

/** Electron's single-instance lock belongs to the profile, so this also makes it one instance per data folder. */
export function useProfileIn(dataDir: string): void {
  const folder = writableProfile(dataDir);
  app.setPath('userData', folder);
  app.setPath('sessionData', folder);
  app.setPath('crashDumps', join(folder, 'Crashpad'));
}
