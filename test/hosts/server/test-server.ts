import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { request } from 'node:http';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { onTestFinished } from 'vitest';
import { WebSocket } from 'ws';
import { startServer } from '../../../src/main/hosts/server/index.ts';
import { scratchFolder } from '../../support/scratch.ts';

/** Answers a request with what it was asked, so a test sees what crossed the transport. */
function echoBackend() {
  const listeners = new Set();
  return {
    listeners,
    calls: [],
    closed: false,
    async request(method, argument, caller) {
      this.calls.push(method);
      if (method === 'hang') return new Promise(() => {});
      return method === 'fail' ? { ok: false, error: 'No.' } : { ok: true, value: { method, argument, ...caller } };
    },
    subscribe(listener) {
      listeners.add(listener);
      return () => listeners.delete(listener);
    },
    publish(patch) {
      for (const listener of listeners) listener(patch);
    },
    async close() {
      this.closed = true;
    },
  };
}

/** The real server around an echo. Whatever address it listens on, it is called on 127.0.0.1. */
export async function testServer(options = {}) {
  const pageFolder = scratchFolder();
  writeFileSync(join(pageFolder, 'index.html'), '<p>The page</p>');
  const settings = { host: '127.0.0.1', port: 0, allowedHosts: [], dataDir: scratchFolder(), pageFolder, ...options };
  const backend = echoBackend();
  const server = await startServer(settings, () => backend);
  onTestFinished(server.close);
  const { port, searchParams } = new URL(server.url);

  // Not fetch, which would tidy the path and refuse to send a Host.
  async function call(path, { method = 'GET', headers, body } = {}) {
    const outgoing = request({ host: '127.0.0.1', port, path, method, headers, agent: false }).end(body);
    const [response] = await once(outgoing, 'response');
    outgoing.on('error', () => {});
    return { status: response.statusCode, headers: response.headers, body: await text(response) };
  }

  /** Rejects, naming the status, if it is refused. */
  async function openSocket(headers, path = '/socket') {
    const socket = new WebSocket(`ws://127.0.0.1:${port}${path}`, { headers });
    const messages = [];
    socket.on('message', (data) => messages.push(JSON.parse(data)));
    await once(socket, 'open');
    onTestFinished(() => socket.terminate());
    return { socket, received: (type) => messages.filter((message) => message.type === type) };
  }

  const post = (method, body, headers) => call(`/api/${method}`, { method: 'POST', body, headers });

  /** What the page, the API and the WebSocket each answer to these headers. 101 is an open WebSocket. */
  const statuses = async (headers) => [
    (await call('/', { headers })).status,
    (await post('echo', '', headers)).status,
    await openSocket(headers).then(
      () => 101,
      (error) => Number(/\d{3}/.exec(error.message)),
    ),
  ];

  const token = searchParams.get('token');
  return { ...settings, ...server, port: Number(port), token, backend, call, post, openSocket, statuses };
}
