import { connect } from 'node:net';
import { type NetworkSettings, sourceName } from '../../../../shared/sources.ts';
import { SECOND } from '../../../../shared/time.ts';
import { StreamParser } from '../../formats/stream-parser.ts';
import { deliver, deliverLast, reconnectingSource, type Source } from '../source.ts';
import { failed, opened, RETRY_MS } from './link-status.ts';

/** Asks gpsd to pass on the receiver's bytes unchanged. */
const GPSD_RAW_WATCH = '?WATCH={"enable":true,"raw":2}\n';
const CONNECT_TIMEOUT = 10 * SECOND;
/** TCP keep-alive probes detect a server that has lost power, without dropping one that is only quiet. */
const KEEP_ALIVE_DELAY = 5 * SECOND;

/** A receiver's stream from a TCP server, or from gpsd. */
export function createTcpSource(settings: NetworkSettings): Source {
  const path = sourceName(settings);
  return reconnectingSource(path, RETRY_MS, (listener, signal) => {
    const parser = new StreamParser({ live: true });
    const socket = connect({ host: settings.host, port: settings.port });
    const stop = (): void => void socket.destroy();
    let failure: Error | null = null;
    signal.addEventListener('abort', stop);
    socket.setTimeout(CONNECT_TIMEOUT, () => socket.destroy(Object.assign(new Error(), { code: 'ETIMEDOUT' })));
    socket.on('connect', () => {
      socket.setTimeout(0).setKeepAlive(true, KEEP_ALIVE_DELAY);
      if (settings.type === 'gpsd') socket.write(GPSD_RAW_WATCH);
      listener.onStatus(opened(path));
    });
    socket.on('data', (bytes: Buffer) => deliver(listener, bytes, parser.push(bytes)));
    socket.on('end', () => deliverLast(listener, parser));
    socket.on('error', (error) => {
      failure = error;
    });
    return new Promise((resolve) => {
      socket.on('close', () => {
        signal.removeEventListener('abort', stop);
        resolve(failed(path, failure));
      });
    });
  });
}
