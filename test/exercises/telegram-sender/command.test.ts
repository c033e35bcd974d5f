import { expect, test } from 'vitest';
import { runCommand, startCommand } from '../../support/command.ts';
import { awaitSender, callSender } from './client.ts';
import { folderOf, shortEarthquake } from './support.ts';

async function listening(args) {
  const command = startCommand(['send-eew', ...args, '--listen', '0']);
  const client = await callSender(await command.printed('stderr', /Listening on 127\.0\.0\.1:\d+;/));
  return { ...command, client };
}

test('it waits on loopback, sends every product as a drill on one connection, and exits with 0', async () => {
  const { ended, client } = await listening([folderOf(shortEarthquake())]);
  expect((await ended).status).toBe(0);
  await client.closed;
  expect(client.telegrams.map(({ body }) => body.slice(0, 8))).toEqual(
    ['37', '61', '37', '47', '61'].map((type) => `${type} 03 01`),
  );
});

test('as a client it sends the example as XML, with real-time intensity apart, and cancels it', async () => {
  const [main, stations] = [await awaitSender(), await awaitSender()];
  const lines = ['--connect', `127.0.0.1:${main.port}`, '--realtime', `127.0.0.1:${stations.port}`];
  const { status } = await runCommand(['send-eew', 'example', ...lines, '--format', 'xml', '--cancel-after', '0.5']);
  expect(status).toBe(0);
  expect([main, stations].map(({ peers }) => peers[0].names())).toEqual([
    ['VXSE44', 'VXSE44'],
    ['VXSE47', 'VXSE47'],
  ]);
  expect(main.peers[0].telegrams[1].body).toContain('取消');
});

test('telegrams that found no line make it exit with 1', async () => {
  const { ended, client } = await listening([folderOf(shortEarthquake({}, '10:00:14.0'))]);
  client.socket.end();
  expect(await ended).toMatchObject({ status: 1, stderr: expect.stringContaining('had no connected line') });
});

test('a faulty folder exits with 2 before anything listens', async () => {
  const folder = folderOf(shortEarthquake({ 'sendtime.csv': '1,soon' }));
  const { status, stderr } = await runCommand(['send-eew', folder, '--listen', '0']);
  expect(status).toBe(2);
  expect(stderr).toMatch(/^error: .*quake: sendtime\.csv: line 1: "soon"/);
});
