import { randomUUID } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import type { Argument } from '../../../shared/api.ts';
import type { Localized } from '../../../shared/language.ts';
import { reasonOf } from '../../../shared/localized-error.ts';
import type { Fault } from '../../../shared/state.ts';
import type { CheckResult } from '../../../shared/test-day.ts';
import type { CheckDetail, PlanSummary, TEST_DAY_REQUESTS, TestDayView } from '../../../shared/test-day-api.ts';
import { jstDate, SECOND } from '../../../shared/time.ts';
import { InputError } from '../../base/errors.ts';
import type { JsonStore } from '../../base/json-store.ts';
import type { Handlers } from '../../base/request-handlers.ts';
import type { SystemLogger } from '../../base/system-logger.ts';
import type { Uploads } from '../../base/uploads.ts';
import type { Report } from '../../core/qzss/decode.ts';
import { ArchiveDay } from '../../history/archive/archive-day.ts';
import { checkStore, type StoredCheck } from './check-file.ts';
import { createCheck, createReferenceCheck } from './create-check.ts';
import { type ReferenceLog, referenceOfArchive, referenceOfUpload } from './create-reference.ts';
import { type CheckDependencies, OpenCheck } from './open-check.ts';
import { LARGEST_PLAN_BYTES, NEWEST_PLANS, PLANS, type Plan, parsePlan } from './plans/index.ts';
import { previewOf } from './preview.ts';
import { csvReport, htmlReport } from './report/index.ts';

/** The longest delay before a rehearsal's receptions are saved. */
const SAVE_DELAY = 5 * SECOND;
const SOURCE_OF_ORIGIN = { live: 'live', simulation: 'rehearsal' } as const;

interface Dependencies extends CheckDependencies {
  dataDir: string;
  uploads: Uploads;
  note: SystemLogger;
  onChange(): void;
}

const summaryOf = (id: string, { name, starts, days, durationMs, patterns }: Plan): PlanSummary => ({
  id,
  name,
  starts,
  days,
  isDefault: id === NEWEST_PLANS[0],
  durationMs,
  patterns: patterns.length,
});

/** A rehearsal is marked in the name, so that its export cannot be mistaken for the real test day. */
function detailOf(check: OpenCheck): CheckDetail {
  const result = check.result();
  const marked = { ja: `【リハーサル】${result.name.ja}`, en: `Rehearsal: ${result.name.en}` };
  return {
    id: check.settings.id,
    result: check.settings.source === 'rehearsal' ? { ...result, name: marked } : result,
    verdicts: Object.fromEntries(check.verdicts),
  };
}

/** Manages the check of a test broadcast. Only one check is open at a time, and it survives a restart. */
export class TestDay {
  readonly #dependencies: Dependencies;
  readonly #file: JsonStore<OpenCheck, StoredCheck>;
  #check: OpenCheck | null;
  #userPlan: { summary: PlanSummary; base64: string } | null = null;
  #download: { day: ArchiveDay; abortController: AbortController } | null = null;
  #problem: Localized | null = null;
  #saving: NodeJS.Timeout | undefined;
  #revision = 0;
  #shown: { result: CheckResult; json: string } | null = null;

  constructor(dependencies: Dependencies) {
    this.#dependencies = dependencies;
    this.#file = checkStore(dependencies.dataDir, (stored) => OpenCheck.revive(stored, dependencies));
    this.#check = this.#file.load();
    this.#guarded(() => this.#check?.catchUp());
    this.tick();
  }

  get quietsDrills(): boolean {
    return this.#check?.quietsDrills ?? false;
  }

  get fault(): Fault | null {
    return this.#file.fault ?? (this.#problem && { id: 'test-day', text: this.#problem });
  }

  hear(reception: { report: Report; prn: number | null; at: number; origin: 'live' | 'simulation' }): void {
    const { report, prn, at, origin } = reception;
    const check = this.#check;
    if (check?.settings.source !== SOURCE_OF_ORIGIN[origin]) return;
    const counted = this.#guarded(() => check.hear(report, prn, at));
    if (counted && origin === 'simulation') this.#saving ??= setTimeout(() => this.#save(), SAVE_DELAY);
  }

