// Vitest's global set-up. Each run gets a copy of the built package, which a later build cannot change under it.

import { spawnSync } from 'node:child_process';
import {
  cpSync,
  existsSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { usesSupport } from './projects.ts';
import { PROJECT } from './requirements.ts';

const RIG = join(PROJECT, '..', 'shared', 'tools', 'electron-rig');
// Looked for by path, because importing the electron package would start a download.
const OWN_ELECTRON = join(PROJECT, 'node_modules', 'electron', 'dist');

function failureOf(what, command, args, cwd) {
  const { status, stderr, error } = spawnSync(command, args, { cwd, encoding: 'utf8' });
  return status === 0 ? null : `${what} failed:\n${error ?? stderr}`;
}

/** Copies the project's Electron to `folder`/runtime with the build as its app, which is the rig's layout too. */
function stageOnOwnElectron(folder) {
  const [parts, runtime] = [readdirSync(folder), join(folder, 'runtime')];
  const app = join(runtime, 'resources', 'app');
  cpSync(OWN_ELECTRON, runtime, { recursive: true });
  for (const part of parts) cpSync(join(folder, part), join(app, part), { recursive: true });
  return null;
}

/** The rig stages every app in one shared folder, so this takes a lock and makes off with a copy. */
function stageOnRig(folder) {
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

/** Null if there is no Electron to run on. The desktop tests need an X display, so they run on Linux alone. */
function stageElectron(folder) {
  if (process.platform !== 'linux') return null;
  if (existsSync(join(OWN_ELECTRON, 'electron'))) return { isRig: false, failure: stageOnOwnElectron(folder) };
  return existsSync(RIG) ? { isRig: true, failure: stageOnRig(folder) } : null;
}

export default function setUp(project) {
  const uses = (name) => usesSupport(project.vitest.state.getPaths(), name);
  if (process.env.QZSS_SKIP_BUILD || !uses('command.ts')) return;

  const folder = mkdtempSync(join(tmpdir(), 'qzss-build-'));
  symlinkSync(join(PROJECT, 'node_modules'), join(folder, 'node_modules'), 'junction');
  // A failure is kept for the tests that need the build, so that the others still run.
  const failure = failureOf('The build', process.execPath, [join(PROJECT, 'scripts', 'build.js'), folder]);
  const electron = !failure && uses('desktop-app.ts') ? stageElectron(folder) : null;
  project.provide('build', { folder, failure, electron });
  return () => rmSync(folder, { recursive: true, force: true });
}
