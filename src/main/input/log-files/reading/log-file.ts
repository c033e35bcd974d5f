import { createReadStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import { basename } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { createGunzip } from 'node:zlib';
import type { LogEntry, LogOrigin } from './log-entry.ts';
import { MAX_UNPACKED_BYTES, type ReadOptions, readLog, tooLargeUnpacked } from './read-log.ts';

/** Deflate's maximum compression ratio. */
const MAX_DEFLATE_RATIO = 1032;
const UNPACKED_CHUNK_BYTES = 1024 * 1024;
/** Small, because parsing a piece delays live alerts, and short-lived objects are cheap to garbage-collect. */
const PIECE_BYTES = 8192;
/** Large, because each read is a round trip to another thread. */
const READ_BYTES = 256 * 1024;

/**
 * Rejects an oversize gzip file before any of it is used. Decompressing alone is far quicker than parsing.
 * The size in the gzip trailer cannot be used, because a truncated file has no trailer.
 */
async function refuseOversizeGzip(file: string, fileBytes: number, limit: number): Promise<void> {
  if (fileBytes * MAX_DEFLATE_RATIO <= limit) return;
  let size = 0;
  try {
    await pipeline(createReadStream(file), createGunzip({ chunkSize: UNPACKED_CHUNK_BYTES }), async (chunks) => {
      for await (const chunk of chunks) {
        size += chunk.length;
        if (size > limit) return;
      }
    });
  } catch {
    // The file is not gzip, or is damaged. The reader handles both cases.
  }
  if (size > limit) throw tooLargeUnpacked(limit);
}

interface Options extends Omit<ReadOptions, 'path'> {
  /** For an upload, whose own name and time are not those of its copy. */
  origin?: LogOrigin;
}

/** `readLog`, for a file. */
export async function* readLogFile(file: string, options: Options = {}): AsyncIterable<LogEntry[]> {
  const { onProgress, maxUnpackedBytes = MAX_UNPACKED_BYTES } = options;
  const stats = await stat(file);
  // A pipe can be read only once.
  const isFile = stats.isFile();
  if (isFile) await refuseOversizeGzip(file, stats.size, maxUnpackedBytes);
  yield [
    { type: 'part', origin: options.origin ?? { name: basename(file), modifiedAt: isFile ? stats.mtimeMs : null } },
  ];
  async function* pieces(): AsyncGenerator<Uint8Array> {
    let read = 0;
    for await (const chunk of createReadStream(file, { highWaterMark: READ_BYTES })) {
      for (let start = 0; start < chunk.length; start += PIECE_BYTES) {
        const piece: Uint8Array = chunk.subarray(start, start + PIECE_BYTES);
        yield piece;
        read += piece.length;
        onProgress?.(read);
        await nextTurn();
      }
    }
  }
  yield* readLog(pieces(), { ...options, ...(isFile && { path: file }) });
}
