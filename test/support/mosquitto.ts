import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { expect, onTestFinished } from 'vitest';

/** mosquitto cannot choose a port itself. */
export async function freePort() {
  const probe = createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const { port } = probe.address();
  await once(probe.close(), 'close');
  return port;
}

/** Runs mosquitto until the test ends. Resolves, once it is ready, with a function that stops it sooner. */
export async function startMosquitto(tool, config) {
  const child = spawn(tool, ['-c', config]);
  const ended = once(child, 'close');
  const stop = () => {
    child.kill('SIGKILL');
    return ended;
  };
  onTestFinished(stop);
  let log = '';
  child.stderr.on('data', (text) => (log += text));
  await expect.poll(() => log).toContain(' running');
  return stop;
}
