import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { systemTool } from './system-tool.ts';

/**
 * A real serial line, made by socat. The monitor opens `path`; the test is the receiver at the other end.
 * Opening a port empties it, so write only once the monitor has it open.
 */
export async function serialLine(context) {
  const socat = systemTool(context, 'socat');
  const folder = mkdtempSync(join(tmpdir(), 'qzss-line-'));
  const path = join(folder, 'port');
  const listeners = [];
  let cable = null;

  async function plug() {
    if (cable) return;
    const child = spawn(socat, ['-d', '-d', `pty,raw,echo=0,link=${path}`, 'STDIO']);
    cable = { child, exited: once(child, 'close') };
    child.stdout.on('data', (bytes) => {
      for (const listener of listeners) listener(bytes);
    });
    // Bytes on their way when the cable is pulled are lost, as on a real line.
    child.stdin.on('error', () => {});
    let log = '';
    await new Promise((resolve, reject) => {
      child.stderr.on('data', (text) => {
        log += text;
        if (log.includes('starting data transfer loop')) resolve();
      });
      child.on('close', () => reject(new Error(`socat ended: ${log}`)));
    });
  }

  async function unplug() {
    if (!cable) return;
    const { child, exited } = cable;
    cable = null;
    child.kill('SIGKILL');
    rmSync(path, { force: true });
    await exited;
  }

  context.onTestFinished(async () => {
    await unplug();
    rmSync(folder, { recursive: true, force: true });
  });
  await plug();

  return {
    path,
    plug,
    unplug,
    write(bytes) {
      cable?.child.stdin.write(bytes);
    },
    /** Hears what the monitor writes, across replugging. */
    onData(listener) {
      listeners.push(listener);
    },
    /** The rate that the monitor has set; null while unplugged. The line itself works at any rate. */
    baud() {
      const flag = process.platform === 'darwin' ? '-f' : '-F';
      return cable && Number(execFileSync('stty', [flag, path, 'speed'], { encoding: 'utf8' }));
    },
  };
}

/** The same line as a UART at one rate: at any other, what is sent turns to noise and nothing is heard. */
export function atBaud(line, baud) {
  const uart = {
    ...line,
    rate: baud,
    write(bytes) {
      line.write(line.baud() === uart.rate ? bytes : Buffer.from(bytes).map((byte) => (byte * 7) | 0x80));
    },
    onData(listener) {
      line.onData((bytes) => line.baud() === uart.rate && listener(bytes));
    },
  };
  return uart;
}
