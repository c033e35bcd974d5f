import type { SkySatellite } from '../../../shared/health-api.ts';

export interface Point {
  x: number;
  y: number;
}

/** From the zenith to the horizon, in the plot's units. */
export const RADIUS = 150;
export const LABEL = { width: 54, height: 16 };
const MARK = 18;

/** North is up and east is right, as on a map. */
export function pointAt({ elevation, azimuth }: Pick<SkySatellite, 'elevation' | 'azimuth'>): Point {
  const distance = (RADIUS * (90 - elevation)) / 90;
  const angle = (azimuth * Math.PI) / 180;
  return { x: distance * Math.sin(angle), y: -distance * Math.cos(angle) };
}

/** The centre of a label for each mark. QZSS satellites are often close together, so labels avoid what is there. */
export function labelPoints(marks: Point[]): Point[] {
  const taken = marks.map((mark) => ({ ...mark, width: MARK, height: MARK }));
  const isFree = ({ x, y }: Point): boolean =>
    Math.abs(x) + LABEL.width / 2 <= RADIUS + MARK &&
    taken.every(
      (box) =>
        Math.abs(x - box.x) >= (LABEL.width + box.width) / 2 || Math.abs(y - box.y) >= (LABEL.height + box.height) / 2,
    );
  const [across, down] = [(LABEL.width + MARK) / 2 + 1, (LABEL.height + MARK) / 2 + 1];
  return marks.map(({ x, y }) => {
    const beside = [0, -down, down].flatMap((dy) => [across, -across].map((dx) => ({ x: x + dx, y: y + dy })));
    const below = { x, y: y + down };
    const point = [...beside.slice(0, 2), { x, y: y - down }, below, ...beside.slice(2)].find(isFree) ?? below;
    taken.push({ ...point, ...LABEL });
    return point;
  });
}
