import { createSocket } from 'node:dgram';
import { isIPv6 } from 'node:net';
import { type NetworkSettings, sourceName } from '../../../../shared/sources.ts';
import { readDatagram } from '../../formats/datagram.ts';
import { deliver, reconnectingSource, type Source } from '../source.ts';
import { failed, opened, RETRY_MS } from './link-status.ts';
import { rateLimit } from './rate-limit.ts';

/** The rate limit, well above the usual four messages a second. */
const MAX_MESSAGES_PER_SECOND = 50;

/** Listens for the datagrams that azarashi sends. */
export function createUdpSource(settings: NetworkSettings, steady = () => performance.now()): Source {
  const path = sourceName(settings);
  const isAllowed = rateLimit(MAX_MESSAGES_PER_SECOND);

  return reconnectingSource(path, RETRY_MS, (listener, signal) => {
    const socket = createSocket(isIPv6(settings.host) ? 'udp6' : 'udp4');
    socket.on('listening', () => listener.onStatus(opened(path)));
    socket.on('message', (bytes) => {
      const frame = readDatagram(bytes);
      // Invalid datagrams do not count against the rate limit, and are not recorded.
      if (frame.type === 'message' && isAllowed(steady())) deliver(listener, bytes, [frame]);
      else listener.onFrames([{ type: 'garbage', cause: 'unknown', bytes: bytes.length, line: null }]);
    });
    return new Promise((resolve) => {
      const end = (error: Error | null): void => {
        signal.removeEventListener('abort', stop);
        socket.close(() => resolve(failed(path, error)));
      };
      const stop = (): void => end(null);
      signal.addEventListener('abort', stop);
      socket.once('error', end);
      socket.bind(settings.port, settings.host);
    });
  });
}
