// Installs the dependencies unless they are in place. Runs on a fresh clone, so it may import none of them.
import { existsSync, readFileSync, realpathSync } from 'node:fs';
import { join } from 'node:path';
import { isNodeNewEnough, packagedNode } from '../bin/packaged-node.js';
import { ROOT, runStep } from './step.js';

const MODULES = join(ROOT, 'node_modules');
const readJson = (...path) => JSON.parse(readFileSync(join(ROOT, ...path), 'utf8'));

function isInstalled() {
  const isInPlace = ([folder, { version, optional }]) =>
    existsSync(join(ROOT, folder, 'package.json')) ? readJson(folder, 'package.json').version === version : optional;
  const locked = Object.entries(readJson('package-lock.json').packages).filter(([folder]) => folder !== '');
  // npm writes this file last, so an install that was cut short lacks it.
  return existsSync(join(MODULES, '.package-lock.json')) && locked.every(isInPlace) && packagedNode() !== null;
}

function npm(node, ...args) {
  const script = process.env.npm_execpath;
  if (!script) throw new Error('Run this through npm: npm start, npm test or npm run build.');
  // For "npm install --global" of a git URL, npm runs this in a clone and leaves that setting in the environment.
  const here = ['--global=false', '--location=project'];
  // The warnings are of packages that want a newer Node, and one is about to be installed for them.
  runStep(`npm ${args[0]}`, node, [script, ...args, ...here, '--include=dev', '--loglevel=error']);
}

/** To prepare a git URL for a global install, npm links its temporary clone over the folder that it is filling. */
function isCloneLinkedGlobally() {
  const { _PACOTE_NO_PREPARE_: isClone, npm_config_global_prefix: prefix } = process.env;
  if (!isClone || !prefix) return false;
  const link = join(prefix, process.platform === 'win32' ? '' : 'lib', 'node_modules', readJson('package.json').name);
  return existsSync(link) && realpathSync(link) === realpathSync(ROOT);
}

if (isCloneLinkedGlobally()) {
  console.error('error: npm cannot install a git URL globally this way. Add --install-links to the command.');
  process.exit(1);
}

if (!isInstalled()) {
  console.error('Installing the dependencies...');
  // The native modules come compiled, yet an npm that knows no "allowScripts" would call a compiler for them.
  const update = ['install', '--no-save', '--ignore-scripts'];
  // "npm ci" empties node_modules, and must not take away the Node that is running.
  npm(process.execPath, ...(process.execPath.startsWith(MODULES) ? update : ['ci', '--ignore-scripts']));
  if (!packagedNode()) npm(process.execPath, 'rebuild', 'node');
  // npm leaves out optional packages that want a newer Node than it runs on, such as the bundler's binary.
  if (!isNodeNewEnough) npm(packagedNode(), ...update);
}
