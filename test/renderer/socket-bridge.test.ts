import { EventEmitter, once } from 'node:events';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { SocketBridge } from '../../src/renderer/bridge/socket-bridge.ts';
import { HEARTBEAT_MS, MAX_REQUEST_BYTES } from '../../src/shared/transport.ts';
import { testServer } from '../hosts/server/test-server.ts';

const RealWebSocket = WebSocket;
const NO_CONNECTION = {
  ok: false,
  error: expect.stringContaining('no connection'),
  errorJa: expect.stringContaining('接続されていません'),
};
const sockets = [];

// The sockets are real and the clock is not.
beforeEach(() => {
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout', 'setInterval', 'clearInterval'] });
  vi.stubGlobal(
    'WebSocket',
    class extends RealWebSocket {
      constructor(url) {
        super(url);
        sockets.push(this);
      }
    },
  );
});
afterEach(() => {
  // A bridge lives as long as its page, and would go on connecting.
  for (const socket of sockets.splice(0)) socket.onopen = socket.onmessage = socket.onclose = null;
  vi.useRealTimers();
  vi.unstubAllGlobals();
});

async function bridged() {
  const server = await testServer();
  const bridge = new SocketBridge(`ws://127.0.0.1:${server.port}/socket`);
  const changes = new EventEmitter();
  const connections = [];
  bridge.onConnection((connected) => {
    connections.push(connected);
    changes.emit('change');
  });
  return { server, bridge, connections, nextChange: () => once(changes, 'change') };
}

test('a request made while connecting is answered', async () => {
  const { bridge, connections } = await bridged();
  expect(connections).toEqual([false]);
  expect(await bridge.request('any', 1)).toEqual({ ok: true, value: { method: 'any', argument: 1, local: true } });
  expect(connections).toEqual([false, true]);
});

test('a long reply arrives whole, wherever its parts cut a character', async () => {
  const { bridge } = await bridged();
  for (const text of ['🌊'.repeat(50_000), `"${'🌊'.repeat(50_000)}`, `x${'🌊'.repeat(50_000)}`]) {
    expect((await bridge.request('any', text)).value.argument).toBe(text);
  }
});

test('patches arrive in order until the listener leaves', async () => {
  const { server, bridge, nextChange } = await bridged();
  await nextChange();
  const patches = [];
  const leave = bridge.onPatch((patch) => patches.push(patch));
  const published = [{ popups: ['long'.repeat(20_000)] }, { popups: [] }];
  published.forEach(server.backend.publish);
  await bridge.request('any', null);
  leave();
  server.backend.publish({ popups: ['unheard'] });
  await bridge.request('any', null);
  expect(patches).toEqual(published);
});

test('a request over the limit fails without costing the connection', async () => {
  const { bridge, connections } = await bridged();
  const outcome = await bridge.request('any', '津'.repeat(MAX_REQUEST_BYTES / 2));
  expect(outcome).toEqual({
    ok: false,
    error: expect.stringContaining('16 MiB'),
    errorJa: expect.stringContaining('16 MiB まで'),
  });
  expect((await bridge.request('any', null)).ok).toBe(true);
  expect(connections).toEqual([false, true]);
});

test('heartbeats keep an idle connection up', async () => {
  const { connections, nextChange } = await bridged();
  await nextChange();
  for (let beat = 0; beat < 20; beat++) {
    vi.advanceTimersByTime(HEARTBEAT_MS);
    await once(sockets[0], 'message');
  }
  expect(connections).toEqual([false, true]);
});

test('ten seconds of silence count as a lost connection, which is then made again', async () => {
  const { bridge, connections, nextChange } = await bridged();
  await nextChange();
  const unanswered = bridge.request('hang', null);
  // Nothing is delivered during this call, as on a link that has gone dead.
  vi.advanceTimersByTime(10_000);
  expect(connections).toEqual([false, true, false]);
  expect(await unanswered).toEqual(NO_CONNECTION);
  expect((await bridge.request('any', null)).ok).toBe(true);
});

test('requests fail while the server is away, and are not sent when it is back', async () => {
  const { server, bridge, connections, nextChange } = await bridged();
  await nextChange();
  await Promise.all([nextChange(), server.close()]);
  expect(await bridge.request('stale', null)).toEqual(NO_CONNECTION);
  const restarted = await testServer({ port: server.port });
  vi.advanceTimersByTime(1000);
  await bridge.request('fresh', null);
  expect([connections, restarted.backend.calls]).toEqual([[false, true, false, true], ['fresh']]);
});
