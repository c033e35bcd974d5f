import type { Localized } from '../../../../shared/language.ts';

const MAX_RECORD_KB = 1024;
const MAX_DEPTH = 32;
const MAX_VALUES = 50_000;

export const NOT_AN_OBJECT = {
  ja: '"hex" などのメッセージを持つオブジェクトではありません',
  en: 'not an object with "hex" or another key that holds a message',
};
export const NOT_WHOLE = { ja: '完全な JSON オブジェクトではありません', en: 'not a whole JSON object' };
const TOO_LARGE = {
  ja: `JSON のオブジェクトが上限（${MAX_RECORD_KB} KiB、値 ${MAX_VALUES} 個、入れ子 ${MAX_DEPTH} 段）を超えています`,
  en: `the JSON object is past the limit of ${MAX_RECORD_KB} KiB, ${MAX_VALUES} values or ${MAX_DEPTH} levels`,
};

const OPENS_FEATURES = /"features"\s*:\s*$/;
const OPENS_COORDINATES = /"coordinates"\s*:\s*$/;
const KEY_LENGTH = 32;

/** `line` is where the record begins. */
export type JsonPiece = { line: number } & ({ text: string } | { problem: Localized });

interface OpenRecord {
  line: number;
  text: string;
  depth: number;
  values: number;
  /** The depth of the coordinates that are being passed over. */
  skippedDepth: number | null;
  isTooLarge: boolean;
}

/**
 * Cuts JSON into records: the objects at the top, in an array there, or in GeoJSON's `features`.
 * Line ends and indentation do not matter, and nothing large is ever parsed, so no file can hold up an alert.
 */
export class JsonSplitter {
  #line: number;
  #previous = '\n';
  #record: OpenRecord | null = null;
  #inString = false;
  #isEscaped = false;
  #inRemark = false;
  #inCollection = false;
  #lastStrayLine = 0;
  #pieces: JsonPiece[] = [];

  constructor(linesAbove: number) {
    this.#line = linesAbove + 1;
  }

  get isInRecord(): boolean {
    return this.#record !== null;
  }

  push(text: string): JsonPiece[] {
    let from = 0;
    const keep = (to: number): void => {
      const record = this.#record;
      if (record && record.skippedDepth === null && !record.isTooLarge) record.text += text.slice(from, to);
      if (record && record.text.length > MAX_RECORD_KB * 1024) record.isTooLarge = true;
      from = to;
    };
    for (let index = 0; index < text.length; index++) {
      const character = text.charAt(index);
      if (character === '\n' || character === '\r') this.#endLine(character);
      else if (this.#inString) {
        this.#inString = this.#isEscaped || character !== '"';
        this.#isEscaped = !this.#isEscaped && character === '\\';
      } else if (!this.#record || (character === '{' && this.#isAtLineStart)) {
        from = index;
        this.#readOutside(character);
      } else if (character === '"') this.#inString = true;
      else if (character === ',') this.#record.values++;
      else if (character === '{' || character === '[') {
        keep(index);
        this.#open(this.#record, character);
      } else if (character === '}' || character === ']') {
        keep(index + 1);
        this.#close(this.#record);
      }
      this.#previous = character;
    }
    keep(text.length);
    return this.#pieces.splice(0);
  }

  end(): JsonPiece[] {
    this.#abandon();
    return this.#pieces.splice(0);
  }

  get #isAtLineStart(): boolean {
    return this.#previous === '\n' || this.#previous === '\r';
  }

  #endLine(character: string): void {
    if (this.#inString) this.#abandon();
    this.#inRemark = false;
    if (character === '\r' || this.#previous !== '\r') this.#line++;
  }

  #abandon(): void {
    if (this.#record) this.#pieces.push({ line: this.#record.line, problem: NOT_WHOLE });
    this.#record = null;
    this.#inString = this.#isEscaped = false;
  }

  /** A brace at the start of a line begins a record, so one that was cut short costs only itself. */
  #readOutside(character: string): void {
    if (this.#inRemark || ' \t,[]}\ufeff\x1a'.includes(character)) return;
    if (character === '{') {
      this.#abandon();
      this.#record = { line: this.#line, text: '', depth: 1, values: 0, skippedDepth: null, isTooLarge: false };
    } else if (character === '#' || character === '`') this.#inRemark = true;
    // A collection may go on with keys of its own after its features.
    else if (!this.#inCollection && this.#lastStrayLine !== this.#line) {
      this.#lastStrayLine = this.#line;
      this.#pieces.push({ line: this.#line, problem: NOT_AN_OBJECT });
    }
  }

  #open(record: OpenRecord, bracket: string): void {
    if (++record.depth > MAX_DEPTH) record.isTooLarge = true;
    if (bracket !== '[' || record.skippedDepth !== null || record.isTooLarge) return;
    if (++record.values > MAX_VALUES) record.isTooLarge = true;
    const key = record.text.slice(-KEY_LENGTH);
    if (record.depth === 2 && OPENS_FEATURES.test(key)) {
      this.#record = null;
      this.#inCollection = true;
    } else if (OPENS_COORDINATES.test(key)) {
      record.text += 'null';
      record.skippedDepth = record.depth;
    }
  }

  #close(record: OpenRecord): void {
    if (record.depth-- === record.skippedDepth) [record.skippedDepth, record.values] = [null, 0];
    if (record.depth > 0) return;
    const { line, text, values, isTooLarge } = record;
    this.#pieces.push(isTooLarge || values > MAX_VALUES ? { line, problem: TOO_LARGE } : { line, text });
    this.#record = null;
  }
}
