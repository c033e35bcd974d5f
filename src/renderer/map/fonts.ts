const FAMILY = 'Noto Sans JP Variable';

/** MapLibre takes the weight from the first name of the list, and then falls through to the real family. */
export const MEDIUM = ['Medium', FAMILY];
export const BOLD = ['Bold', FAMILY];

/**
 * The font comes in slices that load on demand, and MapLibre keeps for good whatever glyph it draws first. So text
 * goes to the map only after this. If the font cannot load, the system's will do.
 */
export async function loadGlyphs(texts: readonly string[]): Promise<void> {
  const characters = [...new Set(texts.join(''))].join('');
  await Promise.allSettled([document.fonts.load(`16px "${FAMILY}"`, characters)]);
}
