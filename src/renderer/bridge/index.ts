import type { Bridge } from '../../shared/api.ts';
import { SOCKET_PATH } from '../../shared/transport.ts';
import { SocketBridge } from './socket-bridge.ts';

declare global {
  interface Window {
    /** Set by the desktop app's preload script. */
    qzss?: Bridge;
  }
}

/** The bridge to the monitor. Call it once: in a browser each call opens a connection. */
export const connect = (): Bridge =>
  window.qzss ?? new SocketBridge(`${location.origin.replace(/^http/, 'ws')}${SOCKET_PATH}`);
