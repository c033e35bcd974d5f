import { chmodSync, existsSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { callerOf } from '../../../src/main/hosts/server/access.ts';
import { IS_WINDOWS } from '../../support/requirements.ts';
import { scratchFolder } from '../../support/scratch.ts';
import { testServer } from './test-server.ts';

const ADMITTED = [200, 200, 101];
const FORBIDDEN = [403, 403, 403];
const UNAUTHORIZED = [401, 401, 401];
const EVERY_ADDRESS = { host: '0.0.0.0' };
const GIVEN_TOKEN = 'a-token-of-my-own-choosing';
const bearer = (token) => ({ authorization: `Bearer ${token}` });

describe('on loopback', () => {
  test('no token is needed, and none is made', async () => {
    const server = await testServer();
    expect(server.url).toBe(`http://127.0.0.1:${server.port}/`);
    expect(await server.statuses()).toEqual(ADMITTED);
    expect(existsSync(join(server.dataDir, 'access-token'))).toBe(false);
  });

  test.for(['localhost:4344', 'LOCALHOST', '127.0.0.2:80', '[::1]:4344'])('the host %s is admitted', async (host) => {
    expect(await (await testServer()).statuses({ host, origin: `http://${host}` })).toEqual(ADMITTED);
  });

  test.for(['other.test', 'localhost.other.test', '127.0.0.1.other.test', 'other.test@localhost', '192.0.2.1'])(
    'the host %s is refused',
    async (host) => {
      const server = await testServer();
      expect(await server.statuses({ host, origin: `http://${host}` })).toEqual(FORBIDDEN);
      expect(server.backend.calls).toEqual([]);
    },
  );

  test.for(['http://other.test', 'http://127.0.0.1:1', 'null', ''])('the origin "%s" is refused', async (origin) => {
    const server = await testServer();
    expect(await server.statuses({ origin })).toEqual(FORBIDDEN);
    expect(server.backend.calls).toEqual([]);
  });

  test('a token that was given is asked for, and is not printed', async () => {
    const server = await testServer({ token: GIVEN_TOKEN });
    expect(server.url).not.toContain(GIVEN_TOKEN);
    expect(await server.statuses()).toEqual(UNAUTHORIZED);
    expect(await server.statuses(bearer(GIVEN_TOKEN))).toEqual(ADMITTED);
  });

  test("allowing a reverse proxy's name makes the token necessary", async () => {
    const server = await testServer({ allowedHosts: ['Monitor.test'] });
    const proxied = { host: 'monitor.test', origin: 'https://monitor.test' };
    expect(await server.statuses(proxied)).toEqual(UNAUTHORIZED);
    expect(await server.statuses({ ...proxied, ...bearer(server.token) })).toEqual(ADMITTED);
  });
});

describe('on every address', () => {
  test('nothing is given out without the right token', async () => {
    const server = await testServer(EVERY_ADDRESS);
    for (const headers of [{}, bearer(''), bearer(server.token.slice(0, -1)), bearer(`${server.token}x`)]) {
      expect(await server.statuses(headers)).toEqual(UNAUTHORIZED);
    }
    expect(server.backend.calls).toEqual([]);
    expect(await server.statuses(bearer(server.token))).toEqual(ADMITTED);
  });

  test('the token is exchanged for a cookie that scripts and other sites cannot use', async () => {
    const server = await testServer(EVERY_ADDRESS);
    const { status, headers } = await server.call(`/?token=${server.token}`);
    expect([status, headers.location]).toEqual([303, '/']);
    const [cookie, ...attributes] = headers['set-cookie'][0].split('; ');
    expect(attributes).toEqual(expect.arrayContaining(['HttpOnly', 'SameSite=Lax']));
    expect(cookie).not.toContain(server.token);
    expect(await server.statuses({ cookie: `other=1; ${cookie}` })).toEqual(ADMITTED);
    expect(await server.statuses({ cookie: `${cookie}0` })).toEqual(UNAUTHORIZED);
    expect(await server.statuses({ cookie, origin: 'http://other.test' })).toEqual(FORBIDDEN);
    expect(await (await testServer(EVERY_ADDRESS)).statuses({ cookie })).toEqual(UNAUTHORIZED);
  });

  test('a wrong token or a wrong host earns no cookie', async () => {
    const server = await testServer(EVERY_ADDRESS);
    const wrongToken = await server.call('/?token=wrong');
    const wrongHost = await server.call(`/?token=${server.token}`, { headers: { host: 'other.test' } });
    expect([wrongToken.status, wrongToken.headers['set-cookie']]).toEqual([401, undefined]);
    expect([wrongHost.status, wrongHost.headers['set-cookie']]).toEqual([403, undefined]);
  });

  test("addresses and the machine's name are admitted as the host, other names are not", async () => {
    const server = await testServer(EVERY_ADDRESS);
    const statusesAs = (host) => server.statuses({ host, ...bearer(server.token) });
    for (const host of ['192.0.2.1:4344', '[2001:db8::1]', hostname()])
      expect(await statusesAs(host)).toEqual(ADMITTED);
    expect(await statusesAs('other.test')).toEqual(FORBIDDEN);
  });
});

describe('the token', () => {
  test('is kept over a restart, for its owner alone', async () => {
    const { dataDir, token } = await testServer({ ...EVERY_ADDRESS, dataDir: join(scratchFolder(), 'new') });
    const file = join(dataDir, 'access-token');
    expect(readFileSync(file, 'utf8').trim()).toBe(token);
    if (!IS_WINDOWS) expect(statSync(file).mode & 0o777).toBe(0o600);
    chmodSync(file, 0o644);
    expect((await testServer({ ...EVERY_ADDRESS, dataDir })).token).toBe(token);
    if (!IS_WINDOWS) expect(statSync(file).mode & 0o777).toBe(0o600);
  });

  test('is made anew if its file is empty, and refused if it is weak', async () => {
    const dataDir = scratchFolder();
    writeFileSync(join(dataDir, 'access-token'), '');
    expect((await testServer({ ...EVERY_ADDRESS, dataDir })).token).toHaveLength(32);
    writeFileSync(join(dataDir, 'access-token'), '1234');
    await expect(testServer({ ...EVERY_ADDRESS, dataDir })).rejects.toThrow(/access-token must be 16 to 256/);
    await expect(testServer({ ...EVERY_ADDRESS, token: '' })).rejects.toThrow(/given must be 16 to 256/);
  });
});

test.for([
  ['127.0.0.1', {}, true],
  ['::1', {}, true],
  ['::ffff:127.0.0.1', {}, true],
  ['192.0.2.1', {}, false],
  ['::ffff:192.0.2.1', {}, false],
  [undefined, {}, false],
  ['127.0.0.1', { 'x-forwarded-for': '192.0.2.1' }, false],
  ['127.0.0.1', { host: 'monitor.test' }, false],
])('a caller from %s with the headers %j is local: %s', ([remoteAddress, headers, local]) => {
  expect(callerOf({ socket: { remoteAddress }, headers: { host: 'localhost', ...headers } })).toEqual({ local });
});
