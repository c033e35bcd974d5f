import { drillKindSchema } from '../../shared/drill.ts';
import { drillMessage } from '../drills/messages.ts';
import { decode } from '../qzss/decode.ts';
import { StreamParser } from '../receiver/stream-parser.ts';
import { toSentence } from '../receiver/writers.ts';
import { AlertBoard, type Channel } from './alert-board.ts';
import { Announcer } from './announcer.ts';
import { type Conditions, Watch } from './watch.ts';

/**
 * Takes drills through an engine of their own, and throws the result away. The first alert would otherwise wait for
 * its code to be compiled and its tables to be built, which is four times the work itself.
 */
export function warmUp(conditions: Conditions, now: number): void {
  try {
    runDrills(conditions, now);
  } catch (error) {
    // It only saves time, so the monitor starts without it.
    console.error(error);
  }
}

function runDrills(conditions: Conditions, now: number): void {
  const { engine, sites } = new Watch(conditions, 'simulation');
  const channel: Channel = { engine, receiving: true };
  const board = new AlertBoard();
  const announcer = new Announcer(() => {});
  const sentences = drillKindSchema.options.map((kind) =>
    toSentence(drillMessage(kind, sites[0]?.areas ?? null, now), null),
  );
  for (const frame of new StreamParser().push(Buffer.from(sentences.join('\n')))) {
    const report = frame.type === 'message' ? decode(frame.message, now) : null;
    if (!report || report.kind === 'empty') continue;
    const events = engine.hear(report, now);
    board.note(events);
    announcer.note(engine, events);
    board.shown([channel]);
    board.recent([channel]);
  }
}
