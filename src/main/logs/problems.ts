import { InputError } from '../input-error.ts';

const NAMED = 10;

/** Counts the bad lines of a log, and names the first few. */
export class LogProblems {
  count = 0;
  readonly #first: string[] = [];

  add({ line, cause }: { line: number | null; cause: string }): void {
    if (this.count++ < NAMED) this.#first.push(line === null ? cause : `line ${line}: ${cause}`);
  }

  get lines(): string[] {
    return this.count > NAMED ? [...this.#first, `and ${this.count - NAMED} more`] : [...this.#first];
  }

  nothingUsable(): InputError {
    const reason = this.count > 0 ? this.lines.slice(0, 3).join('; ') : 'it holds no message of type 43 or 44';
    return new InputError({
      ja: `災危通報が見つかりません（読めない箇所 ${this.count} 件）。受信機のログか、書き出した履歴を選んでください。`,
      en: `No disaster report found (${reason}).`,
    });
  }
}
