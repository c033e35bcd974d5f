import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { scratchFolder } from '../../support/scratch.ts';
import { awaitSender, callSender } from './client.ts';
import { linesOn, NO_HOURLY, newSender, until } from './support.ts';

test.for([0, 10])(
  'a client that answers health checks, and checkpoints from byte %i, stays connected',
  async (echo) => {
    const sender = newSender();
    const [client] = await sender.serve({ healthSeconds: 1, timeoutSeconds: 1, idleSeconds: 2 }, { echo });
    await sender.send();
    await until(() => client.controls.slice(0, 3)).toEqual(Array(3).fill('00000003ENchk'));
    expect(sender.view()).toMatchObject({ state: 'ready', run: { state: 'finished', sent: 5, missed: 0 } });
  },
);

test.for([
  ['A health check was not answered within 1 s.', { healthSeconds: 1, timeoutSeconds: 1 }, { healthy: false }],
  ['A checkpoint was not answered within 1 s.', { timeoutSeconds: 1 }, { echo: null }],
  ['A checkpoint was not answered within 1 s.', { timeoutSeconds: 1 }, { echo: 5 }],
  ['Nothing was sent or received within 1 s.', { timeoutSeconds: 0, idleSeconds: 1 }, { echo: null }],
])('the server disconnects and waits again: %s', async ([problem, settings, manner]) => {
  const sender = newSender();
  const [client] = await sender.serve(settings, manner);
  await sender.send();
  await client.closed;
  await until(() => sender.view().lines[0]).toMatchObject({
    state: 'waiting',
    problem,
    problemJa: expect.stringMatching(/^1 秒間、.+ありませんでした。$/),
  });
  await callSender(sender.view().lines[0].address);
  await until(() => sender.view().state).toBe('ready');
});

test('bytes that are no frame end that connection only', async () => {
  const sender = newSender();
  const [first, second] = await sender.serve({ lines: linesOn(0, 0) });
  first.socket.write('hello there\n');
  await first.closed;
  await sender.send();
  await second.received(5);
  expect(sender.view().lines[0].problem).toContain('no header');
});

test('as a client it sends, calls again after a time-out, and logs a call that fails', async () => {
  const [sender, logFolder] = [newSender(), scratchFolder()];
  const { server, port, peers } = await awaitSender({ echo: null });
  await sender.ask('changeSender', {
    role: 'client',
    lines: linesOn(port),
    separate: false,
    timeoutSeconds: 1,
    products: NO_HOURLY,
    logFolder,
  });
  await sender.ask('openSenderLines');
  await until(() => sender.view().state).toBe('ready');
  await sender.send();
  await until(() => peers.length).toBe(2);
  expect(peers[0].telegrams).toHaveLength(5);
  server.close();
  peers[1].socket.destroy();
  await until(() => sender.view().lines[0]).toMatchObject({
    state: 'disconnected',
    problem: expect.stringContaining('ECONNREFUSED'),
    problemJa: `接続を拒否されました [ECONNREFUSED 127.0.0.1:${port}]`,
  });
  await sender.finish();
  const log = readdirSync(join(logFolder, 'CommLog')).map((name) => readFileSync(join(logFolder, 'CommLog', name)));
  expect(log.join('')).toContain(` 1 127.0.0.1:${port} TryConnect`);
});

test('a port in use is named, and leaves no other line open', async () => {
  const [sender, { port }] = [newSender(), await awaitSender()];
  await expect(sender.serve({ lines: linesOn(0, port) })).rejects.toThrow(`Line 2 cannot listen on 127.0.0.1:${port}`);
  expect(sender.view().isOpen).toBe(false);
});

test('another computer, an unconfirmed normal flag and a past time are refused', async () => {
  const sender = newSender();
  await expect(sender.send()).rejects.toThrow('No line is connected');
  await expect(sender.ask('openSenderLines', null, false)).rejects.toThrow('own computer');
  await expect(sender.ask('changeSender', { format: 'xml' }, false)).rejects.toThrow('own computer');
  const [client] = await sender.serve();
  await expect(sender.ask('sendTelegrams', { earthquakes: [{ folder: { type: 'example' } }] }, false)).rejects.toThrow(
    'own computer',
  );
  await expect(sender.send([{}, { flag: 'normal' }])).rejects.toThrow('confirmation');
  await expect(sender.send([{ at: Date.now() - 60_000 }])).rejects.toThrow('has passed');
  await sender.finish();
  expect(client.telegrams).toEqual([]);
});

test('settings outlive a restart with the lines closed, and a damaged file is kept', async () => {
  const dataDir = scratchFolder();
  await newSender({ dataDir }).serve({ format: 'xml' });
  expect(newSender({ dataDir }).view()).toMatchObject({ isOpen: false, settings: { format: 'xml' }, problem: null });
  writeFileSync(join(dataDir, 'telegram-sender.json'), '{');
  const { settings, problem } = newSender({ dataDir }).view();
  expect(readFileSync(/kept as (.+)/.exec(problem)[1], 'utf8')).toBe('{');
  expect(settings.lines.map(({ host }) => host)).toEqual(Array(4).fill('127.0.0.1'));
});
