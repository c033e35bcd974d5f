#!/usr/bin/env node
import { spawn } from 'node:child_process';
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import { isNodeNewEnough, packagedNode } from './packaged-node.js';

const ROOT = fileURLToPath(new URL('..', import.meta.url));
const CLI = fileURLToPath(new URL('../out/main/cli.cjs', import.meta.url));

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

if (isNodeNewEnough) createRequire(import.meta.url)(CLI);
else {
  handOver(
    packagedNode() ??
      refuse(
        `Node ${process.versions.node} is too old, and the newer one that comes with QZSS Monitor is not installed. ` +
          'Use Node 22.14 or later, or install again and let the "node" package run its install script.',
      ),
  );
}
