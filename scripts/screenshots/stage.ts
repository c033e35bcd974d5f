import type { ChildProcessWithoutNullStreams } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import type { Page } from 'playwright-core';
import { printed, scratchFolder, start, stop } from '../../bench/processes.ts';
import type { Method, Outcome, Replies } from '../../src/shared/api.ts';
import type { Language } from '../../src/shared/language.ts';

const LAUNCHER = join(import.meta.dirname, '..', '..', 'bin', 'qzss-monitor.js');

/** A monitor with an empty data folder, the page that shows it, and the commands that feed it. */
export class Stage {
  readonly page: Page;
  readonly folder = scratchFolder();
  readonly #language: Language;
  readonly #children: ChildProcessWithoutNullStreams[] = [];
  #url = '';

  constructor(page: Page, language: Language) {
    this.page = page;
    this.#language = language;
  }

  async open(): Promise<void> {
    const server = this.#start(['serve', '--port', '0', '--data-dir', this.folder, '--lang', this.#language]);
    this.#url = await printed(server, 'stdout', /^http\S+(?=\n)/);
    await this.page.goto(this.#url);
    await this.page.locator('[data-testid=map][data-drawn]').waitFor();
  }

  async close(): Promise<void> {
    await this.page.context().close();
    await Promise.all(this.#children.map(stop));
  }

  text(ja: string, en: string): string {
    return { ja, en }[this.#language];
  }

  async request<M extends Method>(method: M, argument: unknown): Promise<Replies[M]> {
    const reply = await fetch(new URL(`/api/${method}`, this.#url), { method: 'POST', body: JSON.stringify(argument) });
    const outcome = (await reply.json()) as Outcome<Replies[M]>;
    if (!outcome.ok) throw new Error(`${method} failed: ${outcome.error}`);
    return outcome.value;
  }

  /** Runs a command to its end. */
  async run(args: string[]): Promise<void> {
    const [status] = await once(this.#start(args), 'close');
    if (status !== 0) throw new Error(`${args.join(' ')} ended with ${status}`);
  }

  /** Starts `simulate` or `send-eew` on a free port, and returns the port. */
  async listen(args: string[]): Promise<number> {
    return Number(await printed(this.#start([...args, '--listen', '0']), 'stderr', /(?<=127\.0\.0\.1:)\d+(?=\D)/));
  }

  showScreen(ja: string, en: string): Promise<void> {
    return this.page.getByRole('navigation').getByText(this.text(ja, en), { exact: true }).click();
  }

  #start(args: string[]): ChildProcessWithoutNullStreams {
    const child = start(process.execPath, [LAUNCHER, ...args]);
    this.#children.push(child);
    return child;
  }
}