  /** Ends the check once its broadcast is over. */
  tick(): void {
    this.#guarded(() => {
      if (!this.#check?.setEndIfPassed()) return;
      void this.#save();
      // After a restart, the history may have supplied reports from after the broadcast.
      this.#check.catchUp();
    });
  }

  view(): TestDayView {
    const check = this.#check;
    const view = check && this.#guarded(() => this.#refreshed(check).view());
    return { revision: this.#revision, check: view ?? null, download: this.#download?.day.progress ?? null };
  }

  readonly handlers: Handlers<keyof typeof TEST_DAY_REQUESTS> = {
    listTestPlans: () => [
      ...[...PLANS].map(([id, plan]) => summaryOf(id, plan)),
      ...(this.#userPlan ? [this.#userPlan.summary] : []),
    ],
    loadTestPlan: ({ upload, name }) =>
      this.#dependencies.uploads.use(upload, async (file, size) => {
        try {
          if (size > LARGEST_PLAN_BYTES)
            throw new InputError({
              ja: `配信計画は ${LARGEST_PLAN_BYTES / 1024} KB までです。`,
              en: `A plan may be ${LARGEST_PLAN_BYTES / 1024} KB at most.`,
            });
          const bytes = await readFile(file);
          this.#userPlan = { summary: summaryOf(randomUUID(), parsePlan(bytes)), base64: bytes.toString('base64') };
          return this.#userPlan.summary;
        } catch (error) {
          throw error instanceof InputError ? error.within(name) : error;
        }
      }),
    startTestDay: async ({ plan: id, against, ...rest }) => {
      const userPlan = this.#userPlan?.summary.id === id && { base64: this.#userPlan.base64 };
      const request = { ...rest, plan: id === null ? null : userPlan || { shipped: id } };
      this.#assertNoneOpen();
      const check = against
        ? await createReferenceCheck(request, () => this.#readReference(against), this.#dependencies)
        : await createCheck(request, this.#dependencies);
      this.#assertNoneOpen();
      const { name } = detailOf(check).result;
      this.#check = check;
      this.#dependencies.note('drill', { ja: `確認を開始しました: ${name.ja}`, en: `A check was opened: ${name.en}` });
      await this.#changed();
    },
    stopTestDayDownload: () => this.#download?.abortController.abort(),
    getTestDay: () => this.#check && detailOf(this.#check),
    getTestPattern: ({ pattern }) => previewOf(this.#open(), pattern, this.#dependencies.sessionConfig()),
    markTestPattern: ({ check: id, pattern, ...change }) => {
      const check = this.#open(id);
      const { verdicts } = check;
      if (!check.result().patterns.some((each) => each.id === pattern)) {
        throw new InputError({
          ja: `配信計画にパターン ${pattern} はありません。`,
          en: `The plan has no pattern ${pattern}.`,
        });
      }
      const before = verdicts.get(pattern);
      const { verdict = before?.verdict ?? null, note = before?.note ?? '' } = change;
      if (verdict === null && note === '') verdicts.delete(pattern);
      else verdicts.set(pattern, { verdict, note });
      return this.#changed();
    },
    acceptTestDeviation: ({ check: id, field, accepted }) => {
      const check = this.#open(id);
      if (!check.result().deviations.some((each) => each.field === field)) {
        throw new InputError({
          ja: `${field} に配信計画との相違はありません。`,
          en: `The broadcast does not depart from the plan in ${field}.`,
        });
      }
      check.accept(field, accepted);
      return this.#changed();
    },
    finishTestDay: ({ check }) => {
      this.#open(check).finish();
      return this.#changed();
    },
    closeTestDay: ({ check: id, discardNotes }) => {
      const check = this.#open(id);
      if (check.verdicts.size > 0 && !discardNotes) {
        throw new InputError({
          ja: 'この確認には判定かメモがあり、閉じると失われます。',
          en: 'The check has verdicts or notes, which closing it would discard.',
        });
      }
      const { name, received, expected } = detailOf(check).result;
      this.#dependencies.note('drill', {
        ja: `確認を閉じました: ${name.ja}（${expected} パターン中 ${received} 受信）`,
        en: `A check was closed: ${name.en} (${received} of ${expected} received)`,
      });
      this.#check = null;
      this.#problem = null;
      return this.#changed();
    },
    exportTestDay: ({ format, language }) => {
      const check = this.#open();
      const { result, verdicts } = detailOf(check);
      const what = check.settings.source === 'rehearsal' ? 'rehearsal' : 'test-day';
      return {
        fileName: `qzss-${what}-${jstDate(result.start ?? check.settings.openedAt)}.${format}`,
        text: (format === 'html' ? htmlReport : csvReport)(result, verdicts, language),
      };
    },
  };

  /** Writes nothing if no check is open, so as not to overwrite a damaged file. */
  async close(): Promise<void> {
    this.#download?.abortController.abort();
    if (this.#check) await this.#save();
  }

  async #readReference(against: NonNullable<Argument<'startTestDay'>['against']>): Promise<ReferenceLog> {
    const { uploads, now, onChange } = this.#dependencies;
    if (against.type === 'log') return referenceOfUpload(uploads, against, now());
    if (this.#download) {
      throw new InputError({ ja: '別の確認がダウンロード中です。', en: 'Another check is downloading the archive.' });
    }
    const abortController = new AbortController();
    const { signal } = abortController;
    this.#download = { day: new ArchiveDay(against.date, { signal }), abortController };
    try {
      onChange();
      // Part of a day would pass for the whole of it.
      return await referenceOfArchive(this.#download.day).finally(() => {
        if (signal.aborted)
          throw new InputError({ ja: 'ダウンロードを中止しました。', en: 'The download was stopped.' });
      });
    } finally {
      this.#download = null;
      onChange();
    }
  }

  #refreshed(check: OpenCheck): OpenCheck {
    const result = check.result();
    if (result !== this.#shown?.result) {
      const json = JSON.stringify(result);
      if (json !== this.#shown?.json) this.#revision++;
      this.#shown = { result, json };
    }
    return check;
  }

  #open(id?: string): OpenCheck {
    const check = this.#check;
    if (!check || (id !== undefined && id !== check.settings.id))
      throw new InputError({ ja: 'この確認はすでに閉じられています。', en: 'That check is no longer open.' });
    return check;
  }

  #assertNoneOpen(): void {
    if (this.#check)
      throw new InputError({
        ja: '別の確認が開いています。先に閉じてください。',
        en: 'Another check is open. Close it first.',
      });
  }

  #changed(): Promise<void> {
    this.#revision++;
    this.#dependencies.onChange();
    return this.#save();
  }

  async #save(): Promise<void> {
    clearTimeout(this.#saving);
    this.#saving = undefined;
    await this.#file.saveInBackground(this.#check?.stored ?? null);
  }

  /** Catches errors, so that a failing check never disrupts alerts. */
  #guarded<Result>(work: () => Result): Result | undefined {
    try {
      return work();
    } catch (error) {
      const cause = reasonOf(error);
      this.#problem = {
        ja: `試験配信の確認に含まれていない受信があります。（${cause.ja}）`,
        en: `The test day's check lacks some of what was received. (${cause.en})`,
      };
      return undefined;
    }
  }
}
