import type { Feature, Geometry } from 'geojson';
import { type LonLat, longitudeNear, type ShownMark } from '../../shared/geography.ts';
import type { Language } from '../../shared/language.ts';
import { coastColour, coastWidth, TONE_COLOURS } from './alert-colours.ts';
import { boundsOf } from './extent.ts';
import { imageName } from './image-names.ts';
import { captionOf, type Placement, type Spot, spaced } from './label-placement.ts';
import { WORDS } from './labels.ts';
import { type Outlines, piecesOf } from './outlines.ts';
import { mixed, type Palette } from './palette.ts';

/** Each shape has its own map layers. */
export type Shape =
  | 'sea'
  | 'coast'
  | 'area'
  | 'area-islets'
  | 'wash'
  | 'line'
  | 'line-islets'
  | 'keep-clear'
  | 'arrows'
  | 'dot'
  | 'icon'
  | 'label';

interface Drawing {
  shape: Shape;
  geometry: Geometry;
  /** The width of a line or an islet, in pixels. */
  width?: number;
  colour?: string;
  image?: string;
  /** An icon's size, as a share of its image's. */
  scale?: number;
  /** The zoom at which a dot or an islet is replaced by the real shape. */
  untilZoom?: number;
  text?: string;
  placement?: Placement;
}

export type MarkProperties = Omit<Drawing, 'geometry'> & {
  alertId: string;
  drill: boolean;
  /** Higher is more severe. */
  order: number;
  /** The mark's type, with its outline's id, its symbol or its role. */
  drawn: string;
};

export interface MapContext {
  outlines: Outlines;
  palette: Palette;
  language: Language;
  placeLabel(at: LonLat): Spot;
}

type MarkOf<Type> = Extract<ShownMark, { type: Type }>;

const THIN_LINE = 3;
const REGION_LINE = 1.5;
const RING_WIDTH = 4.5;
const ISLET_PX = 7;
const KEEP_CLEAR_DEGREES = 0.1;
/** An ellipse narrower than this on the screen also gets a dot. */
const SMALLEST_ELLIPSE_PX = 16;
const WORLD_PX_AT_ZOOM_0 = 512;

const point = (coordinates: LonLat): Geometry => ({ type: 'Point', coordinates });
const points = (coordinates: LonLat[]): Geometry => ({ type: 'MultiPoint', coordinates });
const line = (coordinates: LonLat[]): Geometry => ({ type: 'LineString', coordinates });

const dots = (coordinates: LonLat[], mark: ShownMark): Drawing => ({
  shape: 'dot',
  geometry: points(coordinates),
  image: imageName('dot', mark),
});

function label(at: LonLat, words: string, placement: Placement, mark: ShownMark, context: MapContext): Drawing {
  return {
    shape: 'label',
    geometry: point(at),
    text: mark.drill ? `${(mark.tag ?? WORDS.drill)[context.language]} · ${words}` : words,
    colour: mark.drill ? context.palette.ink : TONE_COLOURS[mark.tone].ink,
    image: imageName('plate', mark),
    placement,
  };
}

/** A shape's centre, and the zoom above which the shape is more than `pixels` across. */
function centreMarker(shape: LonLat[], pixels: number): Pick<Drawing, 'geometry' | 'untilZoom'> {
  const [west, south, east, north] = boundsOf(shape);
  const degreesAcross = Math.max(east - west, north - south, 1e-6);
  return {
    geometry: point([(west + east) / 2, (south + north) / 2]),
    untilZoom: Math.log2((pixels * 360) / (WORLD_PX_AT_ZOOM_0 * degreesAcross)),
  };
}

function outline(mark: MarkOf<'outline'>, { outlines, palette }: MapContext): Drawing[] {
  const geometry = outlines.get(mark.id);
  if (!geometry) return [];
  if (mark.id.startsWith('marine:')) return [{ shape: 'sea', geometry }];
  const pieces = piecesOf(geometry);
  if (mark.id.startsWith('epicentre:'))
    return pieces.map((piece) => ({ shape: 'line', geometry: line(piece), width: REGION_LINE }));
  if (geometry.type === 'MultiLineString') {
    const look = { width: coastWidth(mark.tone), colour: coastColour(mark.tone, mark.drill) };
    const shore = points(pieces.flatMap((piece) => spaced(piece, KEEP_CLEAR_DEGREES)));
    return [
      { shape: 'coast', geometry, ...look },
      ...pieces.map((piece): Drawing => ({ shape: 'line-islets', ...centreMarker(piece, THIN_LINE), ...look })),
      { shape: 'keep-clear', geometry: shore, image: imageName('dot', mark) },
    ];
  }
  // Opaque, because two blended tones would look like a third. Softened, so that a coast of the same tone shows.
  const softening = mark.tone.startsWith('intensity') ? 0 : 0.22;
  const colour = mixed(TONE_COLOURS[mark.tone].fill, palette.land, softening);
  return [
    { shape: 'area', geometry, colour, image: imageName('hatch', mark) },
    ...pieces.map(
      (piece): Drawing => ({ shape: 'area-islets', ...centreMarker(piece, ISLET_PX), colour, width: ISLET_PX }),
    ),
  ];
}

