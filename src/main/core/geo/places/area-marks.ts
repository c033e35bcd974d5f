import type { LonLat, MapMark, MarkSymbol, OutlineId } from '../../../../shared/geography.ts';
import type { Tone } from '../../../../shared/report.ts';
import type { Area, AreaScheme, CodedArea } from '../../qzss/area.ts';
import { EPICENTRE_DISTRICTS } from './area-groups.ts';
import { areasOf, partsOf, weatherSubregions } from './area-parts.ts';
import { listedPointOf } from './area-points.ts';
import { type Boundaries, BUILT_IN_BOUNDARIES } from './boundaries.ts';
import { ellipseRing } from './ellipse.ts';
import { lonLat, middleOf } from './points.ts';

const SYMBOLS: Partial<Record<AreaScheme, MarkSymbol>> = {
  epicentre: 'epicentre',
  marine: 'marine',
  volcano: 'volcano',
};

const outlineIdOf = ({ scheme, code }: CodedArea): OutlineId => `${scheme}:${code}`;

/** Divides an area until each part has a boundary or cannot be divided. */
function drawableParts(area: CodedArea, boundaries: Boundaries): CodedArea[] {
  if (boundaries.has(outlineIdOf(area))) return [area];
  const subregions = area.scheme === 'weather' ? weatherSubregions(area.code) : [];
  if (subregions.length > 0 && subregions.every((part) => boundaries.has(outlineIdOf(part)))) return subregions;
  const parts = partsOf(area);
  return parts.length === 0 ? [area] : parts.flatMap((part) => drawableParts(part, boundaries));
}

/** The map marks for an area: its outline if we have one, else points. Empty for an unknown code. */
export function marksForArea(area: Area, tone: Tone, boundaries: Boundaries = BUILT_IN_BOUNDARIES): MapMark[] {
  if (area.scheme === 'ellipse') return [{ type: 'ellipse', ring: ellipseRing(area.ellipse), role: 'target', tone }];

  const marks: MapMark[] = [];
  const dots: LonLat[] = [];
  for (const part of drawableParts(area, boundaries)) {
    const id = outlineIdOf(part);
    const symbol = SYMBOLS[part.scheme];
    if (boundaries.has(id)) {
      marks.push({ type: 'outline', id, tone });
      // The outline of a marine area is faint, so its symbol stays.
      if (!symbol) continue;
    }
    const point = labelPointOf(part, boundaries);
    if (point && symbol) marks.push({ type: 'symbol', symbol, point, label: null, tone });
    else if (point) dots.push(point);
  }
  if (dots.length === 0) return marks;
  return [...marks, { type: 'dots', points: dots, tone, ...(area.scheme === 'pacific-coast' && { abroad: true }) }];
}

/** Where a label about an area belongs; for a tsunami zone, a point on its coast. */
export function labelPointOf(area: Area, boundaries: Boundaries = BUILT_IN_BOUNDARIES): LonLat | null {
  if (area.scheme === 'ellipse') return [area.ellipse.lon, area.ellipse.lat];

  const listed = listedPointOf(area);
  if (listed) return listed;
  const outline = boundaries.get(outlineIdOf(area));
  if (outline?.type === 'MultiLineString') return middleOf(outline.coordinates.flat().map(lonLat));

  const parts = area.scheme === 'epicentre' ? areasOf('eew', EPICENTRE_DISTRICTS[area.code]) : partsOf(area);
  return middleOf(parts.map((part) => labelPointOf(part, boundaries)).filter((point) => point !== null));
}
