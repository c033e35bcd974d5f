import type { Position as Point } from 'geojson';
import { between, edgesOf, kmBetween, kmToLines, type Line, least, linesOf, roundedLine } from './geometry.ts';
import type { Land } from './japan.ts';
import type { JmaArea } from './reference.ts';

/** A longer edge whose ends lie in different zones is halved, so that zones meet where JMA's do. */
const SHORTEST_EDGE_KM = 0.5;
/** A shore further than this from every zone is a remote islet, which nearness cannot place. */
const FURTHEST_KM = 40;

/** The edges of the land that no two prefectures share, each labelled with the nearest of JMA's tsunami zones. */
export function tsunamiCoasts(land: Land[], jmaZones: JmaArea[]) {
  const zones = jmaZones
    .filter(({ code }) => code > 0)
    .map(({ code, geometry }) => ({ code, jmaLines: linesOf(geometry), lines: [] as Line[] }));
  const zoneAt = (point: Point) => {
    const { item, value } = least(zones, ({ jmaLines }) => kmToLines(point, jmaLines));
    return value <= FURTHEST_KM ? item : undefined;
  };

  const label = (from: Point, to: Point): void => {
    const zone = zoneAt(from);
    if (zone !== zoneAt(to) && kmBetween(from, to) > SHORTEST_EDGE_KM) {
      const middle = between(from, to, 0.5);
      label(from, middle);
      label(middle, to);
      return;
    }
    const line = zone?.lines.at(-1);
    if (line && `${line.at(-1)}` === `${from}`) line.push(to);
    else zone?.lines.push([from, to]);
  };

  const edges = land.flatMap(({ polygon }) => polygon.flatMap(edgesOf));
  const forwards = new Set(edges.map(String));
  for (const [from, to] of edges) if (!forwards.has(`${[to, from]}`)) label(from, to);

  return zones
    .map(({ code, lines }) => ({ code, lines: lines.map((line) => roundedLine(line, 3)).filter((l) => l.length > 1) }))
    .sort((a, b) => a.code - b.code);
}
