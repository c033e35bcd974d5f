const FAMILY = 'Noto Sans JP Variable';

/** MapLibre takes the weight from the first name of the list, and then falls through to the real family. */
export const MEDIUM = ['Medium', FAMILY];
export const BOLD = ['Bold', FAMILY];

/**
 * The font loads in slices on demand, and MapLibre caches each glyph as first drawn, so await this before
 * adding text to the map. If the font fails to load, the system font is used.
 */
export async function loadGlyphs(texts: readonly string[]): Promise<void> {
  const characters = [...new Set(texts.join(''))].join('');
  await Promise.allSettled([document.fonts.load(`16px "${FAMILY}"`, characters)]);
}
