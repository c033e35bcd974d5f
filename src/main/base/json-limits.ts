import type { Localized } from '../../shared/language.ts';
import { InputError } from './errors.ts';

const MAX_DEPTH = 32;
/** Real GeoJSON, the densest JSON that the monitor reads, has an item every five or six bytes. */
export const ITEMS_PER_MB = 2 ** 18;

const THE_JSON: Localized = { ja: 'JSON ', en: 'The JSON' };

/** The index of the last character of the first match at or after `from`, or the text's length. */
function endOf(pattern: RegExp, text: string, from: number): number {
  pattern.lastIndex = from;
  return pattern.test(text) ? pattern.lastIndex - 1 : text.length;
}

const [QUOTE_OR_ESCAPE, LINE_END, COMMENT_END] = [/["\\]/g, /[\r\n]/g, /\*\//g];

function endOfString(text: string, start: number): number {
  let end = endOf(QUOTE_OR_ESCAPE, text, start + 1);
  while (text[end] === '\\') end = endOf(QUOTE_OR_ESCAPE, text, end + 2);
  return end;
}

/**
 * Throws an InputError if JSON, with or without comments, is nested too deeply or has too many items. Call it before
 * parsing: a parser takes up to a hundred times the text's size in memory, and holds up alerts while it runs.
 */
export function checkJsonLimits(text: string, maxItems: number, { ja, en }: Localized = THE_JSON): void {
  let [depth, items] = [0, 0];
  for (let index = 0; index < text.length; index++) {
    const character = text[index];
    if (character === '"') index = endOfString(text, index);
    else if (character === '/' && text[index + 1] === '/') index = endOf(LINE_END, text, index);
    else if (character === '/' && text[index + 1] === '*') index = endOf(COMMENT_END, text, index + 2);
    else if (character === ']' || character === '}') depth--;
    else if (character === '[' || character === '{' || character === ',') {
      if (character !== ',' && ++depth > MAX_DEPTH)
        throw new InputError({ ja: `${ja}の入れ子が深すぎます。`, en: `${en} is nested too deeply.` });
      if (++items > maxItems)
        throw new InputError({
          ja: `${ja}の要素が ${maxItems} 個を超えています。`,
          en: `${en} has more than ${maxItems} items.`,
        });
    }
  }
}

/** `JSON.parse` for text from a user or the network. */
export function parseLimitedJson(text: string, maxItems: number): unknown {
  checkJsonLimits(text, maxItems);
  return JSON.parse(text);
}
