import { randomUUID } from 'node:crypto';
import type { ImportView } from '../../../shared/history-api.ts';
import type { Localized } from '../../../shared/language.ts';
import { reasonOf } from '../../../shared/localized-error.ts';
import { InputError } from '../../base/errors.ts';
import type { Handlers } from '../../base/request-handlers.ts';
import type { SystemLogger } from '../../base/system-logger.ts';
import type { Uploads } from '../../base/uploads.ts';
import { readLogFile } from '../../input/log-files/reading/log-file.ts';
import { type ImportOptions, LogImport } from './log-import.ts';

const MAX_LISTED = 100;

interface Dependencies {
  uploads: Uploads;
  options(): Pick<ImportOptions, 'dataDir' | 'now' | 'sessionConfig' | 'fix'>;
  note: SystemLogger;
  onChange(): void;
}

interface Job extends Pick<ImportView, 'name' | 'state' | 'progress'> {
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

  readonly handlers: Handlers<'importUpload' | 'endImport'> = {
    importUpload: ({ upload, name, at }) => {
      if (this.#jobs.size >= MAX_LISTED) {
        const [oldest] = [...this.#jobs].find(([, job]) => isOver(job)) ?? [];
        if (!oldest) throw new InputError(`${MAX_LISTED} imports are waiting already.`);
        this.#jobs.delete(oldest);
      }
      const abortController = new AbortController();
      const work = new LogImport({ ...this.#dependencies.options(), name, at, signal: abortController.signal });
      const job: Job = { name, state: 'waiting', progress: 0, work, abortController };
      this.#jobs.set(randomUUID(), job);
      const turn = this.#queue;
      // Claim the upload now, or later uploads could evict it while the job waits.
      const done = this.#dependencies.uploads
        .use(upload, (file, size) => turn.then(() => this.#run(job, file, size)))
        .catch((error) => this.#fail(job, reasonOf(error)))
        .finally(this.#dependencies.onChange);
      this.#queue = turn.then(() => done);
      this.#dependencies.onChange();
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
    return [...this.#jobs].map(([id, { name, state, progress, work, failure }]) => ({
      id,
      name,
      state,
      progress,
      messages: work.messages,
      newReports: work.newReports,
      timesAssumed: work.timesAssumed,
      badCount: work.problems.count,
      problems: failure === undefined ? work.problems.lines : [failure.en],
      badLines: work.problems.texts,
      failure,
    }));
  }

  async close(): Promise<void> {
    for (const { abortController } of this.#jobs.values()) abortController.abort();
    await this.#queue;
  }

  async #run(job: Job, file: string, size: number): Promise<void> {
    const { signal } = job.abortController;
    const onProgress = (read: number): void => {
      job.progress = read / size;
    };
    if (signal.aborted) return;
    job.state = 'running';
    await job.work.run(readLogFile(file, { onProgress }));
    job.state = signal.aborted ? 'stopped' : 'done';
  }

  #fail(job: Job, failure: Localized): void {
    job.state = 'failed';
    job.failure = failure;
    this.#dependencies.note('import', {
      ja: `${job.name} を取り込めませんでした。${failure.ja}`,
      en: `${job.name} could not be imported. (${failure.en})`,
    });
  }
}
