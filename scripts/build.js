// Builds out/ unless it is up to date. Given a folder, also copies the built package there.
import { spawn } from 'node:child_process';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { cpSync, existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { lock } from 'proper-lockfile';
import { ROOT } from './step.js';

const INPUTS = ['src', 'resources', 'electron.vite.config.ts', 'tsconfig.json', 'package.json', 'package-lock.json'];
const OUTPUTS = ['main/index.cjs', 'main/cli.cjs', 'preload/index.cjs', 'renderer/index.html'];
const STAMP = join(ROOT, 'out', '.built-from');

function addToHash(hash, path) {
  const file = join(ROOT, path);
  if (!statSync(file).isDirectory()) return hash.update(`\0${path}\0`).update(readFileSync(file));
  for (const name of readdirSync(file).sort()) addToHash(hash, `${path}/${name}`);
  return hash;
}

async function buildIfStale() {
  const inputs = INPUTS.reduce(addToHash, createHash('sha256')).digest('hex');
  const isWhole = existsSync(STAMP) && OUTPUTS.every((file) => existsSync(join(ROOT, 'out', file)));
  if (isWhole && readFileSync(STAMP, 'utf8') === inputs) return true;

  console.error('Building...');
  rmSync(STAMP, { force: true });
  const builder = join(ROOT, 'node_modules', 'electron-vite', 'bin', 'electron-vite.js');
  const args = [builder, 'build', '--logLevel', 'warn'];
  // Not synchronously: the lock is kept fresh by a timer.
  const [code] = await once(spawn(process.execPath, args, { cwd: ROOT, stdio: ['ignore', 2, 2] }), 'exit');
  if (code === 0) writeFileSync(STAMP, inputs);
  return code === 0;
}

function copyPackage(folder) {
  const { files } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
  for (const name of ['package.json', ...files]) cpSync(join(ROOT, name), join(folder, name), { recursive: true });
}

// Two test runs at once take turns.
const release = await lock(ROOT, {
  lockfilePath: join(ROOT, 'node_modules', '.build-lock'),
  stale: 30_000,
  retries: { retries: 1200, factor: 1, minTimeout: 250 },
});
try {
  if (!(await buildIfStale())) process.exitCode = 1;
  else if (process.argv[2]) copyPackage(process.argv[2]);
} finally {
  await release();
}
