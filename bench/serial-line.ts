import { join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { EMPTY } from '../src/main/exercises/simulator/timeline.ts';
import type { Argument, Method, Outcome, Replies } from '../src/shared/api.ts';
import { SECOND } from '../src/shared/time.ts';
import { sentence } from './messages.ts';
import { printed, scratchFolder, start, stop } from './processes.ts';

const POLL_MS = 20;
const PATIENCE_MS = 60 * SECOND;

export type Request = <M extends Method>(method: M, argument: Argument<M>) => Promise<Replies[M]>;

/** Requests that throw when they fail, by any means of transport. */
export const requestsBy =
  (transport: (method: Method, argument: unknown) => Promise<unknown>): Request =>
  async (method, argument) => {
    const outcome = (await transport(method, argument)) as Outcome<Replies[typeof method]>;
    if (!outcome.ok) throw new Error(`${method} failed: ${outcome.error}`);
    return outcome.value;
  };

export interface SerialLine {
  /** The options that make a monitor listen to it. */
  options: string[];
  send(text: string): void;
  /** Resolves once the monitor is receiving. From then on the line carries an empty message a second. */
  broadcastTo(request: Request): Promise<void>;
}

export type WithLine = <Result>(work: (line: SerialLine) => Promise<Result>) => Promise<Result>;

/** The monitor opens `port`, and socat's standard input and output are the other end. */
export async function withPseudoTerminal<Result>(
  work: (port: string, socat: ReturnType<typeof start>) => Promise<Result>,
): Promise<Result> {
  const port = join(scratchFolder(), 'port');
  const socat = start('socat', ['-d', '-d', `pty,raw,echo=0,link=${port}`, 'STDIO']);
  try {
    await printed(socat, 'stderr', /starting data transfer loop/);
    return await work(port, socat);
  } finally {
    await stop(socat);
  }
}

export const withSerialLine: WithLine = (work) =>
  withPseudoTerminal(async (port, socat) => {
    const send = (text: string): void => void socat.stdin.write(text);
    let turn = 0;
    const sendEmpty = (): void => send(sentence(EMPTY, turn++));
    let beat: NodeJS.Timeout | undefined;

    async function broadcastTo(request: Request): Promise<void> {
      const began = performance.now();
      // Opening a port empties it, so messages go out until one is heard.
      while ((await request('getState', null)).reception.state !== 'receiving') {
        if (performance.now() - began > PATIENCE_MS) throw new Error('The monitor never began to receive.');
        sendEmpty();
        await pause(POLL_MS);
      }
      beat = setInterval(sendEmpty, SECOND);
    }

    try {
      return await work({ options: ['--serial', port, '--baud', '115200'], send, broadcastTo });
    } finally {
      clearInterval(beat);
    }
  });
