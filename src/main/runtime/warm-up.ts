import { drillKindSchema } from '../../shared/drill.ts';
import { logError } from '../base/error-log.ts';
import { AlertBoard, type Channel } from '../core/alerts/alert-board.ts';
import { AlertSession, type SessionConfig } from '../core/alerts/alert-session.ts';
import { Announcer } from '../core/alerts/announcer.ts';
import { decode } from '../core/qzss/decode.ts';
import { drillMessage } from '../exercises/drills/messages.ts';
import { StreamParser } from '../input/formats/stream-parser.ts';
import { toSentence } from '../input/formats/writers.ts';

/**
 * Takes drills through an engine of their own, and throws the result away. The first alert would otherwise wait for
 * its code to be compiled and its tables to be built, which is four times the work itself.
 */
export function warmUp(sessionConfig: SessionConfig, now: number): void {
  try {
    runDrills(sessionConfig, now);
  } catch (error) {
    // It only saves time, so the monitor starts without it.
    logError(error);
  }
}

function runDrills(sessionConfig: SessionConfig, now: number): void {
  const { engine, sites } = new AlertSession(sessionConfig, 'simulation');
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
