import { asciiCompatible } from '../../../base/text-encoding.ts';
import { gunzipIfNeeded, MAX_UNPACKED_BYTES } from './gunzip.ts';
import { LogDetector } from './log-detector.ts';
import type { LogEntry } from './log-entry.ts';

export type { LogEntry } from './log-entry.ts';

/** How long a live pipe's first messages may wait for a GNSS time. Only time spent waiting for input counts. */
const LOOK_AHEAD_TIMEOUT_MS = 1000;

async function settlesWithin(promise: Promise<unknown>, milliseconds: number): Promise<boolean> {
  let timer: NodeJS.Timeout | undefined;
  const timeUp = new Promise<false>((resolve) => {
    timer = setTimeout(resolve, Math.max(0, milliseconds), false);
  });
  try {
    return await Promise.race([promise.then(() => true), timeUp]);
  } finally {
    clearTimeout(timer);
  }
}

/**
 * Reads a log of any supported format, detected from its content, in batches as the input arrives.
 * Throws InputError if the input is not a log or exceeds a limit.
 */
export async function* readLog(
  input: AsyncIterable<Uint8Array>,
  maxUnpackedBytes = MAX_UNPACKED_BYTES,
): AsyncIterable<LogEntry[]> {
  const damage: LogEntry[] = [];
  const chunks = asciiCompatible(
    gunzipIfNeeded(input, maxUnpackedBytes, (cause) => damage.push({ type: 'bad', line: null, cause })),
  );
  const detector = new LogDetector();
  let lookAheadLeftMs = LOOK_AHEAD_TIMEOUT_MS;
  let isAwaitingInput = false;
  try {
    for (;;) {
      const next = chunks.next();
      const { waitingReader } = detector;
      if (waitingReader) {
        const began = performance.now();
        isAwaitingInput = !(await settlesWithin(next, lookAheadLeftMs));
        lookAheadLeftMs -= performance.now() - began;
        if (isAwaitingInput || lookAheadLeftMs <= 0) yield waitingReader.release();
      }
      const { done, value } = await next;
      isAwaitingInput = false;
      const entries = done ? detector.end().concat(damage) : detector.push(value);
      if (entries.length > 0) yield entries;
      if (done) return;
    }
  } finally {
    // Closing waits for a pending read, which may never finish on an idle pipe.
    const closing = chunks.return();
    if (isAwaitingInput) closing.catch(() => {});
    else await closing;
  }
}
