import { once } from 'node:events';
import { connect } from 'node:net';
import { expect, onTestFinished } from 'vitest';
import { Uploads } from '../../../src/main/base/uploads.ts';
import { decode } from '../../../src/main/core/qzss/decode.ts';
import { toHex } from '../../../src/main/core/qzss/message.ts';
import { Simulator } from '../../../src/main/exercises/simulator/simulator.ts';
import { StreamParser } from '../../../src/main/input/formats/stream-parser.ts';
import { DEFAULT_SETTINGS } from '../../../src/shared/default-settings.ts';
import { simulationSchema } from '../../../src/shared/simulator-api.ts';
import { T0 } from '../../support/engine-desk.ts';

export const scenario = (name, when = {}) => ({ content: { type: 'scenario', name }, ...when });
export const composed = (messages, seconds = 60, when = {}) => ({
  content: { type: 'messages', hex: messages.map(toHex), seconds },
  ...when,
});

/** What a receiver's output holds, each message with the time that was last told. */
export function heardIn(bytes) {
  const parser = new StreamParser();
  const frames = [...parser.push(bytes), ...parser.end()];
  const all = [];
  let told = null;
  for (const frame of frames) {
    if (frame.type === 'time') told = frame.at;
    if (frame.type !== 'message') continue;
    const at = frame.stampedAt ?? told;
    all.push({ at, prn: frame.prn, ...decode(frame.message, at ?? T0) });
  }
  return { frames, all, reports: all.filter(({ kind }) => kind !== 'empty') };
}

/** A plain TCP client on loopback. `bytes` settles when the other end closes. */
export function client(port) {
  const socket = connect(port, '127.0.0.1');
  const chunks = [];
  socket.on('data', (chunk) => chunks.push(chunk));
  onTestFinished(() => socket.destroy());
  return { socket, bytes: once(socket, 'close').then(() => Buffer.concat(chunks)) };
}

/** A simulator whose real clock stands at `time.now`. */
export function bench() {
  const uploads = new Uploads();
  const [events, receptions, notes, time] = [[], [], [], { now: T0 }];
  const simulator = new Simulator({
    uploads,
    now: () => time.now,
    sessionConfig: () => ({ settings: DEFAULT_SETTINGS }),
    fix: () => null,
    note: (_type, text) => notes.push(text.en),
    onEvents: (fresh) => events.push(...fresh),
    onReception: (reception) => receptions.push(reception),
    onChange() {},
  });
  onTestFinished(() => simulator.close().then(() => uploads.close()));
  const { handlers } = simulator;
  const run = () => simulator.view().run;
  const start = (request, local = true) =>
    handlers.startSimulation(simulationSchema.parse({ speed: 10_000, ...request }), { local });
  const until = (read) => expect.poll(() => read(run()), { timeout: 20_000, interval: 20 }).toBe(true);

  async function fileBytes(request) {
    const { file } = await start({ output: { type: 'file' }, ...request });
    const pieces = [];
    for (let piece = { done: false }; !piece.done; pieces.push(Buffer.from(piece.base64, 'base64'))) {
      piece = handlers.readSimulation({ id: file.id });
    }
    return Buffer.concat(pieces);
  }

  async function listen(request) {
    await start({ output: { type: 'tcp', port: 0 }, ...request });
    return client(run().output.port);
  }

  return {
    ...{ simulator, handlers, events, receptions, notes, time, run, start, until, fileBytes, listen },
    file: async (request) => heardIn(await fileBytes(request)),
    overTcp: async (request) => heardIn(await (await listen(request)).bytes),
    upload: async (bytes, when = {}) => ({
      content: { type: 'upload', upload: await uploads.append(null, Buffer.from(bytes)), name: 'mine' },
      ...when,
    }),
  };
}
