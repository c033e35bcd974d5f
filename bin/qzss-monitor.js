#!/usr/bin/env node
import { spawn } from 'node:child_process';
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import { delaysSerialReads, isNodeNewEnough, packagedNode } from './packaged-node.js';

const ROOT = fileURLToPath(new URL('..', import.meta.url));
const CLI = fileURLToPath(new URL('../out/main/cli.cjs', import.meta.url));
const WAKE_INTERVAL_MS = 10;

function refuse(message) {
  console.error(`error: ${message}`);
  process.exit(2);
}

function handOver(node) {
  // The IPC channel carries nothing. It closes if this process is killed, and the other then stops too.
  const child = spawn(node, [CLI, ...process.argv.slice(2)], { stdio: ['inherit', 'inherit', 'inherit', 'ipc'] });
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) {
    // On Windows the console tells both processes, and kill() would allow no shutdown.
    process.on(signal, () => process.platform === 'win32' || child.kill(signal));
  }
  child.on('error', (error) => refuse(`Cannot run ${node}: ${error.message}`));
  child.on('exit', (code, signal) => {
    process.exitCode = code ?? 1;
    if (!signal) return;
    process.removeAllListeners(signal);
    process.kill(process.pid, signal);
  });
}

if (!existsSync(CLI)) refuse(`QZSS Monitor has not been built. Run "npm run build" in ${ROOT}`);

const isSerialLate = delaysSerialReads(process.versions.node);
const otherNode = isNodeNewEnough && !isSerialLate ? null : packagedNode();

if (otherNode) handOver(otherNode);
else if (isNodeNewEnough) {
  // With no other Node to hand over to, a timer supplies the events that the reads wait for.
  if (isSerialLate) setInterval(() => {}, WAKE_INTERVAL_MS).unref();
  createRequire(import.meta.url)(CLI);
} else {
  refuse(
    `Node ${process.versions.node} is too old, and the newer one that comes with QZSS Monitor is not installed. ` +
      'Use Node 22.14 or later, or install again and let the "node" package run its install script.',
  );
}
