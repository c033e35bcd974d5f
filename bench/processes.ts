import { type ChildProcessWithoutNullStreams, execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { memoized } from './figures.ts';

const ROOT = join(import.meta.dirname, '..');
const SCRATCH = mkdtempSync(join(tmpdir(), 'qzss-bench-'));
const running = new Set<ChildProcessWithoutNullStreams>();

process.on('exit', () => {
  for (const child of running) child.kill('SIGKILL');
  rmSync(SCRATCH, { recursive: true, force: true });
});
for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => process.exit(1));

export const scratchFolder = (): string => mkdtempSync(join(SCRATCH, 'part-'));

/** bin/qzss-monitor.js, in a fresh copy of the package that a later build cannot change. */
export const launcher = memoized(() => {
  const folder = scratchFolder();
  execFileSync(process.execPath, [join(ROOT, 'scripts', 'build.js'), folder], { stdio: ['ignore', 2, 2] });
  symlinkSync(join(ROOT, 'node_modules'), join(folder, 'node_modules'));
  return join(folder, 'bin', 'qzss-monitor.js');
});

/** Starts a process that does not outlive the benchmark. */
export function start(command: string, args: string[], env: NodeJS.ProcessEnv = {}): ChildProcessWithoutNullStreams {
  const child = spawn(command, args, { env: { ...process.env, ...env } });
  running.add(child);
  return child.on('close', () => running.delete(child));
}

export async function stop(child: ChildProcessWithoutNullStreams): Promise<void> {
  if (running.has(child) && child.kill()) await once(child, 'close');
}

/** The first match in an output. Fails if the process ends without it. */
export function printed(child: ChildProcessWithoutNullStreams, output: 'stdout' | 'stderr', pattern: RegExp) {
  const text = { stdout: '', stderr: '' };
  return new Promise<string>((resolve, reject) => {
    for (const name of ['stdout', 'stderr'] as const) {
      child[name].on('data', (bytes) => {
        text[name] += bytes;
        const match = pattern.exec(text[output]);
        if (match) resolve(match[0]);
      });
    }
    child.on('error', (error) => reject(new Error(`Cannot run ${child.spawnfile}: ${error.message}`)));
    child.on('close', () => reject(new Error(`${child.spawnfile} ended early:\n${text.stderr}`)));
  });
}

/** The most memory that a process has held, in MiB, from the text of its /proc/<pid>/status. */
export const peakMemoryIn = (status: string): number => Number(/VmHWM:\s*(\d+)/.exec(status)?.[1]) / 1024;

export const procFile = (pid: number | undefined, name: string): string => readFileSync(`/proc/${pid}/${name}`, 'utf8');

/** User and system time of all threads. The kernel counts in hundredths of a second. */
export function cpuSeconds(pid: number | undefined): number {
  const [user, system] = procFile(pid, 'stat')
    .replace(/^.*\) /, '')
    .split(' ')
    .slice(11);
  return (Number(user) + Number(system)) / 100;
}
