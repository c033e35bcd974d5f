import type { Outcome, StatePatch } from './api.ts';

/** How the API travels in the desktop app. */
export const IPC_CHANNELS = { request: 'qzss:request', patch: 'qzss:patch' } as const;

/** How it travels to a browser: JSON over a WebSocket at this path. */
export const SOCKET_PATH = '/socket';

export const MAX_REQUEST_BYTES = 16 * 2 ** 20;
export const REQUEST_TOO_LARGE = `A request may be ${MAX_REQUEST_BYTES / 2 ** 20} MiB at most.`;

/** A page cannot see WebSocket pings, so the server shows that it is alive with a message this often. */
export const HEARTBEAT_MS = 2500;

export interface SocketRequest {
  id: number;
  method: unknown;
  argument: unknown;
}

export type SocketMessage =
  | { type: 'reply'; id: number; outcome: Outcome }
  | { type: 'patch'; patch: StatePatch }
  | { type: 'heartbeat' }
  /** A slice of a long message's JSON. Sent whole over a slow link, it would look like silence. */
  | { type: 'part'; text: string; last: boolean };