function ellipse(mark: MarkOf<'ellipse'>, context: MapContext, marks: readonly ShownMark[]): Drawing[] {
  // The points that close a ring around a pole are not part of its edge.
  const atPole = mark.ring.findIndex(([, lat]) => Math.abs(lat) === 90);
  const edge = atPole < 0 ? mark.ring : mark.ring.slice(0, atPole);
  const drawings: Drawing[] = [
    { shape: 'wash', geometry: { type: 'Polygon', coordinates: [mark.ring] }, image: imageName('hatch', mark) },
    { shape: 'line', geometry: line(edge), width: RING_WIDTH },
    { shape: 'dot', ...centreMarker(edge, SMALLEST_ELLIPSE_PX), image: imageName('dot', mark) },
  ];
  if (mark.role === 'target') return drawings;

  const target = marks.find(
    (other): other is MarkOf<'ellipse'> =>
      other.alertId === mark.alertId && other.type === 'ellipse' && other.role === 'target',
  );
  const [at, placement] = captionOf(edge, mark.role, target?.ring);
  const arrows: Drawing[] =
    mark.role === 'keep-alert' ? [] : [{ shape: 'arrows', geometry: line(edge), image: imageName(mark.role, mark) }];
  return [...drawings, ...arrows, label(at, WORDS[mark.role][context.language], placement, mark, context)];
}

function track(mark: MarkOf<'track'>): Drawing[] {
  const path: LonLat[] = [];
  for (const [lon, lat] of mark.points) path.push([longitudeNear(lon, path.at(-1)?.[0] ?? lon), lat]);
  return [{ shape: 'line', geometry: line(path), width: THIN_LINE }, dots(path, mark)];
}

function symbol(mark: MarkOf<'symbol'>, context: MapContext, marks: readonly ShownMark[]): Drawing[] {
  const labelled = ([at, placement]: Spot) =>
    mark.label ? [label(at, mark.label[context.language], placement, mark, context)] : [];
  if (mark.symbol !== 'label') {
    const icon: Drawing = {
      shape: 'icon',
      geometry: point(mark.point),
      image: imageName(mark.symbol, mark),
      scale: mark.scale ?? 1,
    };
    return [icon, ...labelled([mark.point, 'around'])];
  }
  const isOnDot = marks.some(
    (other) => other.type === 'dots' && other.points.length === 1 && `${other.points[0]}` === `${mark.point}`,
  );
  return labelled(isOnDot ? [mark.point, 'beside'] : context.placeLabel(mark.point));
}

function drawnAs(mark: ShownMark): string {
  if (mark.type === 'outline') return `outline ${mark.id}`;
  if (mark.type === 'symbol') return `symbol ${mark.symbol}`;
  return mark.type === 'ellipse' && mark.role !== 'target' ? `ellipse ${mark.role}` : mark.type;
}

/** Converts marks, given most severe first, to features for the mark layers. */
export function markFeatures(marks: readonly ShownMark[], context: MapContext): Feature<Geometry, MarkProperties>[] {
  const drawingsOf = (mark: ShownMark): Drawing[] => {
    switch (mark.type) {
      case 'outline':
        return outline(mark, context);
      case 'dots':
        return [dots(mark.points, mark)];
      case 'ellipse':
        return ellipse(mark, context, marks);
      case 'track':
        return track(mark);
      case 'fronts':
        // Wave fronts are animated on a separate canvas.
        return [];
      case 'symbol':
        return symbol(mark, context, marks);
    }
  };
  return marks.flatMap((mark, index) =>
    drawingsOf(mark).map(({ geometry, ...drawing }) => ({
      type: 'Feature',
      geometry,
      properties: {
        colour: TONE_COLOURS[mark.tone].fill,
        ...drawing,
        alertId: mark.alertId,
        drill: mark.drill,
        order: marks.length - index,
        drawn: drawnAs(mark),
      },
    })),
  );
}
