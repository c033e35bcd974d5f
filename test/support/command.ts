import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { inject, onTestFinished } from 'vitest';
import { PROJECT } from './requirements.ts';
import { scratchFolder } from './scratch.ts';

/** This run's copy of the built package. With QZSS_SKIP_BUILD it is the checkout, as last built. */
export function builtPackage() {
  const { folder = PROJECT, failure } = inject('build') ?? {};
  if (failure) throw new Error(failure);
  return folder;
}

/** An environment with no display, an English locale, and a home of its own, so no test meets a real history. */
export function isolatedEnvironment(changes = {}) {
  const home = scratchFolder();
  const unset = [
    'DISPLAY',
    'WAYLAND_DISPLAY',
    'XDG_SESSION_TYPE',
    'LANGUAGE',
    'LC_ALL',
    'LC_MESSAGES',
    'QZSS_MONITOR_TOKEN',
    'NODE_ENV',
  ];
  const onWindows = ['USERPROFILE', 'LOCALAPPDATA', 'TEMP', 'TMP'];
  const folders = ['HOME', 'XDG_DATA_HOME', 'XDG_CONFIG_HOME', 'XDG_CACHE_HOME', 'TMPDIR', ...onWindows];
  return {
    ...process.env,
    ...Object.fromEntries(unset.map((name) => [name, undefined])),
    ...Object.fromEntries(folders.map((name) => [name, home])),
    LANG: 'C.UTF-8',
    ...changes,
  };
}

/** Starts a process that does not outlive the test. `ended` gives `{ status, signal, stdout, stderr }`. */
export function startProcess(command, args, options = {}) {
  const child = spawn(command, args, options);
  const output = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr']) {
    child[name].setEncoding('utf8').on('data', (text) => {
      output[name] += text;
    });
  }
  // A command may end without reading its input.
  child.stdin.on('error', () => {});
  // The pipes close only when whatever the process started has ended too.
  const ended = once(child, 'close').then(([status, signal]) => ({ status, signal, ...output }));
  const end = (signal) => {
    child.kill(signal);
    return ended;
  };
  onTestFinished(async () => {
    const timer = setTimeout(end, 15_000, 'SIGKILL');
    await end('SIGTERM');
    clearTimeout(timer);
  });

  /** The first match in an output, once it is there. Fails if the process ends without it. */
  const printed = (name, pattern) =>
    new Promise((resolve, reject) => {
      const look = () => pattern.test(output[name]) && resolve(pattern.exec(output[name])[0]);
      child[name].on('data', look);
      look();
      ended.then(() => reject(new Error(`${command} ended without printing ${pattern}:\n${output.stderr}`)), reject);
    });
  return { child, output, ended, end, printed };
}

/** Starts bin/qzss-monitor.js. `node` is the Node that runs it. */
export function startCommand(args, { env, cwd, node = process.execPath } = {}) {
  const launcher = join(builtPackage(), 'bin', 'qzss-monitor.js');
  // The tests start the same bundles hundreds of times.
  const cache = inject('build') && { NODE_COMPILE_CACHE: join(builtPackage(), 'compile-cache') };
  return startProcess(node, [launcher, ...args], { cwd, env: isolatedEnvironment({ ...cache, ...env }) });
}

/** Runs bin/qzss-monitor.js to its end. */
export function runCommand(args, { input, ...options } = {}) {
  const { child, ended } = startCommand(args, options);
  child.stdin.end(input);
  return ended;
}

/** SQLite's write-ahead log is there while the monitor runs, and stays behind if it is killed. */
export const isHistoryOpen = (dataDir) => readdirSync(dataDir).some((name) => name.endsWith('-wal'));

/** Only the monitor's own close() clears uploads from the temporary folder. */
export const hasUploads = (temporaryFolder) => readdirSync(temporaryFolder).some((name) => name.includes('uploads'));
