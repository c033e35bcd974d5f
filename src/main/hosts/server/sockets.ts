import { type IncomingMessage, type Server, STATUS_CODES } from 'node:http';
import type { Duplex } from 'node:stream';
import { type RawData, type WebSocket, WebSocketServer } from 'ws';
import type { Backend } from '../../../shared/api.ts';
import { failed } from '../../../shared/localized-error.ts';
import {
  HEARTBEAT_MS,
  MAX_REQUEST_BYTES,
  MAX_REQUEST_ITEMS,
  SOCKET_PATH,
  type SocketMessage,
  type SocketRequest,
} from '../../../shared/transport.ts';
import { parseLimitedJson } from '../../base/json-limits.ts';
import { type Access, callerOf } from './access.ts';

export const MAX_CLIENTS = 64;
export const MAX_OPEN_REQUESTS = 64;
export const MAX_BACKLOG_BYTES = 32 * 2 ** 20;
const MAX_UNANSWERED_PINGS = 60_000 / HEARTBEAT_MS;
const PART_LENGTH = 2 ** 15;
const POLICY_VIOLATION = 1008;

function framesOf(message: SocketMessage): string[] {
  const json = JSON.stringify(message);
  if (json.length <= PART_LENGTH) return [json];
  const count = Math.ceil(json.length / PART_LENGTH);
  return Array.from({ length: count }, (_, index) => {
    const text = json.slice(index * PART_LENGTH, (index + 1) * PART_LENGTH);
    return JSON.stringify({ type: 'part', text, last: index === count - 1 } satisfies SocketMessage);
  });
}

/** Never blocks. A client that has stopped reading is dropped, and fetches the whole state when it reconnects. */
function send(client: WebSocket, frames: readonly string[]): void {
  if (client.bufferedAmount > MAX_BACKLOG_BYTES) client.terminate();
  else for (const frame of frames) client.send(frame);
}

function parseRequest(data: RawData): SocketRequest | null {
  try {
    const {
      id,
      method,
      argument = null,
    } = parseLimitedJson(data.toString(), MAX_REQUEST_ITEMS) as Partial<SocketRequest>;
    return typeof id === 'number' ? { id, method, argument } : null;
  } catch {
    return null;
  }
}

function answerRequests(client: WebSocket, backend: Backend, caller: { local: boolean }): void {
  const isOpen = () => client.readyState === client.OPEN;
  let openRequests = 0;
  client.on('message', async (data) => {
    if (!isOpen()) return;
    const request = parseRequest(data);
    if (!request) return client.close(POLICY_VIOLATION, 'Expected JSON with an id, a method and an argument.');
    const { id, method, argument } = request;
    openRequests += 1;
    const outcome =
      openRequests > MAX_OPEN_REQUESTS
        ? failed({
            ja: `すでに ${MAX_OPEN_REQUESTS} 件のリクエストが応答を待っています。`,
            en: `${MAX_OPEN_REQUESTS} requests are already waiting for an answer.`,
          })
        : await backend.request(method, argument, caller);
    openRequests -= 1;
    if (isOpen()) send(client, framesOf({ type: 'reply', id, outcome }));
  });
}

/** Sends heartbeats to the client, and disconnects it if it stops answering pings. */
function keepAlive(client: WebSocket): void {
  let unansweredPings = 0;
  const timer = setInterval(() => {
    if (++unansweredPings > MAX_UNANSWERED_PINGS) return client.terminate();
    client.ping();
    send(client, framesOf({ type: 'heartbeat' }));
  }, HEARTBEAT_MS);
  client.on('pong', () => {
    unansweredPings = 0;
  });
  client.on('close', () => clearInterval(timer));
}

/** Carries requests, replies and patches over WebSockets. Returns the function that ends them all. */
export function serveSockets(server: Server, backend: Backend, access: Access): () => void {
  const sockets = new WebSocketServer({
    noServer: true,
    path: SOCKET_PATH,
    maxPayload: MAX_REQUEST_BYTES,
    // One message per event loop turn, so that a burst from one client does not delay reception.
    allowSynchronousEvents: false,
  });

  server.on('upgrade', (request: IncomingMessage, socket: Duplex, head: Buffer) => {
    const status = access.refusal(request.headers)?.status ?? (sockets.clients.size >= MAX_CLIENTS ? 503 : null);
    if (status !== null) {
      socket.on('error', () => socket.destroy());
      socket.end(`HTTP/1.1 ${status} ${STATUS_CODES[status]}\r\nConnection: close\r\n\r\n`, () => socket.destroy());
      return;
    }
    sockets.handleUpgrade(request, socket, head, (client) => {
      // ws has already closed the connection, with a code that tells the client why.
      client.on('error', () => {});
      keepAlive(client);
      answerRequests(client, backend, callerOf(request));
    });
  });

  const unsubscribe = backend.subscribe((patch) => {
    if (sockets.clients.size === 0) return;
    const frames = framesOf({ type: 'patch', patch });
    for (const client of sockets.clients) send(client, frames);
  });

  return () => {
    unsubscribe();
    sockets.close();
    for (const client of sockets.clients) client.terminate();
  };
}
