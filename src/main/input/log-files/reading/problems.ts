import type { Localized } from '../../../../shared/language.ts';
import { InputError } from '../../../base/errors.ts';

const MAX_LISTED = 10;

/** Counts the bad lines of a log, and lists the first few. */
export class LogProblems {
  count = 0;
  readonly #first: Localized[] = [];

  add({ line, cause }: { line: number | null; cause: Localized }): void {
    if (this.count++ >= MAX_LISTED) return;
    this.#first.push(line === null ? cause : { ja: `${line} 行目: ${cause.ja}`, en: `line ${line}: ${cause.en}` });
  }

  get texts(): Localized[] {
    const rest = this.count - MAX_LISTED;
    return rest > 0 ? [...this.#first, { ja: `ほか ${rest} 件`, en: `and ${rest} more` }] : [...this.#first];
  }

  /** In English, for the command line. */
  get lines(): string[] {
    return this.texts.map(({ en }) => en);
  }

  nothingUsable(): InputError {
    const reason = this.count > 0 ? this.lines.slice(0, 3).join('; ') : 'it holds no message of type 43 or 44';
    return new InputError({
      ja: `災危通報が見つかりません（読めない箇所 ${this.count} 件）。受信機のログか、書き出した履歴を選んでください。`,
      en: `No disaster report found (${reason}).`,
    });
  }
}
