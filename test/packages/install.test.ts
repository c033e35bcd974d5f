import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, expect, test } from 'vitest';
import { isolatedEnvironment, startProcess } from '../support/command.ts';
import { IS_WINDOWS, PROJECT } from '../support/requirements.ts';
import { scratchFolder } from '../support/scratch.ts';
import { systemTool } from '../support/system-tool.ts';
import { outputOf, runAsUser, USER_PATH } from './installing.ts';

async function tarball() {
  const folder = scratchFolder();
  await outputOf('npm', ['pack', '--pack-destination', folder], PROJECT);
  return join(folder, readdirSync(folder)[0]);
}

/** npm clones it, so this is the last commit and not the working tree. */
function gitUrl(context) {
  systemTool(context, 'git');
  return `git+${pathToFileURL(PROJECT).href.replace(/\/$/, '')}`;
}

const INSTALL = ['install', '--prefer-offline', '--no-audit'];
const install = (args, folder) => outputOf('npm', [...INSTALL, ...args], folder);

async function intoProject(source, folder) {
  writeFileSync(join(folder, 'package.json'), JSON.stringify({ allowScripts: { node: true } }));
  await install([source], folder);
  const modules = join(folder, 'node_modules');
  return { root: join(modules, 'qzss-monitor'), command: join(modules, '.bin', 'qzss-monitor') };
}

async function globally(source, folder) {
  const flags = source.startsWith('git+') ? ['--install-links'] : [];
  await install(['--global', '--prefix', folder, ...flags, source], folder);
  return { root: join(folder, 'lib', 'node_modules', 'qzss-monitor'), command: join(folder, 'bin', 'qzss-monitor') };
}

function expectOnlyTheProduct(root) {
  const read = (path) => readFileSync(join(root, path), 'utf8');
  const names = readdirSync(root).filter((name) => name !== 'node_modules');
  expect(names.filter((name) => !name.startsWith('README')).sort()).toEqual([
    'LICENSE',
    'bin',
    'out',
    'package.json',
    'packaging',
    'resources',
  ]);
  expect(readdirSync(join(root, 'out')).sort()).toEqual(['main', 'preload', 'renderer', 'types']);
  expect(read('packaging/qzss-monitor.service')).toContain('qzss-monitor serve');
  expect(read('resources/example-earthquake/sendtime.csv')).not.toBe('');
  expect(read('out/main/THIRD-PARTY-NOTICES.md')).toMatch(/^## commander .*\n\n.*MIT/m);
  expect(read('out/renderer/THIRD-PARTY-NOTICES.md')).toMatch(/^## maplibre-gl /m);
  expect(read('out/renderer/THIRD-PARTY-NOTICES.md')).toContain('SIL OPEN FONT LICENSE');
}

async function expectSimulateAndDecode(start) {
  const written = await start('simulate', 'tohoku-2011', '--out', 'tohoku.log').ended;
  expect(written.status, written.stderr).toBe(0);
  const { status, stdout, stderr } = await start('decode', 'tohoku.log', '--json', '--unique').ended;
  expect(status, stderr).toBe(0);
  const reports = stdout.trim().split('\n');
  expect(reports.map((line) => JSON.parse(line).kind)).toEqual(expect.arrayContaining(['eew', 'tsunami']));
}

async function expectToServe(server) {
  const url = await server.printed('stdout', /^http\S+(?=\n)/);
  const [, script] = /<script[^>]* src="([^"]+)"/.exec(await (await fetch(url)).text());
  expect((await fetch(new URL(script, url))).headers.get('content-type')).toContain('javascript');
  const state = await fetch(new URL('api/getState', url), { method: 'POST' });
  expect(await state.json()).toMatchObject({ ok: true });
  const ended = await server.end('SIGTERM');
  expect(ended.status, ended.stderr).toBe(0);
  return ended;
}

// On Windows npm and the installed commands are batch files, and SIGTERM cannot be handled.
describe.skipIf(IS_WINDOWS).each([
  ['the tarball of npm pack', tarball],
  ['a git URL', gitUrl],
])('%s', (_name, sourceOf) => {
  test.for([
    ['into a project', intoProject],
    ['globally', globally],
  ])("installs %s, and its commands run on the system's Node", { timeout: 600_000 }, async ([, place], context) => {
    const { root, command } = await place(await sourceOf(context), scratchFolder());
    expectOnlyTheProduct(root);

    // With a display, only the lack of Electron keeps the desktop app from opening.
    const env = isolatedEnvironment({ PATH: USER_PATH, DISPLAY: 'unused', ELECTRON_OVERRIDE_DIST_PATH: undefined });
    const cwd = scratchFolder();
    const start = (...args) => startProcess(command, args, { cwd, env });
    await expectSimulateAndDecode(start);
    await expectToServe(start('serve', '--port', '0', '--data-dir', 'data'));
    expect(readdirSync(join(cwd, 'data'))).toContainEqual(expect.stringMatching(/\.sqlite$/));
    const { stderr } = await expectToServe(start('--port', '0'));
    expect(stderr).toContain("Electron's binary is not installed. Serving the monitor for a browser instead.");
  });
});

test.skipIf(IS_WINDOWS)('a global install of a git URL without --install-links says what to add', async (context) => {
  const folder = scratchFolder();
  const args = [...INSTALL, '--global', '--prefix', folder, gitUrl(context)];
  const { status, stderr } = await runAsUser('npm', args, folder);
  expect(stderr).toContain('Add --install-links to the command.');
  expect(status).toBe(1);
});
