import type { Reply, StatePatch } from './api.ts';

/** The API's transport in the desktop app. */
export const IPC_CHANNELS = { request: 'qzss:request', patch: 'qzss:patch' } as const;

/** The API's transport for browsers: JSON over a WebSocket at this path. */
export const SOCKET_PATH = '/socket';

export const MAX_REQUEST_BYTES = 16 * 2 ** 20;
/** How many array elements and object members a request may have in all. */
export const MAX_REQUEST_ITEMS = 20_000;
export const REQUEST_TOO_LARGE = {
  ja: `1 回のリクエストは ${MAX_REQUEST_BYTES / 2 ** 20} MiB までです。`,
  en: `A request may be ${MAX_REQUEST_BYTES / 2 ** 20} MiB at most.`,
};

/** A page cannot see WebSocket pings, so the server sends a heartbeat message at this interval. */
export const HEARTBEAT_MS = 2500;

export interface SocketRequest {
  id: number;
  method: unknown;
  argument: unknown;
}

/** What the monitor sends on a WebSocket. */
export type SocketMessage =
  | { type: 'reply'; id: number; outcome: Reply }
  | { type: 'patch'; patch: StatePatch }
  | { type: 'heartbeat' }
  /** A slice of a long message's JSON. Sending it whole over a slow link would look like a lost connection. */
  | { type: 'part'; text: string; last: boolean };
