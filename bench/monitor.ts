import type { ChildProcessWithoutNullStreams } from 'node:child_process';
import { join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { EMPTY } from '../src/main/simulator/programme.ts';
import type { Argument, Method, Outcome, Replies } from '../src/shared/api.ts';
import { SECOND } from '../src/shared/time.ts';
import { sentence } from './messages.ts';
import { launcher, printed, scratchFolder, start, stop } from './processes.ts';

const POLL_MS = 20;
const PATIENCE_MS = 60 * SECOND;

export interface Served {
  url: string;
  pid: number | undefined;
  /** From the start of the process until it said that it was receiving. */
  startUpMs: number;
  /** Writes on the serial line. */
  send(text: string): void;
  request<M extends Method>(method: M, argument: Argument<M>): Promise<Replies[M]>;
}

/** Runs `serve` on a serial line that carries an empty message a second, as four satellites do. Its clock starts at `date`. */
export async function withMonitor<Result>(
  dataDir: string,
  work: (served: Served) => Promise<Result>,
  date?: number,
): Promise<Result> {
  const port = join(scratchFolder(), 'port');
  const clock = `data:text/javascript,const { now } = Date, lead = ${date} - now(); Date.now = () => now() + lead`;
  const args = [
    ...(date === undefined ? [] : ['--import', clock]),
    launcher(),
    'serve',
    '--port',
    '0',
    '--serial',
    port,
    '--baud',
    '115200',
    '--data-dir',
    dataDir,
  ];
  const socat = start('socat', ['-d', '-d', `pty,raw,echo=0,link=${port}`, 'STDIO']);
  const send = (text: string): void => void socat.stdin.write(text);
  let turn = 0;
  const sendEmpty = (): void => send(sentence(EMPTY, turn++));
  let server: ChildProcessWithoutNullStreams | undefined;
  let beat: NodeJS.Timeout | undefined;
  try {
    await printed(socat, 'stderr', /starting data transfer loop/);
    const began = performance.now();
    server = start(process.execPath, args);
    const url = await printed(server, 'stdout', /^http\S+(?=\n)/);
    const request: Served['request'] = async (method, argument) => {
      const response = await fetch(new URL(`/api/${method}`, url), { method: 'POST', body: JSON.stringify(argument) });
      const outcome = (await response.json()) as Outcome<Replies[typeof method]>;
      if (!outcome.ok) throw new Error(`${method} failed: ${outcome.error}`);
      return outcome.value;
    };
    // Opening a port empties it, so messages go out until one is heard.
    while ((await request('getState', null)).reception.state !== 'receiving') {
      if (performance.now() - began > PATIENCE_MS) throw new Error('The monitor never began to receive.');
      sendEmpty();
      await pause(POLL_MS);
    }
    beat = setInterval(sendEmpty, SECOND);
    return await work({ url, pid: server.pid, startUpMs: performance.now() - began, send, request });
  } finally {
    clearInterval(beat);
    if (server) await stop(server);
    await stop(socat);
  }
}
