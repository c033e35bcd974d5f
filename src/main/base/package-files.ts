import { join } from 'node:path';

/** Valid only in the built code, which is all in out/main. */
export const PACKAGE_ROOT = join(import.meta.dirname, '..', '..');

export const RENDERER_FOLDER = join(PACKAGE_ROOT, 'out', 'renderer');
export const PRELOAD_SCRIPT = join(PACKAGE_ROOT, 'out', 'preload', 'index.cjs');
export const ICON = join(PACKAGE_ROOT, 'resources', 'icon.png');
