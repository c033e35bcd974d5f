import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { onTestFinished } from 'vitest';

export const host = '127.0.0.1';

export async function tcpServer(port = 0) {
  const clients = [];
  const server = createServer((socket) => clients.push(socket.setNoDelay().on('error', () => {})));
  await once(server.listen(port, host), 'listening');
  const close = () => {
    for (const client of clients) client.destroy();
    return new Promise((resolve) => server.close(resolve));
  };
  onTestFinished(close);
  return { port: server.address().port, clients, close };
}

/** `free()` gives its port up, and `send` then sends to that port. */
export async function udpPort() {
  const [holder, sender] = [createSocket('udp4'), createSocket('udp4')];
  await once(holder.bind(0, host), 'listening');
  await once(sender.bind(0, host), 'listening');
  onTestFinished(() => void sender.close());
  const { port } = holder.address();
  return {
    port,
    free: () => new Promise((resolve) => holder.close(resolve)),
    send: (bytes) => new Promise((resolve) => sender.send(Buffer.from(bytes), port, host, resolve)),
  };
}
