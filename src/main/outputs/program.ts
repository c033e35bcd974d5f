import { spawn } from 'node:child_process';
import { Failure } from './output-log.ts';
import { commandFor, type Program } from './program-command.ts';

const HAS_GROUPS = process.platform !== 'win32';

/** Runs a program to its end. What it prints is ignored. */
export function runProgram(program: Program, json: string, timeoutMs: number, signal: AbortSignal): Promise<void> {
  return new Promise((resolve, reject) => {
    const { file, args, isVerbatim } = commandFor(program, process.platform, process.env);
    // Use a separate process group, so that killing a script also kills its children.
    const child = spawn(file, args, {
      stdio: ['pipe', 'ignore', 'ignore'],
      detached: HAS_GROUPS,
      windowsHide: true,
      windowsVerbatimArguments: isVerbatim,
    });
    const stop = (): void => {
      reject(new Failure({ ja: '時間内に終了しないため停止しました', en: 'did not finish in time and was stopped' }));
      try {
        if (child.pid) process.kill(HAS_GROUPS ? -child.pid : child.pid, 'SIGKILL');
      } catch {
        // The program has already exited.
      }
    };
    const timer = setTimeout(stop, timeoutMs);
    signal.addEventListener('abort', stop);
    child.on('error', reject);
    child.on('close', (code, endedBy) => {
      clearTimeout(timer);
      signal.removeEventListener('abort', stop);
      if (code === 0) resolve();
      else reject(new Failure({ ja: `異常終了しました（${code ?? endedBy}）`, en: `ended with ${code ?? endedBy}` }));
    });
    // A program need not read its input.
    child.stdin?.on('error', () => {}).end(`${json}\n`);
  });
}
