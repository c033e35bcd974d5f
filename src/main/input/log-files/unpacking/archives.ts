import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { reasonOf } from '../../../../shared/localized-error.ts';
import { InputError, messageOf } from '../../../base/errors.ts';
import type { Chunks } from './peek.ts';

/** A zip file lists its content at its end, so one from a pipe has to be held in memory. */
const MAX_PIPED_ZIP_MB = 64;

export interface Member {
  name: string;
  modifiedAt: number | null;
  chunks: Chunks;
}

const damaged = (error: unknown): InputError =>
  error instanceof InputError
    ? error
    : new InputError({
        ja: `圧縮ファイルが途切れているか、壊れています（${reasonOf(error).ja}）`,
        en: `The archive is cut short or damaged (${messageOf(error)}).`,
      });

async function* reportingDamage(chunks: AsyncIterable<unknown>): Chunks {
  try {
    yield* chunks as Chunks;
  } catch (error) {
    throw damaged(error);
  }
}

export async function* tarMembers(input: Chunks): AsyncGenerator<Member> {
  // Loaded here, so that reading a plain log starts without it.
  const extract = (await import('tar-stream')).extract();
  // A failure also ends the loop below, which reports it.
  pipeline(Readable.from(input), extract as unknown as NodeJS.WritableStream).catch(() => {});
  try {
    for await (const entry of extract) {
      const { type, name, mtime } = entry.header;
      if (type === 'file') {
        const content = entry[Symbol.asyncIterator]();
        // Without `return`, a reader that stops early does not destroy the whole archive.
        const rest = { [Symbol.asyncIterator]: () => ({ next: () => content.next() }) };
        yield { name, modifiedAt: mtime?.getTime() ?? null, chunks: reportingDamage(rest) };
        while (!(await content.next()).done);
      } else entry.resume();
    }
  } catch (error) {
    throw damaged(error);
  }
}

async function pipedZip(input: Chunks): Promise<Buffer> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of input) {
    size += chunk.length;
    if (size > MAX_PIPED_ZIP_MB * 2 ** 20) {
      throw new InputError({
        ja: `${MAX_PIPED_ZIP_MB} MiB を超える zip は、ファイルとして指定してください。`,
        en: `A zip of more than ${MAX_PIPED_ZIP_MB} MiB must be given as a file of its own.`,
      });
    }
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

/** Japanese Windows writes names in Shift_JIS, without saying so. */
function nameOf(bytes: Buffer): string {
  const utf8 = bytes.toString('utf8');
  return utf8.includes('\ufffd') ? new TextDecoder('shift_jis').decode(bytes) : utf8;
}

/** `source` is the file's path, or its content. */
export async function* zipMembers(
  source: string | Chunks,
  onProgress?: (bytes: number) => void,
): AsyncGenerator<Member> {
  const yauzl = await import('yauzl');
  const options = { lazyEntries: true, autoClose: false, decodeStrings: false };
  try {
    const zip = await (typeof source === 'string'
      ? yauzl.openPromise(source, options)
      : yauzl.fromBufferPromise(await pipedZip(source), options));
    try {
      for await (const entry of zip.eachEntry()) {
        const name = nameOf(entry.fileNameRaw);
        if (name === '[Content_Types].xml' || name.startsWith('xl/')) {
          throw new InputError({
            ja: 'Excel のブックです。シートを CSV で保存してください。',
            en: 'This is an Excel workbook: save the sheet as CSV.',
          });
        }
        if (name.endsWith('/')) continue;
        if (entry.isEncrypted()) {
          throw new InputError({
            ja: 'パスワード付きの zip です。先に展開してください。',
            en: 'The zip file has a password. Unpack it first.',
          });
        }
        const content = async function* () {
          yield* await zip.openReadStreamPromise(entry);
        };
        onProgress?.(entry.relativeOffsetOfLocalHeader);
        yield { name, modifiedAt: entry.getLastModDate().getTime(), chunks: reportingDamage(content()) };
      }
    } finally {
      zip.close();
    }
  } catch (error) {
    throw damaged(error);
  }
}
