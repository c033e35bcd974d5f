import { once } from 'node:events';
import { connect } from 'node:net';
import { gzipSync } from 'node:zlib';
import { expect, onTestFinished, test } from 'vitest';
import { MAX_REMEMBERED } from '../../../src/main/input/telegram-lines/deduplicator.ts';
import { TelegramLines } from '../../../src/main/input/telegram-lines/lines.ts';
import { TELEGRAM_SETTINGS } from '../../../src/shared/telegram-api.ts';
import { host, tcpServer } from '../receiver/loopback.ts';
import { eventually } from '../receiver/watched-source.ts';
import { CANCEL_TEXT, codeFrame, forecastText, frame, TEST_TEXT, TEST_XML, xmlFrame } from './wire.ts';

const NOW = Date.UTC(2024, 0, 1, 7, 10, 15);

function open(...settings) {
  const [heard, notes] = [[], []];
  const lines = new TelegramLines({
    now: () => NOW,
    note: (_, { en }) => notes.push(en),
    onChange() {},
    onTelegram: (telegram, raw) => heard.push({ ...telegram, raw }),
  });
  onTestFinished(() => lines.close());
  const configure = (list) => lines.configure({ telegramLines: TELEGRAM_SETTINGS.telegramLines.parse(list) });
  configure(settings);
  const tick = (seconds) => {
    for (let second = 0; second < seconds; second++) lines.tick();
  };
  const shows = (...views) => eventually(() => expect(lines.view()).toMatchObject(views));
  return { lines, heard, notes, tick, shows, configure };
}

const to = ({ port }, more = {}) => ({ role: 'connect', host, port, ...more });

async function peerOf(server, index = 0) {
  await eventually(() => expect(server.clients.length).toBeGreaterThan(index));
  return server.clients[index];
}

async function connected(more) {
  const server = await tcpServer();
  const desk = open(to(server, more));
  await desk.shows({ state: 'connected' });
  return { ...desk, server, peer: await peerOf(server) };
}

function receives(socket, ...expected) {
  const chunks = [];
  socket.on('data', (bytes) => chunks.push(bytes));
  return eventually(() => expect(Buffer.concat(chunks)).toEqual(Buffer.concat(expected)));
}

test.each([
  ['frame', 0],
  ['payload', 10],
])('health checks are answered, and checkpoints with an echo of the %s', async (echo, from) => {
  const { peer, heard, shows } = await connected({ echo });
  const request = codeFrame(forecastText(), {}, 'aN');
  peer.write(Buffer.concat([codeFrame(TEST_TEXT), frame('EN', 'chk'), request]));
  await receives(peer, frame('EN', 'CHK'), frame('EN', 'ACK', request.subarray(from, from + 30)));
  expect(heard).toMatchObject([{ type: 'test' }, { status: 'normal', raw: { text: forecastText(), format: 'code' } }]);
  await shows({ lastTelegramAt: NOW, lastHealthCheckAt: NOW, lastTestAt: NOW });
});

test('a listening line takes its port once it is free, and a stray caller does not disturb the sender', async () => {
  const holder = await tcpServer();
  const { tick, shows, heard } = open({ role: 'listen', port: holder.port });
  await shows({
    name: `${host}:${holder.port}`,
    state: 'down',
    problem: { en: expect.stringContaining('Another program') },
  });
  await holder.close();
  tick(1);
  await shows({ state: 'waiting' });
  const sender = connect(holder.port, host).on('error', () => {});
  sender.write(xmlFrame(gzipSync(TEST_XML)));
  await once(connect(holder.port, host).end('GET / HTTP/1.0\r\n').resume(), 'close');
  sender.write(codeFrame(forecastText()));
  await shows({ state: 'connected', counts: { telegrams: 2, bad: 1, connections: 2 } });
  expect(heard.map(({ raw }) => raw.format)).toEqual(['xml', 'code']);
});

test('redundant lines pass each telegram once, and a dead one tells whether the other works', async () => {
  const servers = [await tcpServer(), await tcpServer()];
  const { lines, heard, shows, tick, configure } = open(...servers.map((server) => to(server)));
  for (const [sequence, server] of servers.entries()) {
    (await peerOf(server)).write(
      Buffer.concat([forecastText(), CANCEL_TEXT].map((text) => codeFrame(text, { sequence }))),
    );
    await eventually(() => expect(lines.view()[sequence].counts.telegrams).toBe(2));
  }
  await shows({ counts: { duplicates: 0 } }, { counts: { duplicates: 2 } });
  expect(heard).toMatchObject([
    { type: 'forecast', serial: 1 },
    { type: 'cancel', serial: 1 },
  ]);
  expect(lines.faults).toEqual([]);

  await servers[0].close();
  await shows({ state: 'down' }, { state: 'connected' });
  tick(3);
  expect(lines.faults.map(({ text }) => text.en)).toEqual([
    expect.stringContaining(`Still connected: ${host}:${servers[1].port}`),
  ]);
  configure([to(servers[1])]);
  expect(lines.view()).toMatchObject([{ state: 'connected', counts: { telegrams: 2 } }]);
  await servers[1].close();
  await shows({ state: 'down' });
  tick(3);
  expect(lines.faults[0].text.en).toContain('No line is connected');
});

