import { Readable } from 'node:stream';
import { datedLog } from '../../../src/main/input/log-files/dating/dated-log.ts';
import { LogProblems } from '../../../src/main/input/log-files/reading/problems.ts';
import { readLog } from '../../../src/main/input/log-files/reading/read-log.ts';
import { chunked } from '../formats/fixtures.ts';

export const TODAY = Date.parse('2026-12-21T03:00:00Z');

/** Reads and dates a log as the commands do. `said` is all that the user is told about it. */
export async function dated(content, { origin, chunkBytes = 8192, now = TODAY, at } = {}) {
  async function* log() {
    if (origin) yield [{ type: 'part', origin: { name: '', modifiedAt: null, ...origin } }];
    yield* readLog(Readable.from(chunked(Buffer.from(content), [chunkBytes])));
  }
  const [problems, messages] = [new LogProblems(), []];
  for await (const entries of datedLog(log(), { at, now: () => now, problems })) {
    messages.push(
      ...entries.filter(({ report }) => report).map((entry) => ({ ...entry, message: entry.report.message })),
    );
  }
  const said = [...problems.lines, ...problems.notes.map(({ en }) => en)];
  return { messages, times: messages.map(({ at }) => at), said, problems };
}
