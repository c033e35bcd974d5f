/** What a Japanese input method types for these keys. After a Japanese letter they are part of the text. */
const KEYS: Readonly<Record<string, string>> = { ー: '-', '。': '.', '、': ',', '・': '/', '「': '[', '」': ']' };
const KEY_OUTSIDE_JAPANESE = /(?<![\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Han}]ー?)[ー。、・「」]/gu;
const FULL_WIDTH = /[\uff01-\uff5e\u3000]/g;
const DASHES = /[\u2010-\u2015\u2212\uff70]/g;

/** Turns full-width digits, letters and punctuation into ASCII. Japanese words stay as they are. */
export const halfWidth = (text: string): string =>
  text
    .replace(FULL_WIDTH, (character) => character.normalize('NFKC'))
    .replace(DASHES, '-')
    .replace(KEY_OUTSIDE_JAPANESE, (character) => KEYS[character] ?? character);

const DECIMAL = /^[-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?$/i;
/** A comma anywhere else may be meant as a decimal point, so it is not guessed at. */
const THOUSANDS = /^[-+]?[1-9]\d{0,2}(?:,\d{3})+(?:\.\d*)?$/;

/** Parses a typed number of either width, or returns null. */
export function readNumber(text: string): number | null {
  const plain = halfWidth(text).trim();
  const digits = THOUSANDS.test(plain) ? plain.replaceAll(',', '') : plain;
  return DECIMAL.test(digits) && Number.isFinite(Number(digits)) ? Number(digits) : null;
}
