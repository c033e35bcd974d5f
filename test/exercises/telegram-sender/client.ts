// The other end of a line, written from the procedure's description. It imports nothing of the sender.
import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { gunzipSync } from 'node:zlib';
import { expect, onTestFinished } from 'vitest';

export const fromShiftJis = (bytes) => new TextDecoder('shift_jis').decode(bytes);

function telegramOf(raw) {
  const [type, bch, rest] = [raw.toString('latin1', 8, 10), raw.subarray(10, 30), raw.subarray(30)];
  if (type === 'bI') {
    const heading = rest.toString('latin1', 0, bch[9]).trim();
    return { raw, type, bch, heading, name: heading.split(' ')[0], body: gunzipSync(rest.subarray(bch[9])).toString() };
  }
  const heading = fromShiftJis(rest.subarray(1, rest.indexOf(0x0a, 1)));
  const body = fromShiftJis(rest.subarray(rest.indexOf(0x02) + 2, -2));
  return { raw, type, bch, heading, name: heading.split(' ')[0], body };
}

/** `echo` is where the 30 bytes of a checkpoint answer begin, or null for no answer. */
function attend(socket, { echo = 0, healthy = true } = {}) {
  const peer = { socket, telegrams: [], controls: [], held: Buffer.alloc(0) };
  onTestFinished(() => socket.destroy());
  socket.on('error', () => {});
  socket.on('data', (bytes) => {
    peer.held = Buffer.concat([peer.held, bytes]);
    while (peer.held.length >= 10) {
      const length = 10 + Number(peer.held.toString('latin1', 0, 8));
      if (!(peer.held.length >= length)) return;
      const raw = peer.held.subarray(0, length);
      peer.held = peer.held.subarray(length);
      if (raw.toString('latin1', 8, 10) === 'EN') {
        peer.controls.push(raw.toString('latin1'));
        if (healthy && raw.includes('chk')) socket.write('00000003ENCHK');
        continue;
      }
      peer.telegrams.push(telegramOf(raw));
      if (echo !== null) socket.write(Buffer.concat([Buffer.from('00000033ENACK'), raw.subarray(echo, echo + 30)]));
    }
  });
  return Object.assign(peer, {
    closed: new Promise((resolve) => socket.once('close', resolve)),
    names: () => peer.telegrams.map(({ name }) => name),
    received: (count) => expect.poll(() => peer.telegrams.length, { timeout: 15_000 }).toBeGreaterThanOrEqual(count),
  });
}

export async function callSender(address, manner) {
  const socket = connect(Number(/:(\d+)/.exec(address)[1]), '127.0.0.1');
  await once(socket, 'connect');
  return attend(socket, manner);
}

export async function awaitSender(manner) {
  const peers = [];
  const server = createServer((socket) => peers.push(attend(socket, manner))).listen(0, '127.0.0.1');
  onTestFinished(() => void server.close());
  await once(server, 'listening');
  return { server, port: server.address().port, peers };
}

/** A sound BCH's ten words add up to all ones. */
export function wordSum(bch) {
  let sum = 0;
  for (let at = 0; at < 20; at += 2) sum += bch[at] * 256 + bch[at + 1];
  return (sum % 0x10000) + Math.floor(sum / 0x10000);
}
