import { isAbsolute } from 'node:path';
import type { Argument } from '../../../shared/api.ts';
import { localized } from '../../../shared/language.ts';
import { problemFields } from '../../../shared/localized-error.ts';
import type { SENDER_REQUESTS, SenderView } from '../../../shared/sender-api.ts';
import { FLAG_NAMES } from '../../../shared/sender-flags.ts';
import { InputError } from '../../base/errors.ts';
import type { Caller, Handlers } from '../../base/request-handlers.ts';
import type { SystemLogger } from '../../base/system-logger.ts';
import type { Uploads } from '../../base/uploads.ts';
import { summaryOf } from './earthquake-folder.ts';
import { readChosenFolder } from './folder-files.ts';
import { LineSet, UNUSED_LINE } from './line-set.ts';
import { checkStarts, type Planned, TelegramRun } from './run.ts';
import { SenderFile } from './sender-file.ts';

interface Dependencies {
  dataDir: string;
  uploads: Uploads;
  now(): number;
  note: SystemLogger;
  onChange(): void;
}

/** The PLUM Simulator as a part of the monitor. It opens nothing until it is asked to. */
export class TelegramSender {
  readonly #dependencies: Dependencies;
  readonly #file: SenderFile;
  readonly #usedIds = new Set<string>();
  #lineSet: LineSet | null = null;
  #run: TelegramRun | null = null;
  #queue: Promise<unknown> = Promise.resolve();

  constructor(dependencies: Dependencies) {
    this.#dependencies = dependencies;
    this.#file = new SenderFile(dependencies.dataDir);
  }

  readonly handlers: Handlers<keyof typeof SENDER_REQUESTS> = {
    changeSender: (change, caller) => this.#enqueue(caller, () => this.#change(change)),
    openSenderLines: (_, caller) => this.#enqueue(caller, () => this.#open()),
    closeSenderLines: (_, caller) => this.#enqueue(caller, () => this.#closeLines()),
    checkEarthquake: async (folder) => summaryOf(await readChosenFolder(folder, this.#dependencies.uploads)),
    sendTelegrams: (sending, caller) => this.#enqueue(caller, () => this.#send(sending)),
    stopTelegrams: () => this.#run?.stop(),
    cancelTelegrams: (_, caller) => this.#enqueue(caller, () => this.#run?.cancel()),
  };

  view(): SenderView {
    const settings = this.#file.values;
    const lines = this.#lineSet?.view() ?? settings.lines.map(() => UNUSED_LINE);
    const run = this.#run?.view() ?? null;
    const isReady = lines.some(({ state }) => state === 'connected');
    return {
      settings,
      isOpen: this.#lineSet !== null,
      lines,
      state: run?.state === 'sending' ? 'sending' : isReady ? 'ready' : 'preparing',
      run,
      ...problemFields(this.#lineSet?.problem ?? this.#file.problem),
    };
  }

  close(): Promise<void> {
    return this.#enqueue({ local: true }, () => this.#closeLines());
  }

  /** One at a time, so that two screens cannot open the lines or start a run twice. */
  async #enqueue(caller: Caller, work: () => unknown): Promise<void> {
    if (!caller.local)
      throw new InputError({
        ja: '電文はモニターが動いている PC からのみ送信できます。',
        en: "Telegrams can be sent only from the monitor's own computer.",
      });
    const done = this.#queue.then(work);
    this.#queue = done.catch(() => {});
    await done;
    this.#dependencies.onChange();
  }

  #change(change: Argument<'changeSender'>): void {
    if (this.#lineSet)
      throw new InputError({
        ja: '設定を変える前に接続を停止してください。',
        en: 'Close the lines before changing their settings.',
      });
    if (change.logFolder && !isAbsolute(change.logFolder))
      throw new InputError({
        ja: 'ログのフォルダーはフルパスで指定してください。',
        en: 'Give the log folder as a full path.',
      });
    this.#file.change(change);
  }

  async #open(): Promise<void> {
    if (this.#lineSet) return;
    this.#lineSet = await LineSet.open(this.#file.values, this.#dependencies);
    const where = this.#lineSet
      .view()
      .flatMap(({ address }) => address || [])
      .join(', ');
    this.#dependencies.note('output', { ja: `電文送信の接続を開始: ${where}`, en: `Telegram sender opened: ${where}` });
  }

  async #closeLines(): Promise<void> {
    this.#run?.stop();
    await this.#lineSet?.close();
    this.#lineSet = null;
  }

  async #send({ earthquakes, repeatSeconds, real }: Argument<'sendTelegrams'>): Promise<void> {
    const { state } = this.view();
    if (state === 'sending')
      throw new InputError({
        ja: 'すでに送信中です。先に停止するか取り消してください。',
        en: 'Telegrams are being sent already. Stop or cancel them first.',
      });
    if (!this.#lineSet || state === 'preparing')
      throw new InputError({ ja: '接続している回線がありません。', en: 'No line is connected.' });
    if (!real && earthquakes.some(({ flag }) => flag === 'normal')) {
      throw new InputError({
        ja: '「通常（本番扱い）」で送るには、送信のたびに確認が必要です。',
        en: 'The normal flag needs a confirmation for each run.',
      });
    }
    const plan: Planned[] = [];
    for (const { folder, ...choices } of earthquakes) {
      plan.push({ ...choices, earthquake: await readChosenFolder(folder, this.#dependencies.uploads) });
    }
    checkStarts(plan, this.#dependencies.now());
    this.#run = new TelegramRun({ plan, repeatSeconds }, this.#lineSet, this.#dependencies, this.#usedIds);
    const what = localized((language) =>
      plan.map(({ earthquake, flag }) => `${earthquake.name} [${FLAG_NAMES[flag][language]}]`).join(', '),
    );
    this.#dependencies.note('output', {
      ja: `電文の送信を開始: ${what.ja}`,
      en: `Began sending telegrams: ${what.en}`,
    });
  }
}
