export type Box = [left: number, top: number, right: number, bottom: number];

/** Finds an object's bounds by binary search on a hit test, which is all that MapLibre offers for placed labels. */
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
