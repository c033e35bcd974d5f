import { cpSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { delaysSerialReads } from '../../../bin/packaged-node.js';
import { startCommand, startProcess } from '../../support/command.ts';
import { PROJECT } from '../../support/requirements.ts';
import { scratchFolder } from '../../support/scratch.ts';

describe.runIf(process.platform === 'linux')('opening the app in a Wayland session', () => {
  /** Starts the command on a stand-in for Electron, which notes its arguments and then runs `script`. */
  function openWith(script) {
    const folder = scratchFolder();
    writeFileSync(join(folder, 'electron'), `#!/bin/sh\necho "$*" >> "$0.log"\n${script}\n`, { mode: 0o755 });
    const env = { DISPLAY: 'unused', XDG_SESSION_TYPE: 'wayland', ELECTRON_OVERRIDE_DIST_PATH: folder };
    const starts = () => readFileSync(join(folder, 'electron.log'), 'utf8').trim().split('\n');
    return { folder, starts, command: startCommand(['--port', '0'], { env }) };
  }

  test('asks for X11, and for Wayland if that fails', async () => {
    const { command, starts } = openWith('case "$*" in *=x11) exit 1;; esac');
    expect((await command.ended).status).toBe(0);
    expect(starts().map((args) => args.split(' ').at(-1))).toEqual([
      '--ozone-platform=x11',
      '--ozone-platform=wayland',
    ]);
  });

  test('prints the remedy for a sandbox that cannot start, and does not try without the sandbox', async () => {
    const { command, starts, folder } = openWith('echo "The SUID sandbox helper binary was found" >&2; exit 133');
    await command.printed('stdout', /^http.*\n/);
    const { stderr } = await command.end('SIGINT');
    expect(stderr).toContain('The SUID sandbox helper');
    expect(stderr).toContain(`sudo chmod 4755 '${folder}/chrome-sandbox'`);
    expect(starts()).toEqual([expect.not.stringContaining('sandbox')]);
  });
});

describe('a Node that delays serial reads', () => {
  test('is 26.4 or later', () => {
    const versions = ['22.14.0', '24.21.0', '26.3.1', '26.4.0', '26.10.0', '27.0.0'];
    expect(versions.filter(delaysSerialReads)).toEqual(['26.4.0', '26.10.0', '27.0.0']);
  });

  /** Runs the launcher as if on Node 26.4, with a command line that tells how it was run. */
  async function launch({ hasPackagedNode }) {
    const folder = scratchFolder();
    const pretence = `Object.defineProperty(process.versions, 'node', { value: '26.4.0' });
      globalThis.setInterval = () => ({ unref: () => (globalThis.isWoken = true) });`;
    writeFileSync(join(folder, 'pretence.cjs'), pretence);
    writeFileSync(join(folder, 'cli.cjs'), 'console.log(JSON.stringify([process.pid, globalThis.isWoken ?? false]))');
    cpSync(join(folder, 'cli.cjs'), join(folder, 'out', 'main', 'cli.cjs'));
    for (const part of ['package.json', 'bin']) cpSync(join(PROJECT, part), join(folder, part), { recursive: true });
    if (hasPackagedNode) symlinkSync(join(PROJECT, 'node_modules'), join(folder, 'node_modules'), 'junction');
    const args = ['--require', join(folder, 'pretence.cjs'), join(folder, 'bin', 'qzss-monitor.js')];
    const { child, ended } = startProcess(process.execPath, args, { env: {} });
    const [pid, isWoken] = JSON.parse((await ended).stdout);
    return { handedOver: pid !== child.pid, isWoken };
  }

  test('hands over to the packaged Node', async () => {
    expect(await launch({ hasPackagedNode: true })).toEqual({ handedOver: true, isWoken: false });
  });

  test('is kept awake by a timer where the packaged Node is missing', async () => {
    expect(await launch({ hasPackagedNode: false })).toEqual({ handedOver: false, isWoken: true });
  });
});
