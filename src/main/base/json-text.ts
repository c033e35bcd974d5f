import { applyEdits, getNodeValue, modify, type Node, parseTree, printParseErrorCode, visit } from 'jsonc-parser';
import type { Localized } from '../../shared/language.ts';
import { InputError } from './errors.ts';
import { checkJsonLimits, ITEMS_PER_MB } from './json-limits.ts';

const THE_FILE: Localized = { ja: 'ファイル', en: 'The file' };
const SYNTAX = { allowTrailingComma: true };

export function lineAndColumnOf(text: string, offset: number): Localized {
  const lines = text.slice(0, offset).split(/\r\n?|\n/);
  const column = (lines.at(-1)?.length ?? 0) + 1;
  return { ja: `${lines.length} 行 ${column} 列`, en: `line ${lines.length}, column ${column}` };
}

/** Stops at the first error. `parseTree` alone would go on, and collect one for each stray character. */
function checkSyntax(text: string, { ja, en }: Localized): void {
  const onError = (code: Parameters<typeof printParseErrorCode>[0], offset: number): never => {
    const cause = printParseErrorCode(code).replace(/\B[A-Z]/g, ' $&');
    const place = lineAndColumnOf(text, offset);
    throw new InputError({
      ja: `${ja}を JSON として読めません（${place.ja}）。`,
      en: `${en} is not JSON at ${place.en}: ${cause.toLowerCase()}.`,
    });
  };
  if (text.trim() !== '') visit(text, { onError }, SYNTAX);
}

/** Parses JSON with comments and trailing commas. Errors never quote the text, which may hold a secret. */
export function jsonTreeOf(text: string, name: Localized, maxItems = ITEMS_PER_MB): Node {
  checkJsonLimits(text, maxItems, name);
  checkSyntax(text, name);
  const root = parseTree(text, [], SYNTAX);
  if (!root) throw new InputError({ ja: `${name.ja}が空です。`, en: `${name.en} is empty.` });
  return root;
}

export function parseJson(text: string, maxItems: number): unknown {
  checkJsonLimits(text, maxItems, THE_FILE);
  try {
    // JSON.parse is faster, and handles every file that the monitor wrote itself.
    return JSON.parse(text);
  } catch {
    return getNodeValue(jsonTreeOf(text, THE_FILE, maxItems));
  }
}

/** Sets top-level keys in the text of a JSON object, and leaves its other keys and its comments as they are. */
export function withKeys(text: string, values: Record<string, unknown>, maxItems: number): string {
  const formattingOptions = { insertSpaces: true, tabSize: 2 };
  const edited = Object.entries(values).reduce(
    (current, [key, value]) => applyEdits(current, modify(current, [key], value, { formattingOptions })),
    text,
  );
  const wanted = JSON.stringify({ ...(parseJson(text, maxItems) as object), ...values }, null, 2);
  // Of a key that is given twice, the edit changes the first, but a parser takes the last.
  const isRight = JSON.stringify(parseJson(edited, maxItems), null, 2) === wanted;
  return isRight ? edited : `${wanted}\n`;
}
