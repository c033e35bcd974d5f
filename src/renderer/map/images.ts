import type { StyleImageMetadata } from 'maplibre-gl';
import type { MarkSymbol } from '../../shared/geography.ts';
import type { Tone } from '../../shared/report.ts';
import type { Palette } from './palette.ts';
import { TONE_COLOURS, type ToneColours } from './tones.ts';

type Picture = Exclude<MarkSymbol, 'label'> | 'dot' | 'hatch' | 'plate' | 'leave' | 'head-to' | 'site';

interface Look extends ToneColours {
  drill: boolean;
  palette: Palette;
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

export const imageName = (picture: Picture, { tone, drill }: { tone: Tone; drill: boolean }): string =>
  `${picture} ${tone} ${drill ? 'drill' : 'real'}`;

export const SITE_IMAGE = imageName('site', { tone: 'notice', drill: false });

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

const PAINTERS: Readonly<Record<Picture, Painter>> = {
  epicentre: plain(40, 'M0-5 10-15 15-10 5 0 15 10 10 15 0 5-10 15-15 10-5 0-15-10-10-15Z', 2.5),
  volcano: badge('M-4-12H4L15 12H-15Z', 'M-5 0-2.5 3 0 0 2.5 3 5 0'),
  typhoon: badge(circle(14), `${circle(4.5)}M-4.5 0Q-5-8 4-9M4.5 0Q5 8-4 9`),
  hazard: badge('M0-15 15 0 0 15-15 0Z', 'M0-7V2M0 6.5V7'),
  marine: badge(circle(12), 'M-7-3Q-3.5-7 0-3T7-3M-7 4Q-3.5 0 0 4T7 4'),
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

/** A plate grows with its text, but not at its corners. */
function plateStretch(): Partial<StyleImageMetadata> {
  const [from, to] = [PLATE.corner * PIXEL_RATIO, (PLATE.size - PLATE.corner) * PIXEL_RATIO];
  return { stretchX: [[from, to]], stretchY: [[from, to]], content: [from, from / 2, to, to + from / 2] };
}

/** Paints the image that `imageName` named. There is no sprite sheet to fetch. */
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
  paint(pen, { ...TONE_COLOURS[tone], drill: mode === 'drill', palette });
  return [pen.getImageData(0, 0, side, side), { pixelRatio: PIXEL_RATIO, ...(picture === 'plate' && plateStretch()) }];
}
