import { renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { z } from 'zod';
import type { Localized } from '../../../shared/language.ts';
import type { Fault } from '../../../shared/state.ts';
import { CHECK_SOURCES, instantSchema, verdictSchema } from '../../../shared/test-day-api.ts';
import { OWNER_ONLY, replaceFile } from '../../base/atomic-write.ts';
import { messageOf } from '../../base/errors.ts';
import { isMissing, readJson } from '../../base/json-file.ts';

const time = instantSchema.nullable();

const keptSchema = z.object({
  format: z.literal(1),
  id: z.string(),
  /** A user's plan is kept whole, as its file may be gone by the next start. */
  plan: z.union([z.object({ shipped: z.string() }), z.object({ base64: z.base64() })]),
  source: z.enum(CHECK_SOURCES),
  logName: z.string().nullable(),
  badLines: z.int(),
  openedAt: instantSchema,
  start: time,
  /** What is heard outside these is no part of the check. */
  since: z.number(),
  until: z.number().nullable(),
  finished: z.boolean(),
  verdicts: z.array(verdictSchema.extend({ pattern: z.string() })),
  /** Empty for a live check, which has the history. */
  heard: z.array(
    z.object({ hex: z.string(), prn: z.int().nullable(), firstAt: time, lastAt: time, count: z.int().min(1) }),
  ),
});
export type StoredCheck = z.infer<typeof keptSchema>;

/** The open check, in the data folder. */
export class CheckFile {
  readonly #file: string;
  #writing = Promise.resolve();
  #unreadable: Localized | null = null;
  #unwritable: Localized | null = null;
  /** The file cannot be read and could not be moved, so it must not be written over. */
  #isInTheWay = false;

  constructor(dataDir: string) {
    this.#file = join(dataDir, 'test-day.json');
  }

  get fault(): Fault | null {
    const text = this.#unwritable ?? this.#unreadable;
    return text && { id: 'test-day', text };
  }

  /** A file that cannot be read, or that `revive` throws on, is kept aside. */
  read<Check>(revive: (kept: StoredCheck) => Check): Check | null {
    try {
      const { data, error } = keptSchema.safeParse(readJson(this.#file));
      if (error) throw new Error(`${error.issues[0]?.path.join('.')}: ${error.issues[0]?.message}`);
      return revive(data);
    } catch (error) {
      if (isMissing(error)) return null;
      let kept = this.#file;
      try {
        kept = this.#moveAside();
      } catch {
        this.#isInTheWay = true;
      }
      const cause = messageOf(error);
      this.#unreadable = {
        ja: `試験配信の確認記録を読めません（${cause}）。元のファイル: ${kept}`,
        en: `The test day's check cannot be read (${cause}). The file is kept as ${kept}`,
      };
      return null;
    }
  }

  /** Whole or not at all, in the order asked, and holding up no alert. Null removes it. A failure becomes `fault`. */
  write(kept: StoredCheck | null): Promise<void> {
    const text = kept && JSON.stringify(kept);
    this.#writing = this.#writing.then(async () => {
      try {
        if (this.#isInTheWay) this.#moveAside();
        if (text === null) rmSync(this.#file, { force: true });
        else await replaceFile(this.#file, text, OWNER_ONLY);
        this.#unwritable = null;
        this.#unreadable = null;
      } catch (error) {
        const cause = messageOf(error);
        this.#unwritable = {
          ja: `試験配信の確認記録を保存できません。終了する前に報告書を書き出してください。（${cause}）`,
          en: `The test day's check cannot be saved. Export its report before you quit. (${cause})`,
        };
      }
    });
    return this.#writing;
  }

  #moveAside(): string {
    const kept = `${this.#file}.damaged-${Date.now()}`;
    renameSync(this.#file, kept);
    this.#isInTheWay = false;
    return kept;
  }
}
