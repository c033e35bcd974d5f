import type { Localized } from '../../../shared/language.ts';
import { isValidPage, NANKAI_PAGE_BYTES } from './dcr/nankai.ts';
import type { Report } from './decode.ts';

type Page = Report<'nankai'>;

const isPage = (report: Report): report is Page => report.kind === 'nankai';

export interface NankaiText {
  /** Japanese as broadcast, with an ellipsis for each run of pages not yet received. */
  text: string;
  pagesHeard: number;
  pageCount: number;
}

/** A key for a page's bulletin, since pages carry no bulletin id. */
export const nankaiBulletinOf = ({ fields }: Page): string =>
  [
    ...Object.values(fields.reportTime),
    fields.reportClass,
    fields.informationType,
    fields.serial,
    fields.pageCount,
  ].join();

const UTF_8 = new TextDecoder();

const sameBytes = (a: readonly number[], b: readonly number[]): boolean => a.every((byte, index) => byte === b[index]);

/** Collects the pages of one bulletin, in any order. */
export class NankaiPages {
  readonly #pages = new Map<number, readonly number[]>();
  #pageCount = 0;
  #assembled: NankaiText | null = null;

  add({ fields }: Page): this {
    if (fields.pageCount !== this.#pageCount) this.#assembled = null;
    this.#pageCount = fields.pageCount;
    if (!isValidPage(fields)) return this;
    const earlier = this.#pages.get(fields.page);
    if (earlier && sameBytes(earlier, fields.text)) return this;
    // Different bytes for the same page mean that the text was replaced, so discard the old pages.
    if (earlier) this.#pages.clear();
    this.#assembled = null;
    this.#pages.set(fields.page, fields.text);
    return this;
  }

  assemble(): NankaiText {
    this.#assembled ??= this.#join();
    return this.#assembled;
  }

  #join(): NankaiText {
    // A character can straddle two pages, so bytes are joined first and decoded a run at a time.
    const runs: number[][] = [[]];
    for (let page = 1; page <= this.#pageCount; page++) {
      const bytes = this.#pages.get(page);
      if (bytes) runs.at(-1)?.push(...bytes);
      else if (page === 1 || this.#pages.has(page - 1)) runs.push([]);
    }
    const text = runs
      .map((bytes) => UTF_8.decode(Uint8Array.from(bytes)))
      .join('…')
      .replace(/\uFFFD*…\uFFFD*/g, '…')
      // Strip padding and terminal control characters.
      .replace(/(?!\n)\p{Cc}/gu, '');
    return { text, pagesHeard: this.#pages.size, pageCount: this.#pageCount };
  }
}

const BULLETINS_KEPT = 16;

/** Assembles texts from a stream in which several bulletins may interleave. */
export class NankaiAssembler {
  /** The latest first. Reordering a Map for each page would pile up garbage that only a full collection frees. */
  #bulletins: { key: string; pages: NankaiPages }[] = [];

  add(page: Page): NankaiText {
    const key = `${page.time}/${nankaiBulletinOf(page)}`;
    const bulletin = this.#bulletins.find((known) => known.key === key) ?? { key, pages: new NankaiPages() };
    this.#bulletins = [bulletin, ...this.#bulletins.filter((other) => other !== bulletin)].slice(0, BULLETINS_KEPT);
    return bulletin.pages.add(page).assemble();
  }
}

export function nankaiNotice({ text, pagesHeard, pageCount }: NankaiText): Localized {
  if (pagesHeard === pageCount) return { ja: text, en: `Text, broadcast in Japanese only:\n${text}` };
  return {
    ja: `本文（${pageCount}ページ中${pagesHeard}ページを受信）:\n${text}`,
    en: `Text, broadcast in Japanese only (${pagesHeard} of ${pageCount} pages heard):\n${text}`,
  };
}

/** The text of the bulletin that `page` belongs to, from those of its pages that were received. */
export function joinNankaiPages(page: Report, received: readonly Report[]): Localized {
  const pages = new NankaiPages();
  for (const other of received) {
    if (isPage(page) && isPage(other) && nankaiBulletinOf(other) === nankaiBulletinOf(page)) pages.add(other);
  }
  return nankaiNotice(pages.assemble());
}

/** Cuts a text into the bytes of its pages, for the encoder. */
export function nankaiPagesOf(text: string): number[][] {
  const bytes = [...new TextEncoder().encode(text)];
  return Array.from({ length: Math.ceil(bytes.length / NANKAI_PAGE_BYTES) }, (_, page) =>
    bytes.slice(page * NANKAI_PAGE_BYTES, (page + 1) * NANKAI_PAGE_BYTES),
  );
}
