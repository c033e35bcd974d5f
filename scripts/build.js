// Builds out/ unless it is up to date. Given a folder, also copies the built package there.
import { spawn } from 'node:child_process';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { cpSync, existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { lock } from 'proper-lockfile';
import { ROOT } from './step.js';

const SETTINGS = ['electron.vite.config.ts', 'tsconfig.json', 'tsconfig.main.json', 'tsconfig.library.json'];
const INPUTS = ['src', 'resources', 'package.json', 'package-lock.json', ...SETTINGS];
const BUNDLES = ['main/index.cjs', 'main/cli.cjs', 'main/library.cjs', 'preload/index.cjs', 'renderer/index.html'];
const OUTPUTS = [...BUNDLES, 'types/main/library.d.ts'];
const STAMP = join(ROOT, 'out', '.built-from');

function addToHash(hash, path) {
  const file = join(ROOT, path);
  if (!statSync(file).isDirectory()) return hash.update(`\0${path}\0`).update(readFileSync(file));
  for (const name of readdirSync(file).sort()) addToHash(hash, `${path}/${name}`);
  return hash;
}

async function succeeds(tool, ...args) {
  const options = { cwd: ROOT, stdio: ['ignore', 2, 2] };
  // Not synchronously: the lock is kept fresh by a timer.
  const [code] = await once(spawn(process.execPath, [join(ROOT, 'node_modules', tool), ...args], options), 'exit');
  return code === 0;
}

const bundle = () => succeeds('electron-vite/bin/electron-vite.js', 'build', '--logLevel', 'warn');

async function declareTypes() {
  const folder = join(ROOT, 'out', 'types');
  rmSync(folder, { recursive: true, force: true });
  if (!(await succeeds('typescript/bin/tsc', '-p', 'tsconfig.library.json'))) return false;
  // They describe a CommonJS file, and would otherwise take this package's "type": "module".
  writeFileSync(join(folder, 'package.json'), '{ "type": "commonjs" }\n');
  return true;
}

async function buildIfStale() {
  const inputs = INPUTS.reduce(addToHash, createHash('sha256')).digest('hex');
  const isWhole = existsSync(STAMP) && OUTPUTS.every((file) => existsSync(join(ROOT, 'out', file)));
  if (isWhole && readFileSync(STAMP, 'utf8') === inputs) return true;

  console.error('Building...');
  rmSync(STAMP, { force: true });
  const isBuilt = (await bundle()) && (await declareTypes());
  if (isBuilt) writeFileSync(STAMP, inputs);
  return isBuilt;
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
