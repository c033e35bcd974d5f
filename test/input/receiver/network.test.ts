import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { expect, test } from 'vitest';
import { createTcpSource } from '../../../src/main/input/receiver/network/tcp-source.ts';
import { createUdpSource } from '../../../src/main/input/receiver/network/udp-source.ts';
import { sourceSchema } from '../../../src/shared/sources.ts';
import { sfrbxFrame } from '../../support/scripted-ublox.ts';
import { systemTool } from '../../support/system-tool.ts';
import { FIRST, messagesOf, ofType, qzqsm, SECOND, THIRD } from '../formats/fixtures.ts';
import { host, tcpServer, udpPort } from './loopback.ts';
import { eventually, watched } from './watched-source.ts';

const problem = (ja, en) => ({ ja: expect.stringContaining(ja), en: expect.stringContaining(en) });

test('a TCP source says why it lost its server, and comes back with it', async (context) => {
  const first = await tcpServer();
  const source = watched(context, createTcpSource({ type: 'tcp', host, port: first.port }));
  await eventually(() => expect(first.clients).toHaveLength(1));
  first.clients[0].end(qzqsm(FIRST) + Buffer.from(SECOND).toString('hex'));
  await source.hears([FIRST, SECOND]);
  await first.close();
  await source.reaches({ state: 'failed', cause: 'missing', problem: problem('拒否', 'refused') });
  expect(source.statuses).toContainEqual(expect.objectContaining({ problem: problem('切りました', 'closed') }));

  const second = await tcpServer(first.port);
  await eventually(() => expect(second.clients).toHaveLength(1));
  second.clients[0].resume().write(sfrbxFrame(THIRD));
  await source.hears([FIRST, SECOND, THIRD]);
  await Promise.all([once(second.clients[0], 'close'), source.stop()]);
  expect(second.clients[0].bytesRead).toBe(0);
});

test('a real gpsd passes on UBX and $QZQSM', async (context) => {
  const program = systemTool(context, 'gpsd');
  const [receiver, vacated] = [await tcpServer(), await tcpServer()];
  await vacated.close();
  const gpsd = spawn(program, ['-N', '-n', '-b', '-S', `${vacated.port}`, `tcp://${host}:${receiver.port}`], {
    stdio: 'ignore',
  });
  context.onTestFinished(() => void gpsd.kill('SIGKILL'));
  const { frames } = watched(context, createTcpSource({ type: 'gpsd', host, port: vacated.port }));
  for (const [message, bytes] of [
    [FIRST, qzqsm(FIRST)],
    [SECOND, sfrbxFrame(SECOND)],
  ]) {
    await eventually(() => {
      receiver.clients.at(-1)?.write(bytes);
      expect(messagesOf(frames)).toContainEqual(message);
    });
  }
  expect(ofType('garbage', frames)).toEqual([]);
});

test('a UDP source waits for its port, and takes only whole datagrams with a good CRC', async (context) => {
  const { port, free, send } = await udpPort();
  const source = watched(context, createUdpSource(sourceSchema.parse({ type: 'udp', port })));
  await source.reaches({ path: `udp://127.0.0.1:${port}`, cause: 'busy', problem: problem('別の', 'Another') });
  await free();
  await source.reaches({ state: 'open' });
  for (const bytes of [[56, ...THIRD, 0], THIRD, [], Buffer.alloc(33, 0x53), [61, ...FIRST], [0x55, ...SECOND]])
    await send(bytes);
  await source.hears([FIRST, SECOND]);
  expect(ofType('message', source.frames).map(({ prn }) => prn)).toEqual([189, null]);
});

test('a UDP source takes 50 messages a second, and junk does not count against them', async (context) => {
  const { port, free, send } = await udpPort();
  await free();
  let steady = 0;
  const source = watched(
    context,
    createUdpSource({ type: 'udp', host, port }, () => steady),
  );
  await source.reaches({ state: 'open' });
  for (const bytes of [...Array(30).fill([1]), ...Array(60).fill([56, ...FIRST])]) await send(bytes);
  await eventually(() => expect(source.frames).toHaveLength(90));
  steady += 1000;
  await send([56, ...SECOND]);
  await source.hears([...Array(50).fill(FIRST), SECOND]);
});
