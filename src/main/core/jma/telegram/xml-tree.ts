import { parseXml, XmlElement, XmlError } from '@rgrove/parse-xml';
import { InputError, messageOf } from '../../../base/errors.ts';

const MAX_XML_CHARACTERS = 1_000_000;
const MAX_XML_DEPTH = 32;

/** A comment, CDATA section or instruction; the start of a declaration; or a tag. */
const MARKUP = /<!--.*?(?:-->|$)|<!\[CDATA\[.*?(?:\]\]>|$)|<\?.*?(?:\?>|$)|<!|<(?:[^<>"']|"[^"<]*"|'[^'<]*')*>/gs;

/** The parser recurses, so depth is measured before it runs. */
function checkLimits(text: string): void {
  if (text.length > MAX_XML_CHARACTERS)
    throw new InputError({
      ja: `XML が ${MAX_XML_CHARACTERS} 文字を超えています。`,
      en: `The XML is longer than ${MAX_XML_CHARACTERS} characters.`,
    });
  let depth = 0;
  for (const [markup] of text.matchAll(MARKUP)) {
    if (markup === '<!')
      throw new InputError({
        ja: 'XML に、電文には不要な DOCTYPE などの宣言があります。',
        en: 'The XML has a DOCTYPE or another declaration, which no telegram needs.',
      });
    if (markup.startsWith('</')) depth--;
    else if (!/^<[!?]/.test(markup) && !markup.endsWith('/>')) depth++;
    if (depth > MAX_XML_DEPTH)
      throw new InputError({
        ja: `XML の入れ子が ${MAX_XML_DEPTH} 段を超えています。`,
        en: `The XML is nested deeper than ${MAX_XML_DEPTH} elements.`,
      });
  }
}

export function readXmlRoot(text: string): XmlElement | undefined {
  checkLimits(text);
  try {
    return parseXml(text).root ?? undefined;
  } catch (error) {
    const place = error instanceof XmlError ? `（${error.line} 行 ${error.column} 列）` : '';
    throw new InputError({
      ja: `XML の構文が正しくありません${place}。`,
      en: `The XML is not well formed: ${messageOf(error).split('\n')[0]?.slice(0, 200)}`,
    });
  }
}

/** The elements at a path such as `Pref/Area`, whatever their namespace prefixes and their order among siblings. */
export function all(from: XmlElement | undefined, path: string): XmlElement[] {
  let found = from ? [from] : [];
  for (const name of path.split('/')) {
    found = found
      .flatMap(({ children }) => children)
      .filter((node): node is XmlElement => node instanceof XmlElement && node.name.split(':').at(-1) === name);
  }
  return found;
}

export const first = (from: XmlElement | undefined, path: string): XmlElement | undefined => all(from, path)[0];

export const textAt = (from: XmlElement | undefined, path: string): string | undefined =>
  first(from, path)?.text.trim();
