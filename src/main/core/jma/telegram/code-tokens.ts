import { InputError } from '../../../base/errors.ts';
import { type FieldName, fromJstDigits, matching, throwFieldError } from './field-checks.ts';

const MAX_CODE_CHARACTERS = 100_000;

/** Reads a code telegram token by token. Line breaks vary between feeds and have no meaning. */
export class CodeTokens {
  readonly #tokens: string[];
  #next = 0;

  constructor(text: string) {
    if (text.length > MAX_CODE_CHARACTERS) {
      throw new InputError({
        ja: `電文が ${MAX_CODE_CHARACTERS} 文字を超えています。`,
        en: `The telegram is longer than ${MAX_CODE_CHARACTERS} characters.`,
      });
    }
    // Framing characters such as STX and ETX count as spaces.
    this.#tokens = text.match(/[^\s\p{Cc}]+/gu) ?? [];
  }

  get left(): number {
    return this.#tokens.length - this.#next;
  }

  nextIs(shape: RegExp): boolean {
    return shape.test(this.#tokens[this.#next] ?? '');
  }

  take(field: FieldName, shape: RegExp): string {
    return matching(field, this.#tokens[this.#next++], shape);
  }

  skip(word: string): boolean {
    const found = this.#tokens[this.#next] === word;
    if (found) this.#next++;
    return found;
  }

  /** Null if the field is filled with slashes. */
  number(field: FieldName, width: number): number | null {
    const token = this.take(field, new RegExp(`^(\\d{${width}}|/{${width}})$`));
    return token.startsWith('/') ? null : Number(token);
  }

  instant(field: FieldName): number {
    const token = this.take(field, /^\d{12}$/);
    return fromJstDigits(`20${token}`) ?? throwFieldError(field, token);
  }
}