test('a mute peer is dropped, and the line stays a fault until one answers', async () => {
  const { lines, server, peer, tick, shows } = await connected();
  tick(30);
  await receives(peer, frame('EN', 'chk'));
  tick(10);
  await shows({ state: 'down', problem: { en: expect.stringContaining('health checks') } });
  tick(3);
  const second = await peerOf(server, 1);
  await receives(second, frame('EN', 'chk'));
  expect(lines.faults).toHaveLength(1);
  second.write(frame('EN', 'CHK'));
  await shows({ state: 'connected', problem: null });
  expect(lines.faults).toEqual([]);
});

test('the BCH can make a telegram a test or drill, and such a copy does not hide the real one', async () => {
  const { peer, heard, shows } = await connected();
  for (const header of [{ flags: 0x50 }, { classes: 0x18 }, {}]) peer.write(codeFrame(forecastText(), header));
  peer.write(codeFrame(forecastText(1, { flag: '01' })));
  await shows({ counts: { telegrams: 4 } });
  expect(heard.map(({ status }) => status)).toEqual(['test', 'drill', 'normal', 'drill']);
});

test('parts are joined around other telegrams, and a telegram that lacks one is counted as bad', async () => {
  const { peer, heard, shows, tick } = await connected();
  const [head, tail] = forecastText().split(' 391 ');
  const last = `37 03 00 240101161015 C11\n391 ${tail}`;
  const send = (...texts) => peer.write(Buffer.concat(texts.map((text) => codeFrame(text))));
  send(`${head.replace('C11', 'C20')}\n9999=`, TEST_TEXT, last);
  send(head.replace('C11', 'C30'), last, head.replace('C11', 'C20'), forecastText(2));
  await shows({ counts: { telegrams: 3, bad: 1 } });
  expect(heard).toMatchObject([{ type: 'test' }, { regions: [{ code: 390 }, { code: 391 }] }, { serial: 2 }]);
  tick(31);
  await shows({
    counts: { bad: 2 },
    lastRefusal: expect.stringContaining('never came'),
    lastRefusalJa: '分割電文の続きが届きませんでした。',
  });
});

test('bad telegrams and a gzip bomb are counted, logged and skipped, and the next is not lost', async () => {
  const { lines, peer, heard, notes, shows } = await connected();
  peer.write(Buffer.concat([xmlFrame(gzipSync(Buffer.alloc(20_000_000))), frame('AN', ''), codeFrame('nonsense')]));
  await shows({ counts: { bad: 3 } });
  expect(lines.faults[0].text.en).toContain('cannot be read');
  peer.write(codeFrame(forecastText()).fill(0, 20, 22));
  await shows({ state: 'connected', counts: { telegrams: 1, wrongChecksums: 1, connections: 1 } });
  expect([heard.length, lines.faults]).toEqual([1, []]);
  expect(notes.join()).toContain('when unpacked');
});

test('an oversize frame ends the connection after the frames before it, and the line comes back', async () => {
  const { server, peer, heard, shows, tick } = await connected();
  peer.write(Buffer.concat([codeFrame(forecastText()), Buffer.from('99999999BI')]));
  await shows({
    state: 'down',
    problem: { en: expect.any(String) },
    lastRefusal: expect.stringContaining('over the limit'),
  });
  tick(1);
  (await peerOf(server, 1)).write(codeFrame(forecastText(2)));
  await shows({ state: 'connected', counts: { bad: 1 } });
  expect(heard.map(({ serial }) => serial)).toEqual([1, 2]);
});

test('only the latest telegrams are remembered as duplicates', async () => {
  const { peer, shows } = await connected();
  const frames = Array.from({ length: MAX_REMEMBERED + 1 }, (_, index) =>
    codeFrame(TEST_TEXT.replace('TEST', `T${index}`)),
  );
  peer.write(Buffer.concat([...frames, frames[1], frames[0]]));
  await shows({ counts: { telegrams: MAX_REMEMBERED + 3, duplicates: 1 } });
});
