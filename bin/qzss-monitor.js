#!/usr/bin/env node
// CommonJS, by bin/package.json: starting Node's module loader would add 4 ms to a short command.
const { spawn } = require('node:child_process');
const { existsSync } = require('node:fs');
const { join } = require('node:path');
const { delaysSerialReads, isNodeNewEnough, packagedNode } = require('./packaged-node.js');

const ROOT = join(__dirname, '..');
const CLI = join(ROOT, 'out', 'main', 'cli.cjs');
const WAKE_INTERVAL_MS = 10;
/** These open no database and read no serial port, so they run on any Node. */
const PLAIN_COMMANDS = ['decode', 'replay', 'check', 'locate', 'simulate', 'send-eew'];

/** The rest of the program may not be there to choose the language, so both are printed. */
function refuse(english, japanese) {
  console.error(`error: ${english}\n${japanese}`);
  process.exit(2);
}

function handOver(node) {
  // The IPC channel carries nothing. It closes if this process is killed, and the other then stops too.
  const child = spawn(node, [CLI, ...process.argv.slice(2)], { stdio: ['inherit', 'inherit', 'inherit', 'ipc'] });
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) {
    // On Windows the console tells both processes, and kill() would allow no shutdown.
    process.on(signal, () => process.platform === 'win32' || child.kill(signal));
  }
  child.on('error', (error) => refuse(`Cannot run ${node}: ${error.message}`, `${node} を実行できません。`));
  child.on('exit', (code, signal) => {
    process.exitCode = code ?? 1;
    if (!signal) return;
    process.removeAllListeners(signal);
    process.kill(process.pid, signal);
  });
}

if (!existsSync(CLI))
  refuse(
    `QZSS Monitor has not been built. Run "npm run build" in ${ROOT}`,
    `ビルドされていません。${ROOT} で「npm run build」を実行してください。`,
  );

const isPlain = PLAIN_COMMANDS.includes(process.argv[2]);
const canRunHere = isPlain || isNodeNewEnough;
const isSerialLate = !isPlain && delaysSerialReads(process.versions.node);
const otherNode = canRunHere && !isSerialLate ? null : packagedNode();

if (otherNode) handOver(otherNode);
else if (canRunHere) {
  // With no other Node to hand over to, a timer supplies the events that the reads wait for.
  if (isSerialLate) setInterval(() => {}, WAKE_INTERVAL_MS).unref();
  require(CLI);
} else {
  refuse(
    `Node ${process.versions.node} is too old, and the newer one that comes with QZSS Monitor is not installed. ` +
      'Use Node 22.14 or later, or install again and let the "node" package run its install script.',
    'この Node は古く、同梱の Node もインストールされていません。Node 22.14 以降を使うか、「node」パッケージのインストールスクリプトを許可してインストールし直してください。',
  );
}
