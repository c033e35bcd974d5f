import { joined, type Localized, localized } from '../../../../shared/language.ts';
import { InputError } from '../../../base/errors.ts';
import { type BadEntry, concernsOnlyTime } from './log-entry.ts';

const MAX_LISTED = 10;
const NO_MESSAGE = { ja: 'タイプ 43・44 のメッセージがありません', en: 'it holds no message of type 43 or 44' };

/** Counts the bad lines of a log and lists the first few, with notes on how it was read. */
export class LogProblems {
  count = 0;
  /** How many of them were read, but without their time. */
  untimedCount = 0;
  /** Whether a year or week had to be guessed. */
  isDateGuessed = false;
  readonly #first: Localized[] = [];
  readonly #notes = new Map<string, Localized>();

  add({ line, cause, file }: Omit<BadEntry, 'type'>): void {
    if (concernsOnlyTime({ cause })) this.untimedCount++;
    if (this.count++ >= MAX_LISTED) return;
    const text = line === null ? cause : { ja: `${line} 行目: ${cause.ja}`, en: `line ${line}: ${cause.en}` };
    this.#first.push(file === undefined ? text : localized((language) => `${file}: ${text[language]}`));
  }

  /** Something that was assumed, corrected or left out. Each is told once. */
  note(text: Localized): void {
    if (this.#notes.has(text.en)) return;
    if (this.#notes.size < MAX_LISTED) this.#notes.set(text.en, text);
    else this.#notes.set('', { ja: 'ほかの注記は省略します。', en: 'Further notes are left out.' });
  }

  noteGuess(text: Localized): void {
    this.isDateGuessed = true;
    this.note(text);
  }

  get notes(): Localized[] {
    return [...this.#notes.values()];
  }

  get texts(): Localized[] {
    const rest = this.count - MAX_LISTED;
    return rest > 0 ? [...this.#first, { ja: `ほか ${rest} 件`, en: `and ${rest} more` }] : [...this.#first];
  }

  /** In English, for JSON output. */
  get lines(): string[] {
    return this.texts.map(({ en }) => en);
  }

  nothingUsable(): InputError {
    const reasons = [...this.texts, ...this.notes].slice(0, 3);
    const reason = reasons.length > 0 ? joined(reasons, { ja: ' / ', en: '; ' }) : NO_MESSAGE;
    return new InputError({
      ja: `災危通報が見つかりません（${reason.ja}）。受信機のログか、書き出した履歴を選んでください。`,
      en: `No disaster report found (${reason.en}).`,
    });
  }
}
