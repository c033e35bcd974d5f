import type { StyleImageMetadata } from 'maplibre-gl';
import type { Tone } from '../../shared/report.ts';
import { coastColour, coastWidth, TONE_COLOURS, type ToneColours } from './alert-colours.ts';
import type { Picture } from './image-names.ts';
import { HOLLOW, type Palette } from './palette.ts';
import { frontStrokes } from './wave-fronts.ts';

interface Look extends ToneColours {
  drill: boolean;
  palette: Palette;
  tone: Tone;
}

interface Painter {
  /** The side of the square image, in CSS pixels. It is painted with the origin at its centre. */
  size: number;
  paint(context: CanvasRenderingContext2D, look: Look): void;
}

const PIXEL_RATIO = 2;
const RIM = '#ffffff';
const SHADOW = 'rgb(0 0 0 / 55%)';
const PLATE = { size: 24, corner: 7 };

const circle = (radius: number): string =>
  `M${-radius} 0a${radius} ${radius} 0 1 0 ${2 * radius} 0a${radius} ${radius} 0 1 0 ${-2 * radius} 0Z`;

function stroke(
  context: CanvasRenderingContext2D,
  path: string,
  colour: string,
  width: number,
  dash: number[] = [],
): void {
  context.strokeStyle = colour;
  context.lineWidth = width;
  context.setLineDash(dash);
  context.stroke(new Path2D(path));
}

function fill(context: CanvasRenderingContext2D, path: string, colour: string): void {
  context.fillStyle = colour;
  context.fill(new Path2D(path));
}

/** Solid with a white rim when real; pale with a dashed rim in a drill. */
function body(context: CanvasRenderingContext2D, path: string, look: Look, rim = 2): void {
  if (look.drill) {
    stroke(context, path, look.palette.halo, rim + 2);
    fill(context, path, look.palette.halo);
    fill(context, path, `${look.fill}66`);
    stroke(context, path, look.palette.ink, rim * 0.8, [3, 2.5]);
    return;
  }
  stroke(context, path, SHADOW, 2 * rim + 1.5);
  stroke(context, path, RIM, 2 * rim);
  fill(context, path, look.fill);
}

const plain = (size: number, path: string, rim?: number): Painter => ({
  size,
  paint: (context, look) => body(context, path, look, rim),
});

const badge = (path: string, sign: string): Painter => ({
  size: 38,
  paint(context, look) {
    body(context, path, look);
    context.lineCap = 'round';
    stroke(context, sign, look.drill ? look.palette.ink : look.ink, 2.2);
  },
});

const KEY_SIZE = 24;

const areaKey: Painter = {
  size: KEY_SIZE,
  paint(context, look) {
    const square = 'M-9-8H9V8H-9Z';
    if (look.drill) stroke(context, 'M-9 0-1-8M-9 8 7-8M-1 8 9-2', look.fill, 2);
    else fill(context, square, look.fill);
    stroke(context, square, look.drill ? look.fill : look.palette.casing, look.drill ? 2 : 0.75);
  },
};

const coastKey: Painter = {
  size: KEY_SIZE,
  paint(context, look) {
    const [path, width] = ['M-6 2-2-2 2 2 6-2', coastWidth(look.tone) * 0.7];
    context.lineCap = 'round';
    stroke(context, path, look.drill ? HOLLOW : look.palette.casing, width + 2);
    stroke(context, path, coastColour(look.tone, look.drill), width);
    if (look.drill) stroke(context, path, look.palette.halo, width / 2);
  },
};

const lineKey = (path: string, arrows = ''): Painter => ({
  size: KEY_SIZE,
  paint(context, look) {
    fill(context, path, `${look.fill}44`);
    stroke(context, path, look.drill ? HOLLOW : look.palette.casing, 4);
    stroke(context, path, look.fill, 2.5, look.drill ? [3, 2] : []);
    fill(context, arrows, look.palette.ink);
  },
});

const frontKey = (wave: 'p' | 's'): Painter => ({
  size: KEY_SIZE,
  paint(context, look) {
    for (const line of frontStrokes(wave, look.fill, look.drill, look.palette))
      stroke(context, 'M-10 4Q0-8 10 4', ...line);
  },
});

