import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';

/** The executable of the `node` package, wherever npm put it, or null if its install script has not run. */
export function packagedNode() {
  const folders = createRequire(import.meta.url).resolve.paths('node');
  const name = process.platform === 'win32' ? 'node.exe' : 'node';
  return folders.map((folder) => join(folder, 'node', 'bin', name)).find(existsSync) ?? null;
}

/** The SQLite module needs Node-API 10, which came with Node 22.14, and crashes without it. */
export const isNodeNewEnough = Number(process.versions.napi) >= 10;

/** From Node 26.4, serialport's reads wait for the next unrelated event (node-serialport issue 3148). */
export function delaysSerialReads(version) {
  const [major, minor] = version.split('.').map(Number);
  return major > 26 || (major === 26 && minor >= 4);
}
