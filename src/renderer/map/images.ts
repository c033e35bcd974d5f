import type { StyleImageMetadata } from 'maplibre-gl';
import type { Tone } from '../../shared/report.ts';
import type { Picture } from './image-names.ts';
import { HOLLOW, type Palette } from './palette.ts';
import { coastColour, coastWidth, TONE_COLOURS, type ToneColours } from './tones.ts';
import { frontStrokes } from './wave-fronts.ts';

interface Look extends ToneColours {
  drill: boolean;
  palette: Palette;
  tone: Tone;
}

interface Painter {
  /** The side of the square image, in CSS pixels. It is painted with the origin at its centre. */
  size: number;
  paint(pen: CanvasRenderingContext2D, look: Look): void;
}

const PIXEL_RATIO = 2;
const RIM = '#ffffff';
const SHADOW = 'rgb(0 0 0 / 55%)';
const PLATE = { size: 24, corner: 7 };

const circle = (radius: number): string =>
  `M${-radius} 0a${radius} ${radius} 0 1 0 ${2 * radius} 0a${radius} ${radius} 0 1 0 ${-2 * radius} 0Z`;

function stroke(pen: CanvasRenderingContext2D, path: string, colour: string, width: number, dash: number[] = []): void {
  pen.strokeStyle = colour;
  pen.lineWidth = width;
  pen.setLineDash(dash);
  pen.stroke(new Path2D(path));
}

function fill(pen: CanvasRenderingContext2D, path: string, colour: string): void {
  pen.fillStyle = colour;
  pen.fill(new Path2D(path));
}

/** Solid with a white rim when real; pale with a dashed rim in a drill. */
function body(pen: CanvasRenderingContext2D, path: string, look: Look, rim = 2): void {
  if (look.drill) {
    stroke(pen, path, look.palette.halo, rim + 2);
    fill(pen, path, look.palette.halo);
    fill(pen, path, `${look.fill}66`);
    stroke(pen, path, look.palette.ink, rim * 0.8, [3, 2.5]);
    return;
  }
  stroke(pen, path, SHADOW, 2 * rim + 1.5);
  stroke(pen, path, RIM, 2 * rim);
  fill(pen, path, look.fill);
}

const plain = (size: number, path: string, rim?: number): Painter => ({
  size,
  paint: (pen, look) => body(pen, path, look, rim),
});

const badge = (path: string, sign: string): Painter => ({
  size: 38,
  paint(pen, look) {
    body(pen, path, look);
    pen.lineCap = 'round';
    stroke(pen, sign, look.drill ? look.palette.ink : look.ink, 2.2);
  },
});

const KEY_SIZE = 24;

const areaKey: Painter = {
  size: KEY_SIZE,
  paint(pen, look) {
    const square = 'M-9-8H9V8H-9Z';
    if (look.drill) stroke(pen, 'M-9 0-1-8M-9 8 7-8M-1 8 9-2', look.fill, 2);
    else fill(pen, square, look.fill);
    stroke(pen, square, look.drill ? look.fill : look.palette.casing, look.drill ? 2 : 0.75);
  },
};

const coastKey: Painter = {
  size: KEY_SIZE,
  paint(pen, look) {
    const [path, width] = ['M-6 2-2-2 2 2 6-2', coastWidth(look.tone) * 0.7];
    pen.lineCap = 'round';
    stroke(pen, path, look.drill ? HOLLOW : look.palette.casing, width + 2);
    stroke(pen, path, coastColour(look.tone, look.drill), width);
    if (look.drill) stroke(pen, path, look.palette.halo, width / 2);
  },
};

const lineKey = (path: string, arrows = ''): Painter => ({
  size: KEY_SIZE,
  paint(pen, look) {
    fill(pen, path, `${look.fill}44`);
    stroke(pen, path, look.drill ? HOLLOW : look.palette.casing, 4);
    stroke(pen, path, look.fill, 2.5, look.drill ? [3, 2] : []);
    fill(pen, arrows, look.palette.ink);
  },
});

const frontKey = (wave: 'p' | 's'): Painter => ({
  size: KEY_SIZE,
  paint(pen, look) {
    for (const line of frontStrokes(wave, look.fill, look.drill, look.palette)) stroke(pen, 'M-10 4Q0-8 10 4', ...line);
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
  // Small and rimless, because some marine warnings are in force on most days.
  marine: {
    size: 22,
    paint(pen, look) {
      if (look.drill) body(pen, circle(9), look, 1.5);
      else fill(pen, circle(9), look.fill);
      pen.lineCap = 'round';
      stroke(pen, 'M-5-2Q-2.5-5 0-2T5-2M-5 3Q-2.5 0 0 3T5 3', look.drill ? look.palette.ink : look.ink, 1.5);
    },
  },
  dot: plain(20, circle(6), 1.25),
  // A ring runs anticlockwise, so along it "up" in the image is inwards.
  'head-to': plain(44, 'M0-18 8-9H3V-1H-3V-9H-8Z', 1.25),
  leave: plain(44, 'M0 18 8 9H3V1H-3V9H-8Z', 1.25),
  hatch: { size: 8, paint: (pen, look) => stroke(pen, 'M-8 8 8-8M-8 0 0-8M0 8 8 0', look.fill, 2) },
  plate: {
    size: PLATE.size,
    paint(pen, look) {
      const path = 'M-6-11H6Q11-11 11-6V6Q11 11 6 11H-6Q-11 11-11 6V-6Q-11-11-6-11Z';
      fill(pen, path, look.drill ? look.palette.halo : look.fill);
      stroke(pen, path, look.drill ? look.fill : RIM, look.drill ? 2 : 1.5);
    },
  },
  site: {
    size: 26,
    paint(pen, { palette }) {
      stroke(pen, circle(8), palette.halo, 6);
      stroke(pen, circle(8), palette.ink, 2.5);
      fill(pen, circle(5), palette.halo);
      fill(pen, circle(3.5), palette.ink);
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
  const pen = Object.assign(document.createElement('canvas'), { width: side, height: side }).getContext('2d', {
    willReadFrequently: true,
  });
  if (!pen) return undefined;
  pen.setTransform(PIXEL_RATIO, 0, 0, PIXEL_RATIO, side / 2, side / 2);
  pen.lineJoin = 'round';
  paint(pen, { ...TONE_COLOURS[tone], drill: mode === 'drill', palette, tone });
  return [pen.getImageData(0, 0, side, side), { pixelRatio: PIXEL_RATIO, ...(picture === 'plate' && plateStretch()) }];
}
