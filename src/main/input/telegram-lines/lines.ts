import type { Fault } from '../../../shared/state.ts';
import type { TelegramLineSettings, TelegramLinesView } from '../../../shared/telegram-api.ts';
import type { SystemLogger } from '../../base/system-logger.ts';
import { Intake, type IntakeDependencies } from './deduplicator.ts';
import { TelegramLine } from './line.ts';

interface Dependencies extends IntakeDependencies {
  note: SystemLogger;
  onChange(): void;
}

/** The lines that bring JMA's telegrams. Each telegram is passed on once, from whichever line is first. */
export class TelegramLines {
  readonly #dependencies: Dependencies;
  readonly #intake: Intake;
  #lines = new Map<string, TelegramLine>();
  #closing: Promise<unknown> = Promise.resolve();

  constructor(dependencies: Dependencies) {
    this.#dependencies = dependencies;
    this.#intake = new Intake(dependencies);
  }

  /** A line whose settings stay the same keeps its connection. */
  configure({ telegramLines }: { telegramLines: readonly TelegramLineSettings[] }): void {
    const wanted = new Map(telegramLines.map((line) => [JSON.stringify(line, Object.keys(line).sort()), line]));
    const before = this.#lines;
    const closing = [...before].filter(([key]) => !wanted.has(key)).map(([, line]) => line.close());
    this.#closing = Promise.all([this.#closing, ...closing]);
    this.#lines = new Map(
      [...wanted].map(([key, settings]) => [
        key,
        before.get(key) ?? new TelegramLine(settings, this.#intake, this.#dependencies),
      ]),
    );
  }

  /** Call once a second. Timeouts are counted in ticks, so a clock jump cannot disconnect a line. */
  tick(): void {
    for (const line of this.#lines.values()) line.tick();
  }

  get faults(): Fault[] {
    const working = this.view().flatMap(({ name, state }) => (state === 'connected' ? [name] : []));
    const rest =
      working.length > 0
        ? { ja: `${working.join('、')} は接続中です。`, en: `Still connected: ${working.join(', ')}.` }
        : { ja: '接続中の回線はなく、電文は届きません。', en: 'No line is connected, so no telegram can arrive.' };
    return [...this.#lines.values()].flatMap((line) => {
      const { name, problem } = line.view();
      const faults: Fault[] = [];
      if (line.isDead) {
        const ja = `電文回線 ${name} が切れています。${rest.ja}${problem?.ja ?? ''}`;
        const en = `Telegram line ${name} is down. ${rest.en} ${problem?.en ?? ''}`.trim();
        faults.push({ id: `telegram-line/${name}`, text: { ja, en } });
      }
      if (line.isUnreadable) {
        const ja = `電文回線 ${name} に届く電文を読めません。受信機の画面で理由を確認してください。`;
        const en = `The telegrams on line ${name} cannot be read. The Receiver screen says why.`;
        faults.push({ id: `telegram-content/${name}`, text: { ja, en } });
      }
      return faults;
    });
  }

  view(): TelegramLinesView {
    return [...this.#lines.values()].map((line) => line.view());
  }

  async close(): Promise<void> {
    this.configure({ telegramLines: [] });
    await this.#closing;
  }
}
