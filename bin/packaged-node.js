const { existsSync } = require('node:fs');
const { join } = require('node:path');

/** The executable of the `node` package, wherever npm put it, or null if its install script has not run. */
function packagedNode() {
  const folders = require.resolve.paths('node');
  const name = process.platform === 'win32' ? 'node.exe' : 'node';
  return folders.map((folder) => join(folder, 'node', 'bin', name)).find(existsSync) ?? null;
}

/** The SQLite module needs Node-API 10, which came with Node 22.14, and crashes without it. */
const isNodeNewEnough = Number(process.versions.napi) >= 10;

/** From Node 26.4, serialport's reads wait for the next unrelated event (node-serialport issue 3148). */
function delaysSerialReads(version) {
  const [major, minor] = version.split('.').map(Number);
  return major > 26 || (major === 26 && minor >= 4);
}

module.exports = { packagedNode, isNodeNewEnough, delaysSerialReads };
