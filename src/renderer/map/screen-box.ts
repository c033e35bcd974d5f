export type Box = [left: number, top: number, right: number, bottom: number];

/** The bounds of something that can only be asked whether it touches a box, as is so of MapLibre's placed labels. */
export function boundsWithin(window: Box, touches: (box: Box) => boolean): Box | null {
  if (!touches(window)) return null;
  const edge = (side: 0 | 1 | 2 | 3): number => {
    const opposite = (side + 2) % 4;
    let [clear, touching] = [window[side], window[opposite] ?? 0];
    while (Math.abs(touching - clear) > 1) {
      const middle = (clear + touching) / 2;
      const strip: Box = [...window];
      strip[opposite] = middle;
      if (touches(strip)) touching = middle;
      else clear = middle;
    }
    return touching;
  };
  return [edge(0), edge(1), edge(2), edge(3)];
}
