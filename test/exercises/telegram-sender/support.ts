import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, onTestFinished } from 'vitest';
import { Uploads } from '../../../src/main/base/uploads.ts';
import { TelegramSender } from '../../../src/main/exercises/telegram-sender/sender.ts';
import { SENDER_REQUESTS } from '../../../src/shared/sender-api.ts';
import { PROJECT } from '../../support/requirements.ts';
import { scratchFolder } from '../../support/scratch.ts';
import { callSender } from './client.ts';

export const ID = '20260115100006';
export const exampleFile = (path) => readFileSync(join(PROJECT, 'resources', 'example-earthquake', path), 'utf8');

/** The example's reports 1 and 3, of which the second brings the first warning. `changes` replace or remove files. */
export function shortEarthquake(changes = {}, secondAt = '10:00:12.2') {
  const paths = ['01', '03'].flatMap((n) => [`Nowcast/${ID}_${n}.txt`, `NowcastReal/${ID}_Real_${n}.txt`]);
  const files = {
    ...Object.fromEntries(paths.map((path) => [path, exampleFile(path)])),
    'sendtime.csv': `#No, Time\n1, 2026/01/15 10:00:12.0\n3, 2026/01/15 ${secondAt}\n`,
    ...changes,
  };
  return Object.entries(files).flatMap(([path, content]) => (content === null ? [] : [[path, Buffer.from(content)]]));
}

export function folderOf(files) {
  const folder = join(scratchFolder(), 'quake');
  for (const [path, bytes] of files) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), bytes);
  }
  return folder;
}

export const linesOn = (...ports) =>
  [0, 1, 2, 3].map((index) => ({ enabled: index < ports.length, host: '127.0.0.1', port: ports[index] ?? 0 }));

export const until = (read) => expect.poll(read, { timeout: 15_000 });

export function newSender({ dataDir = scratchFolder(), now = Date.now } = {}) {
  const uploads = new Uploads();
  const sender = new TelegramSender({ dataDir, uploads, now, note() {}, onChange() {} });
  onTestFinished(() => sender.close().then(() => uploads.close()));
  const ask = async (method, argument = null, local = true) =>
    sender.handlers[method](SENDER_REQUESTS[method].parse(argument), { local });
  const view = () => sender.view();
  const send = async (plan = [{}], rest = {}) => {
    const earthquakes = [];
    for (const { files = shortEarthquake(), ...choices } of plan) {
      const packed = JSON.stringify(files.map(([path, bytes]) => [path, bytes.toString('base64')]));
      const upload = await uploads.append(null, Buffer.from(packed));
      earthquakes.push({ folder: { type: 'upload', upload, name: 'quake' }, ...choices });
    }
    await ask('sendTelegrams', { earthquakes, ...rest });
  };
  /** Opens the lines as a server, by default one that carries everything, and puts a client on each. */
  const serve = async (settings = {}, manner = {}) => {
    await ask('changeSender', { lines: linesOn(0), separate: false, products: NO_HOURLY, ...settings });
    await ask('openSenderLines');
    const used = () => view().lines.filter(({ state }) => state !== 'unused');
    const clients = await Promise.all(used().map(({ address }) => callSender(address, manner)));
    await until(() => used().every(({ state }) => state === 'connected')).toBe(true);
    return clients;
  };
  /** Once the run is over and the lines are closed, the clients hold all that there will be. */
  const finish = async () => {
    await until(() => view().state).not.toBe('sending');
    await ask('closeSenderLines');
  };
  return { ask, view, send, serve, finish };
}

export const NO_HOURLY = { forecast: true, warning: true, realtime: true, hourly: false };
