import type { LinkStatus } from '../../../shared/receiver.ts';
import { IDLE_BAUD } from './serial/baud-search.ts';
import { Connection } from './serial/connection.ts';
import { type OpenPort, openSerialPort } from './serial/port.ts';
import { lostConnection, openingFailure } from './serial/port-problems.ts';
import { SilenceTimeout } from './serial/silence-timeout.ts';
import { type SerialOptions, supervise } from './serial/supervise-connection.ts';
import { BaudHistory } from './serial/ublox/raise-baud.ts';
import { reconnectingSource, type Source, type SourceListener } from './source.ts';

const RETRY_MS = 500;
/** After sleep, the timeout fires before buffered bytes are read, and reopening would discard them. */
const FINAL_READ_MS = 200;

/** Resolves once no byte has arrived for the length of the silence timeout. */
async function waitForSilence(connection: Connection, silenceTimeout: SilenceTimeout): Promise<void> {
  connection.watch((frames) => silenceTimeout.hear(frames));
  for (let heard = true; heard; ) {
    const before = connection.bytesRead;
    const hasRead = (): boolean => connection.bytesRead > before;
    heard = (await connection.until(hasRead, silenceTimeout.limit)) || (await connection.until(hasRead, FINAL_READ_MS));
  }
  silenceTimeout.backOff();
}

/** Opens the port and serves it until it fails or the signal stops it. Returns what went wrong. */
async function serve(
  options: SerialOptions,
  openPort: OpenPort,
  history: BaudHistory,
  listener: SourceListener,
  signal: AbortSignal,
): Promise<LinkStatus> {
  const silenceTimeout = new SilenceTimeout(options.shortestSilenceMs);
  history.forgetReceiver();
  let baud = options.baud ?? IDLE_BAUD;
  for (let reopened = false; ; reopened = true) {
    let connection: Connection;
    try {
      connection = new Connection(await openPort(options.path, baud), baud, listener);
    } catch (error) {
      return openingFailure(options.path, error);
    }
    const stop = (): void => connection.end(signal.reason);
    signal.addEventListener('abort', stop);
    try {
      signal.throwIfAborted();
      // Polling at other baud rates could miss a message from a receiver that rarely sends.
      const pollsOtherRates = !reopened || silenceTimeout.receiverSendsOften;
      await Promise.race([
        supervise(connection, options, listener.onStatus, pollsOtherRates, history),
        waitForSilence(connection, silenceTimeout),
      ]);
      baud = connection.baud;
    } catch (error) {
      return lostConnection(options.path, error);
    } finally {
      signal.removeEventListener('abort', stop);
      await connection.close();
    }
  }
}

/** A receiver on a serial port. It waits for the port to appear, and reopens it whenever it is lost or falls silent. */
export function createSerialSource(options: SerialOptions, openPort: OpenPort = openSerialPort): Source {
  // A rate that the user gave may be the only one that the wiring can carry.
  const history = new BaudHistory(options.baud === null);
  return reconnectingSource(options.path, RETRY_MS, (listener, signal) =>
    serve(options, openPort, history, listener, signal),
  );
}
