// Vitest's global set-up. Each run gets a copy of the built package, which a later build cannot change under it.
import { spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { PROJECT } from './requirements.ts';

const RIG = join(PROJECT, '..', 'shared', 'tools', 'electron-rig');

/** The given test files, and every file under test/ that they import by any route. */
function withImports(files) {
  const found = new Set(files);
  for (const file of found) {
    for (const [, path] of readFileSync(file, 'utf8').matchAll(/from '(\.[^']+\.ts)'/g)) {
      const imported = resolve(dirname(file), path);
      if (imported.startsWith(join(PROJECT, 'test')) && existsSync(imported)) found.add(imported);
    }
  }
  return found;
}

function failureOf(what, command, args, cwd) {
  const { status, stderr, error } = spawnSync(command, args, { cwd, encoding: 'utf8' });
  return status === 0 ? null : `${what} failed:\n${error ?? stderr}`;
}

/** The rig stages every app in one shared folder, so this takes a lock and makes off with a copy. */
function stageElectron(folder) {
  const script = `
    cache=\${XDG_CACHE_HOME:-$HOME/.cache}
    mkdir -p "$cache" && exec 9>"$cache/qzss-electron-rig.lock" && flock 9
    runtime=$(dirname "$("$0")") && test -x "$runtime/electron"
    cp -al "$runtime" runtime 2>/dev/null || { rm -rf runtime && cp -a "$runtime" runtime; }`;
  return failureOf('Staging on Electron', 'bash', ['-ec', script, RIG], folder) ?? adaptToPlaywright(folder);
}

/** Playwright reaches Electron's API through process.getBuiltinModule, which the rig's Node 18 lacks. */
function adaptToPlaywright(folder) {
  const entry = join(folder, 'runtime', 'resources', 'app', 'out', 'main', 'index.cjs');
  const code = readFileSync(entry, 'utf8');
  // The file may be a hard link into the rig's folder.
  rmSync(entry);
  writeFileSync(entry, `${code}\nprocess.getBuiltinModule ??= require;\n`);
  return null;
}

export default function setUp(project) {
  const files = withImports(project.vitest.state.getPaths());
  const uses = (name) => files.has(join(PROJECT, 'test', 'support', name));
  if (process.env.QZSS_SKIP_BUILD || !uses('command.ts')) return;

  const folder = mkdtempSync(join(tmpdir(), 'qzss-build-'));
  symlinkSync(join(PROJECT, 'node_modules'), join(folder, 'node_modules'), 'junction');
  // A failure is kept for the tests that need the build, so that the others still run.
  const failure = failureOf('The build', process.execPath, [join(PROJECT, 'scripts', 'build.js'), folder]);
  const canStage = !failure && uses('desktop-app.ts') && process.platform === 'linux' && existsSync(RIG);
  project.provide('build', { folder, failure, stagingFailure: canStage ? stageElectron(folder) : null });
  return () => rmSync(folder, { recursive: true, force: true });
}
