import type { LonLat, MapMark } from '../../../../shared/geography.ts';
import type { Tone } from '../../../../shared/report.ts';
import type { SiteView } from '../../../../shared/site.ts';
import { marksForArea } from '../../geo/places/area-marks.ts';
import { prefectureOrMembers } from '../../geo/places/area-parts.ts';
import type { Boundaries } from '../../geo/places/boundaries.ts';
import { MUNICIPALITY_PLACES, municipalitiesBehind, municipalitiesWhere } from '../../geo/places/municipalities.ts';

/** JMA's earthquake regions for a site's municipality, followed by those of its `alsoCounted` municipalities. */
export function quakeRegionsOf({ areas, alsoCounted }: SiteView): number[] {
  const municipalities = [areas?.municipality ?? [], alsoCounted.municipality]
    .flat()
    .flatMap((code) => [code, ...municipalitiesBehind(code)]);
  return [...new Set(municipalities.flatMap((code) => MUNICIPALITY_PLACES.get(code)?.quake ?? []))];
}

/** An earthquake region as its municipalities: outlines where we have them, else dots. Nothing for an unknown code. */
export function quakeRegionMarks(code: number, tone: Tone, boundaries?: Boundaries): MapMark[] {
  const members = municipalitiesWhere(({ quake }) => quake === code);
  const marks = prefectureOrMembers(members).flatMap((area) => marksForArea(area, tone, boundaries));
  const points: LonLat[] = marks.flatMap((mark) => (mark.type === 'dots' ? mark.points : []));
  const outlines = marks.filter(({ type }) => type !== 'dots');
  return points.length > 0 ? [...outlines, { type: 'dots', points, tone }] : outlines;
}
