import { join } from 'node:path';
import { z } from 'zod';
import { CHART_STEP, type ReceptionSpan } from '../../../shared/health-api.ts';
import type { Localized } from '../../../shared/language.ts';
import { DAY } from '../../../shared/time.ts';
import { replaceFile } from '../../base/atomic-write.ts';
import { messageOf } from '../../base/errors.ts';
import { isMissing, readJson } from '../../base/json-file.ts';
import type { SystemLogger } from '../../base/system-logger.ts';

const SHOWN = DAY / CHART_STEP;
/** By count and not by age, so that a date that is wrong for a while erases nothing. */
const KEPT = 2 * SHOWN;

const count = z.int().min(0);
const fileSchema = z.array(z.object({ from: z.int(), watched: count, received: count })).max(KEPT);

const stepOf = (at: number): number => Math.floor(at / CHART_STEP) * CHART_STEP;

/** How much of the last day had reception. It outlives a restart. */
export class ReceptionRecord {
  readonly #file: string;
  readonly #note: SystemLogger;
  readonly #spans = new Map<number, ReceptionSpan>();
  #saving = Promise.resolve();
  #unsaved = false;
  #failing = false;

  constructor(dataDir: string, note: SystemLogger) {
    this.#file = join(dataDir, 'reception.json');
    this.#note = note;
    try {
      for (const span of fileSchema.parse(readJson(this.#file))) this.#spans.set(span.from, span);
    } catch (error) {
      if (isMissing(error)) return;
      this.#complain({
        ja: '読み込めないため、受信状況のグラフを新しく始めます',
        en: 'cannot be read, so the reception chart starts afresh',
      });
    }
  }

  addSecond(at: number, receiving: boolean): void {
    const from = stepOf(at);
    const { watched = 0, received = 0 } = this.#spans.get(from) ?? {};
    this.#spans.set(from, { from, watched: watched + 1, received: received + Number(receiving) });
    const [oldest = from] = this.#spans.keys();
    if (this.#spans.size > KEPT) this.#spans.delete(oldest);
    this.#unsaved = true;
  }

  lastDay(now: number): ReceptionSpan[] {
    return Array.from({ length: SHOWN }, (_, index) => {
      const from = stepOf(now) - (SHOWN - 1 - index) * CHART_STEP;
      return this.#spans.get(from) ?? { from, watched: 0, received: 0 };
    });
  }

  /** Never rejects. What could not be written is tried again the next time. */
  save(): Promise<void> {
    this.#saving = this.#saving.then(async () => {
      if (!this.#unsaved) return;
      this.#unsaved = false;
      try {
        await replaceFile(this.#file, JSON.stringify([...this.#spans.values()]));
        this.#failing = false;
      } catch (error) {
        const cause = messageOf(error);
        if (!this.#failing) this.#complain({ ja: `保存できません（${cause}）`, en: `cannot be saved (${cause})` });
        this.#failing = true;
        this.#unsaved = true;
      }
    });
    return this.#saving;
  }

  #complain({ ja, en }: Localized): void {
    this.#note('monitor', { ja: `${this.#file} を${ja}。`, en: `${this.#file} ${en}.` });
  }
}
