import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { describe, expect, test, vi } from 'vitest';
import { InputError } from '../../../src/main/base/errors.ts';
import { startServer } from '../../../src/main/hosts/server/index.ts';
import { MAX_BACKLOG_BYTES, MAX_CLIENTS, MAX_OPEN_REQUESTS } from '../../../src/main/hosts/server/sockets.ts';
import { MAX_REQUEST_BYTES, MAX_REQUEST_ITEMS } from '../../../src/shared/transport.ts';
import { scratchFolder } from '../../support/scratch.ts';
import { testServer } from './test-server.ts';

const NESTED = '['.repeat(1000) + ']'.repeat(1000);

describe('files', () => {
  test('the page comes with a policy that admits no inline code', async () => {
    const { body, headers } = await (await testServer()).call('/');
    expect(body).toBe('<p>The page</p>');
    expect(headers['content-security-policy']).toMatch(/default-src 'none'.*frame-ancestors 'none'/);
    expect(headers['content-security-policy']).not.toMatch(/unsafe|\*/);
  });

  test("nothing outside the page's folder is served", async () => {
    const server = await testServer();
    const beside = scratchFolder();
    writeFileSync(join(beside, 'private.txt'), 'private');
    for (const up of ['/../', '/%2e%2e/', '/..%2f', '/..\\']) {
      expect((await server.call(`${up}${basename(beside)}/private.txt`)).status).toBe(404);
    }
  });

  test('a malformed path or range leaves the server running', async () => {
    const server = await testServer();
    for (const path of ['/%', '/%00', '//', `/${'a'.repeat(5000)}`]) await server.call(path);
    expect((await server.call('/', { headers: { range: 'bytes=9-2' } })).body).toBe('<p>The page</p>');
  });
});

describe('POST /api', () => {
  test('carries any method and its argument, and an empty body as null', async () => {
    const { post } = await testServer();
    const replyTo = async (...request) => JSON.parse((await post(...request)).body);
    expect(await replyTo('any', '{"name":"能登"}')).toEqual({
      ok: true,
      value: { method: 'any', argument: { name: '能登' }, local: true },
    });
    expect((await replyTo('any', '', { forwarded: 'for=192.0.2.1' })).value).toMatchObject({
      argument: null,
      local: false,
    });
  });

  test('answers a failure, broken JSON and a GET with the cause', async () => {
    const { post, call, backend } = await testServer();
    expect(await post('fail')).toMatchObject({ status: 400, body: '{"ok":false,"error":"No."}\n' });
    expect(await post('any', '{')).toMatchObject({ status: 400, body: expect.stringContaining('not JSON') });
    expect(await call('/api/any')).toMatchObject({ status: 405, headers: { allow: 'POST' } });
    expect(backend.calls).toEqual(['fail']);
  });

  test.for([{}, { 'transfer-encoding': 'chunked' }])('refuses a body over the limit, sent with %j', async (headers) => {
    const { post, backend } = await testServer();
    const refusal = await post('any', Buffer.alloc(MAX_REQUEST_BYTES + 1, ' '), {
      connection: 'keep-alive',
      ...headers,
    });
    expect(refusal).toMatchObject({ status: 413, body: expect.stringContaining('16 MiB') });
    expect(backend.calls).toEqual([]);
  });

  test.for([
    ['too deeply', NESTED],
    ['items', JSON.stringify(Array(MAX_REQUEST_ITEMS + 1).fill(0))],
  ])('refuses a body before parsing it, and says "%s"', async ([cause, body]) => {
    const { post, backend } = await testServer();
    expect(await post('any', body)).toMatchObject({ status: 413, body: expect.stringContaining(cause) });
    expect(backend.calls).toEqual([]);
  });
});

describe('the WebSocket', () => {
  test.for([
    ['text that is not JSON', '{', 1008],
    ['JSON that is no request', 'null', 1008],
    ['JSON that is nested too deeply', `{"id": 1, "method": "any", "argument": ${NESTED}}`, 1008],
    ['a message over the limit', ' '.repeat(MAX_REQUEST_BYTES + 1), 1009],
  ])('%s closes that connection and no other', async ([, message, code]) => {
    const { openSocket, backend } = await testServer();
    const [faulty, sound] = [await openSocket(), await openSocket()];
    faulty.socket.send(message);
    expect((await once(faulty.socket, 'close'))[0]).toBe(code);
    backend.publish({ popups: [] });
    await expect.poll(() => sound.received('patch')).toEqual([{ type: 'patch', patch: { popups: [] } }]);
  });

  test('a client that stops reading is dropped, and the others miss nothing', async () => {
    const { openSocket, backend } = await testServer();
    const [stuck, sound] = [await openSocket(), await openSocket()];
    stuck.socket.pause();
    const patch = { filler: 'x'.repeat(2 ** 20) };
    const count = (2 * MAX_BACKLOG_BYTES) / 2 ** 20;
    const whole = (client) => client.received('part').filter(({ last }) => last).length;
    for (let sent = 1; sent <= count; sent++) {
      backend.publish(patch);
      await expect.poll(() => whole(sound), { interval: 2 }).toBe(sent);
    }
    stuck.socket.resume();
    await once(stuck.socket, 'close');
    expect(whole(stuck)).toBeLessThan(count);
  });

  test('a client that answers no ping for a minute loses its place', async ({ onTestFinished }) => {
    vi.useFakeTimers({ toFake: ['setInterval', 'clearInterval'] });
    onTestFinished(() => vi.useRealTimers());
    const { socket } = await (await testServer()).openSocket();
    vi.advanceTimersByTime(65_000);
    expect((await once(socket, 'close'))[0]).toBe(1006);
  });

  test('requests beyond the limit of unanswered ones are refused', async () => {
    const { openSocket, backend } = await testServer();
    const { socket, received } = await openSocket();
    for (let id = 0; id <= MAX_OPEN_REQUESTS; id++) socket.send(JSON.stringify({ id, method: 'hang' }));
    await expect.poll(() => received('reply')).toMatchObject([{ id: MAX_OPEN_REQUESTS, outcome: { ok: false } }]);
    expect(backend.calls).toHaveLength(MAX_OPEN_REQUESTS);
  });

  test('clients beyond the limit, and other paths, are refused', async () => {
    const { openSocket } = await testServer();
    await expect(openSocket({}, '/other')).rejects.toThrow('400');
    for (let count = 0; count < MAX_CLIENTS; count++) await openSocket();
    await expect(openSocket()).rejects.toThrow('503');
  });
});

describe('start and stop', () => {
  test('a busy port is named, and the receiver is left alone', async () => {
    const running = await testServer();
    const openBackend = vi.fn();
    const error = await startServer({ ...running, token: undefined }, openBackend).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(InputError);
    expect(error.message).toMatch(new RegExp(`Port ${running.port} .* in use.*--port`));
    expect(openBackend).not.toHaveBeenCalled();
  });

  test('closing ends the connections and the backend', async () => {
    const server = await testServer();
    const { socket } = await server.openSocket();
    await Promise.all([once(socket, 'close'), server.close()]);
    expect([server.backend.closed, server.backend.listeners.size]).toEqual([true, 0]);
  });
});
