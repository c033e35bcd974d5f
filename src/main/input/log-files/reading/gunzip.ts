import { createGunzip } from 'node:zlib';
import type { Localized } from '../../../../shared/language.ts';
import { InputError, messageOf } from '../../../base/errors.ts';
import { L1S_HEAD_BYTES, mayOpenL1s } from './l1s-reader.ts';

const MEBIBYTE = 1024 * 1024;
export const MAX_UNPACKED_BYTES = 1024 * MEBIBYTE;
const GZIP_MAGIC = Buffer.from([0x1f, 0x8b, 0x08]);
/** Deflate compresses about 1000:1 at best, so this bounds the output of one step. */
const STEP_BYTES = 1024;
const OUTPUT_BYTES = 16 * 1024;

type Chunks = AsyncIterable<Uint8Array>;

export const tooLargeUnpacked = (limit: number): InputError =>
  new InputError({
    ja: `gzip の中身が上限の ${limit / MEBIBYTE} MiB を超えています。先に展開してください。`,
    en: `The gzip file holds more than the limit of ${limit / MEBIBYTE} MiB. Unpack it first.`,
  });

const isGzip = (head: Uint8Array): boolean => GZIP_MAGIC.equals(head.subarray(0, GZIP_MAGIC.length));

/** Buffers the first chunk until a binary format can be detected. Text is not delayed: it may be a live pipe. */
async function* withWholeHead(input: Chunks): AsyncGenerator<Uint8Array, void> {
  let head: Buffer | null = Buffer.alloc(0);
  for await (const chunk of input) {
    if (head === null) {
      yield chunk;
      continue;
    }
    head = Buffer.concat([head, chunk]);
    const wanted = mayOpenL1s(head) ? L1S_HEAD_BYTES : head[0] === GZIP_MAGIC[0] ? GZIP_MAGIC.length : 1;
    if (head.length < wanted) continue;
    yield head;
    head = null;
  }
  if (head) yield head;
}

/** Yields all the data before any corruption. A piped stream would discard its buffered output on an error. */
async function* gunzipped(input: Chunks, onDamage: (cause: Localized) => void): AsyncGenerator<Uint8Array, void> {
  const gunzip = createGunzip({ chunkSize: OUTPUT_BYTES });
  const output: Buffer[] = [];
  let damaged = false;
  let wake = (): void => {};
  gunzip.on('data', (bytes: Buffer) => output.push(bytes));
  gunzip.on('close', () => wake());
  gunzip.on('error', (error) => {
    damaged = true;
    onDamage({
      ja: `gzip ファイルが途切れているか、壊れています（${messageOf(error)}）`,
      en: `the gzip file is cut short or damaged (${messageOf(error)})`,
    });
  });
  const step = (begin: () => void): Promise<void> =>
    new Promise((resolve) => {
      wake = resolve;
      if (gunzip.closed) resolve();
      else begin();
    });
  try {
    for await (const chunk of input) {
      for (let start = 0; start < chunk.length; start += STEP_BYTES) {
        await step(() => gunzip.write(chunk.subarray(start, start + STEP_BYTES), () => wake()));
        yield* output.splice(0);
        if (damaged) return;
      }
    }
    await step(() => gunzip.end());
    yield* output.splice(0);
  } finally {
    gunzip.destroy();
  }
}

/** Decompresses gzip and passes other input through. The first chunk is long enough to detect a binary format. */
export async function* gunzipIfNeeded(input: Chunks, limit: number, onDamage: (cause: Localized) => void): Chunks {
  const chunks = withWholeHead(input);
  try {
    const { value: head } = await chunks.next();
    if (!head) return;
    const whole = (async function* () {
      yield head;
      yield* chunks;
    })();
    if (!isGzip(head)) return yield* whole;
    let size = 0;
    for await (const chunk of withWholeHead(gunzipped(whole, onDamage))) {
      if (size === 0 && isGzip(chunk))
        throw new InputError({
          ja: 'gzip が二重になっています。先に展開してください。',
          en: 'This is a gzip file inside another. Unpack it first.',
        });
      size += chunk.length;
      if (size > limit) throw tooLargeUnpacked(limit);
      yield chunk;
    }
  } finally {
    await chunks.return();
  }
}
