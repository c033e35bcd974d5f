import { getNodeValue, type Node, type ParseError, parseTree, printParseErrorCode } from 'jsonc-parser';
import type { Localized } from '../../shared/language.ts';
import { InputError } from './errors.ts';

export function lineAndColumnOf(text: string, offset: number): Localized {
  const lines = text.slice(0, offset).split(/\r\n?|\n/);
  const column = (lines.at(-1)?.length ?? 0) + 1;
  return { ja: `${lines.length} 行 ${column} 列`, en: `line ${lines.length}, column ${column}` };
}

/** Parses JSON with comments and trailing commas. Errors never quote the text, which may hold a secret. */
export function jsonTreeOf(text: string, { ja, en }: Localized): Node {
  const errors: ParseError[] = [];
  let root: Node | undefined;
  try {
    root = parseTree(text, errors, { allowTrailingComma: true });
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    throw new InputError({ ja: `${ja}の入れ子が深すぎます。`, en: `${en} is nested too deeply.` });
  }
  const [first] = errors;
  if (root && !first) return root;
  if (!first || text.trim() === '') throw new InputError({ ja: `${ja}が空です。`, en: `${en} is empty.` });
  const cause = printParseErrorCode(first.error).replace(/\B[A-Z]/g, ' $&');
  const place = lineAndColumnOf(text, first.offset);
  throw new InputError({
    ja: `${ja}を JSON として読めません（${place.ja}）。`,
    en: `${en} is not JSON at ${place.en}: ${cause.toLowerCase()}.`,
  });
}

export function parseJson(text: string): unknown {
  try {
    // JSON.parse is faster, and handles every file that the monitor wrote itself.
    return JSON.parse(text);
  } catch {
    return getNodeValue(jsonTreeOf(text, { ja: 'ファイル', en: 'The file' }));
  }
}
