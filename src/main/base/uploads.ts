import { randomUUID } from 'node:crypto';
import { appendFile, mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { InputError } from './errors.ts';
import type { Handlers } from './request-handlers.ts';

const SIZE_LIMIT_MB = 2048;
const OPEN_LIMIT = 16;

/** Files uploaded by the UI, kept on disk until they are used. The UI never supplies a path. */
export class Uploads {
  #folder: Promise<string> | null = null;
  readonly #sizes = new Map<string, number>();

  readonly handlers: Handlers<'upload'> = {
    upload: async ({ upload, base64 }) => ({ upload: await this.append(upload, Buffer.from(base64, 'base64')) }),
  };

  async append(upload: string | null, bytes: Uint8Array): Promise<string> {
    const id = upload ?? (await this.#begin());
    const size = this.#sizeOf(id) + bytes.length;
    if (size > SIZE_LIMIT_MB * 2 ** 20) {
      await this.#discard(id);
      throw new InputError({
        ja: `ファイルが上限の ${SIZE_LIMIT_MB} MB を超えています。`,
        en: `The file is larger than ${SIZE_LIMIT_MB} MB.`,
      });
    }
    this.#sizes.set(id, size);
    await appendFile(await this.#fileOf(id), bytes);
    return id;
  }

  /** Calls `work` with the uploaded file, then deletes the file. */
  async use<Result>(id: string, work: (file: string, size: number) => Promise<Result>): Promise<Result> {
    const size = this.#sizeOf(id);
    this.#sizes.delete(id);
    try {
      return await work(await this.#fileOf(id), size);
    } finally {
      await this.#discard(id);
    }
  }

  async close(): Promise<void> {
    if (this.#folder) await rm(await this.#folder, { recursive: true, force: true });
  }

  async #begin(): Promise<string> {
    const [abandoned] = this.#sizes.keys();
    if (abandoned !== undefined && this.#sizes.size >= OPEN_LIMIT) await this.#discard(abandoned);
    const id = randomUUID();
    this.#sizes.set(id, 0);
    return id;
  }

  #sizeOf(id: string): number {
    const size = this.#sizes.get(id);
    if (size === undefined)
      throw new InputError({
        ja: 'ファイルが残っていません。もう一度選んでください。',
        en: 'That upload is no longer there. Choose the file again.',
      });
    return size;
  }

  async #fileOf(id: string): Promise<string> {
    this.#folder ??= mkdtemp(join(tmpdir(), 'qzss-uploads-'));
    return join(await this.#folder, id);
  }

  async #discard(id: string): Promise<void> {
    this.#sizes.delete(id);
    await rm(await this.#fileOf(id), { force: true });
  }
}
