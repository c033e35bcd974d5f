import type { LinkStatus } from '../../shared/receiver.ts';
import { RESTING_BAUD } from './serial/baud-search.ts';
import { Connection } from './serial/connection.ts';
import { lostConnection, openingFailure } from './serial/port-problems.ts';
import { type SerialOptions, supervise } from './serial/supervise.ts';
import { reconnectingSource, type Source, type SourceListener } from './source.ts';

const RETRY_MS = 500;

/** Opens the port and serves it until it fails or the signal stops it. Returns what went wrong. */
async function connectOnce(options: SerialOptions, listener: SourceListener, signal: AbortSignal): Promise<LinkStatus> {
  let connection: Connection;
  try {
    connection = await Connection.open(options.path, options.baud ?? RESTING_BAUD, listener);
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

/** A receiver on a serial port. It waits for the port to appear, and reconnects whenever it is lost. */
export const createSerialSource = (options: SerialOptions): Source =>
  reconnectingSource(options.path, RETRY_MS, (listener, signal) => connectOnce(options, listener, signal));
