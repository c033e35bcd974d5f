// A stand-in for the operator's archive on this machine. The files are packed here, without the project's writers.
import { once } from 'node:events';
import { createServer } from 'node:http';
import { onTestFinished } from 'vitest';

/** GPS week 2436, second 345618. */
const KNOWN_INSTANT = Date.UTC(2026, 8, 17);
const SECONDS_IN_WEEK = 604_800;

/** `records` are pairs of a time and a message. */
export function l1sFile(prn, records) {
  const packed = records.map(([at, message]) => {
    const seconds = 2436 * SECONDS_IN_WEEK + 345_618 + (at - KNOWN_INSTANT) / 1000;
    const record = Buffer.alloc(36);
    record.writeUInt32BE(Math.floor(seconds / SECONDS_IN_WEEK) * 2 ** 20 + (seconds % SECONDS_IN_WEEK));
    record.set(message, 4);
    return record;
  });
  return Buffer.concat([Buffer.from([prn]), ...packed]);
}

/** Sends the first `length` bytes of a file, and then drops the connection. */
export const cutOff = (file, length) => (response) => {
  response.writeHead(200, { 'content-length': file.length });
  response.write(file.subarray(0, length), () => response.destroy());
};

/** Begins a reply and never ends it. */
export const stalled = (response) => response.writeHead(200).write(Buffer.from([184]));

/** `files` holds, by name, a body or a function that answers. Any other name gets 404. */
export async function archiveServer(files) {
  const asked = [];
  const server = createServer(({ url }, response) => {
    asked.push(url);
    const file = files[url.replace('/api/get/l1s?id=', '')];
    if (typeof file === 'function') file(response);
    else response.writeHead(file === undefined ? 404 : 200).end(file);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const address = `http://127.0.0.1:${server.address().port}/api`;
  const close = () => {
    server.closeAllConnections();
    return new Promise((resolve) => server.close(resolve));
  };
  onTestFinished(close);
  return { address, asked, close };
}
