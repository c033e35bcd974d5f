import type { Localized } from '../../../shared/language.ts';
import { InputError } from '../../base/errors.ts';
import { type Bch, UNPACKED_LIMIT } from '../../core/jma/socket/index.ts';

// JMA does not publish how it splits a telegram. We assume that each part repeats the common header, whose `Cnf`
// counts down, and that the split falls between tokens, with or without a terminator on each part.
const START = /^((\d\d\s+\d\d\s+\d\d)\s+\d{12}\s+)C([0-9A-Z])(\d)/;
const FIRST_PART = /^\s+\d{12}\s+ND\d{14}/;
const TERMINATOR = /(?:\s9999)?=$/;
const MAX_UNFINISHED = 8;
const TIMEOUT_SECONDS = 30;

interface Unfinished {
  text: string;
  left: number;
  seconds: number;
}

/** Reassembles the multi-part code telegrams of one line. */
export class PartAssembler {
  readonly #unfinished = new Map<string, Unfinished>();
  readonly #onLost: (reason: Localized) => void;

  constructor(onLost: (reason: Localized) => void) {
    this.#onLost = onLost;
  }

  /** The whole telegram, or null while parts are missing. Test and drill parts are never joined to real ones. */
  add(text: string, { test, drill }: Bch): string | null {
    const match = START.exec(text);
    if (!match) return text;
    const [start, lead, kind = '', count = '1', flag] = match;
    const key = [...kind.split(/\s+/), test, drill].join();
    const [left, isLast] = [Number.parseInt(count, 36), flag === '1'];
    const body = text.slice(start.length);
    const isFirst = FIRST_PART.test(body);
    const earlier = isFirst ? undefined : this.#unfinished.get(key);
    if (!earlier && isLast) return text;
    if (!earlier && !isFirst)
      throw new InputError({
        ja: '分割電文の続きが、先頭の部分なしで届きました。',
        en: 'A part of a telegram came without its first part.',
      });

    if (isFirst) this.#giveUp(key);
    this.#unfinished.delete(key);
    if (earlier && left !== earlier.left - 1)
      throw new InputError({ ja: '分割電文の一部が欠けています。', en: 'A part of a telegram is missing.' });
    const joined = (earlier?.text ?? `${lead}C11`) + body;
    if (joined.length > UNPACKED_LIMIT)
      throw new InputError({
        ja: `分割電文の合計が ${UNPACKED_LIMIT} 文字を超えています。`,
        en: `The parts come to over ${UNPACKED_LIMIT} characters.`,
      });
    if (isLast) return joined;
    const [oldest] = this.#unfinished.keys();
    if (oldest && this.#unfinished.size >= MAX_UNFINISHED) this.#giveUp(oldest);
    this.#unfinished.set(key, { text: joined.replace(TERMINATOR, '').trimEnd(), left, seconds: 0 });
    return null;
  }

  tick(): void {
    for (const [key, unfinished] of this.#unfinished) if (++unfinished.seconds > TIMEOUT_SECONDS) this.#giveUp(key);
  }

  #giveUp(key: string): void {
    if (this.#unfinished.delete(key))
      this.#onLost({ ja: '分割電文の続きが届きませんでした。', en: 'The rest of a telegram in parts never came.' });
  }
}
