import { randomUUID } from 'node:crypto';
import type { ImportView } from '../../../shared/history-api.ts';
import { type Localized, sameInBoth } from '../../../shared/language.ts';
import { reasonOf } from '../../../shared/localized-error.ts';
import { InputError } from '../../base/errors.ts';
import type { Handlers } from '../../base/request-handlers.ts';
import type { SystemLogger } from '../../base/system-logger.ts';
import type { Uploads } from '../../base/uploads.ts';
import type { LogEntry } from '../../input/log-files/reading/log-entry.ts';
import { readLogFile } from '../../input/log-files/reading/log-file.ts';
import { ArchiveDay } from '../archive/archive-day.ts';
import { type ImportOptions, LogImport } from './log-import.ts';

const MAX_LISTED = 100;

interface Dependencies {
  uploads: Uploads;
  options(): Pick<ImportOptions, 'dataDir' | 'now' | 'sessionConfig' | 'fix'>;
  note: SystemLogger;
  onChange(): void;
}

interface Job extends Pick<ImportView, 'state'> {
  name: Localized;
  /** What the job has read so far. */
  source: { progress: number; gaps: Localized[] };
  work: LogImport;
  abortController: AbortController;
  failure?: Localized;
}

const isOver = ({ state }: Job): boolean => state !== 'waiting' && state !== 'running';

/** The imports that screens have asked for, run one after another. */
export class ImportQueue {
  readonly #dependencies: Dependencies;
  readonly #jobs = new Map<string, Job>();
  #queue: Promise<void> = Promise.resolve();

  constructor(dependencies: Dependencies) {
    this.#dependencies = dependencies;
  }

  readonly handlers: Handlers<'importUpload' | 'importArchive' | 'endImport'> = {
    importUpload: ({ upload, name, at, modifiedAt }) => {
      const source = { progress: 0, gaps: [] };
      const job = this.#add(sameInBoth(name), source, new AbortController(), at);
      // Claim the upload now, or later uploads could evict it while the job waits.
      this.#enqueue(job, (turn) =>
        this.#dependencies.uploads.use(upload, async (file, size) => {
          await turn;
          const onProgress = (read: number): void => {
            source.progress = read / size;
          };
          await this.#run(job, readLogFile(file, { onProgress, origin: { name, modifiedAt } }));
        }),
      );
    },
    importArchive: ({ date }) => {
      const abortController = new AbortController();
      const day = new ArchiveDay(date, { signal: abortController.signal });
      const job = this.#add(day.name, day, abortController, null);
      this.#enqueue(job, (turn) => turn.then(() => this.#run(job, day.entries())));
    },
    endImport: ({ id }) => {
      const job = this.#jobs.get(id);
      if (job && isOver(job)) this.#jobs.delete(id);
      if (job?.state === 'waiting') job.state = 'stopped';
      job?.abortController.abort();
      this.#dependencies.onChange();
    },
  };

  view(): ImportView[] {
    return [...this.#jobs].map(([id, { name, state, source, work, failure }]) => ({
      id,
      name: name.en,
      title: name,
      state,
      progress: source.progress,
      messages: work.messages,
      newReports: work.newReports,
      timesAssumed: work.timesAssumed,
      badCount: work.problems.count,
      problems: failure === undefined ? work.problems.lines : [failure.en],
      badLines: work.problems.texts,
      notes: work.problems.notes,
      gaps: [...source.gaps],
      failure,
    }));
  }

  async close(): Promise<void> {
    for (const { abortController } of this.#jobs.values()) abortController.abort();
    await this.#queue;
  }

  #add(name: Localized, source: Job['source'], abortController: AbortController, at: number | null): Job {
    if (this.#jobs.size >= MAX_LISTED) {
      const [oldest] = [...this.#jobs].find(([, job]) => isOver(job)) ?? [];
      if (!oldest)
        throw new InputError({
          ja: `すでに ${MAX_LISTED} 件の取り込みが順番を待っています。`,
          en: `${MAX_LISTED} imports are waiting already.`,
        });
      this.#jobs.delete(oldest);
    }
    const work = new LogImport({ ...this.#dependencies.options(), name, at, signal: abortController.signal });
    const job: Job = { name, state: 'waiting', source, work, abortController };
    this.#jobs.set(randomUUID(), job);
    return job;
  }

  /** `work` is called at once, and must wait for its turn before it writes. */
  #enqueue(job: Job, work: (turn: Promise<void>) => Promise<void>): void {
    const turn = this.#queue;
    const done = work(turn)
      .catch((error) => this.#fail(job, reasonOf(error)))
      .finally(this.#dependencies.onChange);
    this.#queue = turn.then(() => done);
    this.#dependencies.onChange();
  }

  async #run(job: Job, log: AsyncIterable<LogEntry[]>): Promise<void> {
    const { signal } = job.abortController;
    if (signal.aborted) return;
    job.state = 'running';
    await job.work.run(log);
    job.state = signal.aborted ? 'stopped' : 'done';
  }

  #fail(job: Job, failure: Localized): void {
    job.state = 'failed';
    job.failure = failure;
    this.#dependencies.note('import', {
      ja: `${job.name.ja} を取り込めませんでした。${failure.ja}`,
      en: `${job.name.en} could not be imported. (${failure.en})`,
    });
  }
}
