import type { Map as MapLibre } from 'maplibre-gl';
import { EARTH_RADIUS_KM, type LonLat, longitudeNear, RADIANS, type ShownMark } from '../../shared/geography.ts';
import { SECOND } from '../../shared/time.ts';
import { TONE_COLOURS } from './alert-colours.ts';
import { HOLLOW, type Palette } from './palette.ts';
import type { Box } from './screen-box.ts';

export type Fronts = Extract<ShownMark, { type: 'fronts' }>;
type Stroke = [colour: string, width: number, dash: number[]];

const RING_STEPS = 180;
const FRAME_MS = 66;

/** The line styles of a front, in drawing order. The legend uses them too. P is thin and dotted; S is thick, and hollow in an exercise. */
export function frontStrokes(wave: 'p' | 's', colour: string, drill: boolean, palette: Palette): Stroke[] {
  if (wave === 'p') {
    return [
      [palette.halo, 4, []],
      [palette.ink, 2, [3, 3]],
    ];
  }
  const core: Stroke[] = drill ? [[palette.halo, 2, []]] : [];
  return [[drill ? HOLLOW : palette.casing, 7, []], [colour, 5, []], ...core];
}

/** Zero before the front reaches the surface and after its last second. */
function radiusAt(radii: readonly number[], seconds: number): number {
  const whole = Math.floor(seconds);
  const [from, to] = [radii[whole], radii[whole + 1]];
  return from === undefined || to === undefined ? 0 : from + (to - from) * (seconds - whole);
}

function ringAround([lon, lat]: LonLat, km: number): LonLat[] {
  const [arc, sinLat, cosLat] = [km / EARTH_RADIUS_KM, Math.sin(lat * RADIANS), Math.cos(lat * RADIANS)];
  return Array.from({ length: RING_STEPS }, (_, step) => {
    const bearing = (2 * Math.PI * step) / RING_STEPS;
    const sinTo = sinLat * Math.cos(arc) + cosLat * Math.sin(arc) * Math.cos(bearing);
    const east = Math.atan2(Math.sin(bearing) * Math.sin(arc) * cosLat, Math.cos(arc) - sinLat * sinTo);
    return [lon + east / RADIANS, Math.asin(sinTo) / RADIANS];
  });
}

export const endOf = ({ originAt, s }: Fronts): number => originAt + (s.length - 1) * SECOND;

/**
 * Animates the fronts on a canvas over the map, so that the map itself is not redrawn. The boxes from `findLabels` are
 * left clear. Returns a function that removes the fronts.
 */
export function animateFronts(
  map: MapLibre,
  fronts: readonly Fronts[],
  now: () => number,
  palette: Palette,
  findLabels: () => Box[],
) {
  let labels = findLabels();
  const canvas = Object.assign(document.createElement('canvas'), { className: 'alert-map-fronts', ariaHidden: 'true' });
  const context = canvas.getContext('2d');
  const draw = (): void => {
    if (!context) return;
    const { width, height, clientWidth } = map.getCanvas();
    if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
    context.reset();
    context.scale(width / clientWidth, width / clientWidth);
    for (const mark of [...fronts].reverse()) {
      const centre: LonLat = [longitudeNear(mark.point[0], map.getCenter().lng), mark.point[1]];
      for (const wave of ['p', 's'] as const) {
        const km = radiusAt(mark[wave], (now() - mark.originAt) / SECOND);
        if (km === 0) continue;
        context.beginPath();
        for (const { x, y } of ringAround(centre, km).map((point) => map.project(point))) context.lineTo(x, y);
        context.closePath();
        for (const [strokeStyle, lineWidth, dash] of frontStrokes(
          wave,
          TONE_COLOURS[mark.tone].fill,
          mark.drill,
          palette,
        )) {
          Object.assign(context, { strokeStyle, lineWidth }).setLineDash(dash);
          context.stroke();
        }
      }
    }
    if (map.isMoving()) return;
    for (const [left, top, right, bottom] of labels) context.clearRect(left, top, right - left, bottom - top);
  };
  const onIdle = (): void => {
    labels = findLabels();
  };
  map.on('idle', onIdle);
  map.getCanvasContainer().append(canvas);
  map.on('move', draw);
  const timer = window.setInterval(draw, matchMedia('(prefers-reduced-motion: reduce)').matches ? SECOND : FRAME_MS);
  draw();
  return (): void => {
    window.clearInterval(timer);
    map.off('move', draw);
    map.off('idle', onIdle);
    canvas.remove();
  };
}