const PAINTERS: Readonly<Record<Picture, Painter>> = {
  'area-key': areaKey,
  'coast-key': coastKey,
  'ring-key': lineKey('M-10 0a10 7 0 1 0 20 0a10 7 0 1 0-20 0Z'),
  'leave-key': lineKey(circle(5), 'M12 0 8-3V3ZM-12 0-8-3V3ZM0 12-3 8H3ZM0-12-3-8H3Z'),
  'head-to-key': lineKey(circle(10), 'M2 0 7-3V3ZM-2 0-7-3V3ZM0 2-3 7H3ZM0-2-3-7H3Z'),
  'p-key': frontKey('p'),
  's-key': frontKey('s'),
  'track-key': lineKey('M-10 5 10-5'),
  epicentre: plain(40, 'M0-5 10-15 15-10 5 0 15 10 10 15 0 5-10 15-15 10-5 0-15-10-10-15Z', 2.5),
  volcano: badge('M-4-12H4L15 12H-15Z', 'M-5 0-2.5 3 0 0 2.5 3 5 0'),
  typhoon: badge(circle(14), `${circle(4.5)}M-4.5 0Q-5-8 4-9M4.5 0Q5 8-4 9`),
  hazard: badge('M0-15 15 0 0 15-15 0Z', 'M0-7V2M0 6.5V7'),
  refuge: badge('M-12-12H12V12H-12Z', 'M-7 0 0-7 7 0M-5-1V7H5V-1'),
  // Small and rimless, because some marine warnings are in force on most days.
  marine: {
    size: 22,
    paint(context, look) {
      if (look.drill) body(context, circle(9), look, 1.5);
      else fill(context, circle(9), look.fill);
      context.lineCap = 'round';
      stroke(context, 'M-5-2Q-2.5-5 0-2T5-2M-5 3Q-2.5 0 0 3T5 3', look.drill ? look.palette.ink : look.ink, 1.5);
    },
  },
  dot: plain(20, circle(6), 1.25),
  // A ring runs anticlockwise, so along it "up" in the image is inwards.
  'head-to': plain(44, 'M0-18 8-9H3V-1H-3V-9H-8Z', 1.25),
  leave: plain(44, 'M0 18 8 9H3V1H-3V9H-8Z', 1.25),
  hatch: { size: 8, paint: (context, look) => stroke(context, 'M-8 8 8-8M-8 0 0-8M0 8 8 0', look.fill, 2) },
  plate: {
    size: PLATE.size,
    paint(context, look) {
      const path = 'M-6-11H6Q11-11 11-6V6Q11 11 6 11H-6Q-11 11-11 6V-6Q-11-11-6-11Z';
      fill(context, path, look.drill ? look.palette.halo : look.fill);
      stroke(context, path, look.drill ? look.fill : RIM, look.drill ? 2 : 1.5);
    },
  },
  site: {
    size: 26,
    paint(context, { palette }) {
      stroke(context, circle(8), palette.halo, 6);
      stroke(context, circle(8), palette.ink, 2.5);
      fill(context, circle(5), palette.halo);
      fill(context, circle(3.5), palette.ink);
    },
  },
};

/** A label's background plate stretches with its text, except at the corners. */
function plateStretch(): Partial<StyleImageMetadata> {
  const [from, to] = [PLATE.corner * PIXEL_RATIO, (PLATE.size - PLATE.corner) * PIXEL_RATIO];
  return { stretchX: [[from, to]], stretchY: [[from, to]], content: [from, from / 2, to, to + from / 2] };
}

/** Paints the image for a name from `imageName`, so no sprite sheet is needed. */
export function paintImage(name: string, palette: Palette): [ImageData, Partial<StyleImageMetadata>] | undefined {
  const [picture, tone, mode] = name.split(' ') as [Picture, Tone, string];
  const { size, paint } = PAINTERS[picture];
  const side = size * PIXEL_RATIO;
  const context = Object.assign(document.createElement('canvas'), { width: side, height: side }).getContext('2d', {
    willReadFrequently: true,
  });
  if (!context) return undefined;
  context.setTransform(PIXEL_RATIO, 0, 0, PIXEL_RATIO, side / 2, side / 2);
  context.lineJoin = 'round';
  paint(context, { ...TONE_COLOURS[tone], drill: mode === 'drill', palette, tone });
  return [
    context.getImageData(0, 0, side, side),
    { pixelRatio: PIXEL_RATIO, ...(picture === 'plate' && plateStretch()) },
  ];
}
