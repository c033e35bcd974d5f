import { setTimeout as sleep } from 'node:timers/promises';
import { isDeepStrictEqual } from 'node:util';
import type { LinkStatus } from '../../shared/receiver.ts';
import { RESTING_BAUD } from './serial/baud-search.ts';
import { Connection } from './serial/connection.ts';
import { lostConnection, openingFailure } from './serial/port-problems.ts';
import { type SerialOptions, supervise } from './serial/supervise.ts';
import type { Source, SourceListener } from './source.ts';

const RETRY_MS = 500;

/** Opens the port and serves it until it fails or the signal stops it. Returns what went wrong. */
async function connectOnce(options: SerialOptions, listener: SourceListener, signal: AbortSignal): Promise<LinkStatus> {
  let connection: Connection;
  try {
    connection = await Connection.open(options.path, options.baud ?? RESTING_BAUD, listener.onFrames);
  } catch (error) {
    return openingFailure(options.path, error);
  }
  const stop = (): void => connection.end(signal.reason);
  signal.addEventListener('abort', stop);
  try {
    signal.throwIfAborted();
    return await supervise(connection, options, listener.onStatus);
  } catch (error) {
    return lostConnection(options.path, error);
  } finally {
    signal.removeEventListener('abort', stop);
    await connection.close();
  }
}

async function keepConnected(options: SerialOptions, listener: SourceListener, signal: AbortSignal): Promise<void> {
  let last: LinkStatus | null = null;
  const onStatus = (status: LinkStatus): void => {
    if (signal.aborted || isDeepStrictEqual(status, last)) return;
    last = status;
    listener.onStatus(status);
  };
  onStatus({ state: 'opening', path: options.path });
  while (!signal.aborted) {
    onStatus(await connectOnce(options, { onStatus, onFrames: (frames) => listener.onFrames(frames) }, signal));
    // Being stopped only cuts the wait short.
    await sleep(RETRY_MS, undefined, { signal }).catch(() => {});
  }
}

/** A receiver on a serial port. It waits for the port to appear, and reconnects whenever it is lost. */
export function createSerialSource(options: SerialOptions): Source {
  let run: { stopping: AbortController; finished: Promise<void> } | null = null;
  return {
    start(listener) {
      if (run && !run.stopping.signal.aborted) throw new Error(`The source on ${options.path} is already started.`);
      const stopping = new AbortController();
      run = { stopping, finished: keepConnected(options, listener, stopping.signal) };
    },
    async stop() {
      run?.stopping.abort();
      await run?.finished;
    },
  };
}
