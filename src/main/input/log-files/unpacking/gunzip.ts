import { createGunzip } from 'node:zlib';
import type { Localized } from '../../../../shared/language.ts';
import { reasonOf } from '../../../../shared/localized-error.ts';
import { messageOf } from '../../../base/errors.ts';
import type { Chunks } from './peek.ts';

/** Deflate compresses about 1000:1 at best, so this bounds the output of one step. */
const STEP_BYTES = 1024;
const OUTPUT_BYTES = 16 * 1024;

/** Yields all the data before any corruption. A piped stream would discard its buffered output on an error. */
export async function* gunzipped(
  input: Chunks,
  onDamage: (cause: Localized) => void,
): AsyncGenerator<Uint8Array, void> {
  const gunzip = createGunzip({ chunkSize: OUTPUT_BYTES });
  const output: Buffer[] = [];
  let damaged = false;
  let wake = (): void => {};
  gunzip.on('data', (bytes: Buffer) => output.push(bytes));
  gunzip.on('close', () => wake());
  gunzip.on('error', (error) => {
    damaged = true;
    onDamage({
      ja: `gzip ファイルが途切れているか、壊れています（${reasonOf(error).ja}）`,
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
