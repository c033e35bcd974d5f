import { join } from 'node:path';
import { z } from 'zod';
import { CHART_STEP, type ReceptionSpan } from '../../../shared/health-api.ts';
import { DAY } from '../../../shared/time.ts';
import { JsonStore } from '../../base/json-store.ts';
import type { SystemLogger } from '../../base/system-logger.ts';

const SHOWN = DAY / CHART_STEP;
/** Limited by count, not by age, so that a temporarily wrong clock erases nothing. */
const KEPT = 2 * SHOWN;

const count = z.int().min(0);
const fileSchema = z.array(z.object({ from: z.int(), watched: count, received: count })).max(KEPT);

const stepOf = (at: number): number => Math.floor(at / CHART_STEP) * CHART_STEP;

/** Records how much of the last day had reception. Saved across restarts. */
export class ReceptionRecord {
  readonly #store: JsonStore<ReceptionSpan[]>;
  readonly #note: SystemLogger;
  readonly #spans = new Map<number, ReceptionSpan>();
  #saving: Promise<void> = Promise.resolve();
  #unsaved = false;
  #failing = false;

  constructor(dataDir: string, note: SystemLogger) {
    const file = join(dataDir, 'reception.json');
    this.#note = note;
    this.#store = new JsonStore({
      file,
      parse: (content) => fileSchema.parse(content),
      limitMb: 1,
      isCompact: true,
      faultId: 'reception-record',
      unreadable: () => ({
        ja: `${file} を読み込めないため、受信状況のグラフを新しく始めます。`,
        en: `${file} cannot be read, so the reception chart starts afresh.`,
      }),
      unwritable: (cause) => ({
        ja: `${file} を保存できません（${cause.ja}）。`,
        en: `${file} cannot be saved (${cause.en}).`,
      }),
    });
    for (const span of this.#store.load() ?? []) this.#spans.set(span.from, span);
    this.#logFault();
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
    if (!this.#unsaved) return this.#saving;
    this.#unsaved = false;
    this.#saving = this.#store.saveInBackground([...this.#spans.values()]).then((failure) => {
      if (!this.#failing) this.#logFault();
      this.#failing = failure !== null;
      this.#unsaved ||= this.#failing;
    });
    return this.#saving;
  }

  /** Only a chart depends on the file, so its errors go to the system log instead of a banner. */
  #logFault(): void {
    if (this.#store.fault) this.#note('monitor', this.#store.fault.text);
  }
}
