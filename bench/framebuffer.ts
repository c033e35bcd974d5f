import { readFileSync } from 'node:fs';
import { join } from 'node:path';

/** Offsets in the header of the XWD file that Xvfb draws into. */
const HEADER = { size: 0, colourCount: 76 };
const COLOUR_ENTRY_BYTES = 12;
const PIXEL_BYTES = 4;
/** Looking at every pixel would take CPU from what is measured. */
const STRIDE = 37;

/** The share of the screen that has one of these `#rrggbb` colours. `folder` is Xvfb's `-fbdir`. */
export function shareOfScreen(folder: string, colours: readonly string[]): number {
  const image = readFileSync(join(folder, 'Xvfb_screen0'));
  const start = image.readUInt32BE(HEADER.size) + image.readUInt32BE(HEADER.colourCount) * COLOUR_ENTRY_BYTES;
  const wanted = colours.map((colour) => Number.parseInt(colour.slice(1), 16));
  let [looked, found] = [0, 0];
  for (let at = start; at + PIXEL_BYTES <= image.length; at += STRIDE * PIXEL_BYTES, looked++) {
    if (wanted.includes(image.readUIntLE(at, 3))) found++;
  }
  return found / looked;
}
