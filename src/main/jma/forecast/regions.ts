import type { LonLat, MapMark } from '../../../shared/geography.ts';
import type { Tone } from '../../../shared/report.ts';
import type { SiteView } from '../../../shared/site.ts';
import type { Boundaries } from '../../places/boundaries.ts';
import { marksOf } from '../../places/marks.ts';
import { MUNICIPALITY_PLACES, municipalitiesBehind, municipalitiesWhere } from '../../places/municipalities.ts';
import { prefectureOrMembers } from '../../places/parts.ts';

/** JMA's earthquake regions of a site's municipality, then of those that also count. */
export function quakeRegionsOf({ areas, alsoCounted }: SiteView): number[] {
  const municipalities = [areas?.municipality ?? [], alsoCounted.municipality]
    .flat()
    .flatMap((code) => [code, ...municipalitiesBehind(code)]);
  return [...new Set(municipalities.flatMap((code) => MUNICIPALITY_PLACES.get(code)?.quake ?? []))];
}

/** An earthquake region as its municipalities: outlines where we have them, else dots. Nothing for an unknown code. */
export function quakeRegionMarks(code: number, tone: Tone, boundaries?: Boundaries): MapMark[] {
  const members = municipalitiesWhere(({ quake }) => quake === code);
  const marks = prefectureOrMembers(members).flatMap((area) => marksOf(area, tone, boundaries));
  const points: LonLat[] = marks.flatMap((mark) => (mark.type === 'dots' ? mark.points : []));
  const outlines = marks.filter(({ type }) => type !== 'dots');
  return points.length > 0 ? [...outlines, { type: 'dots', points, tone }] : outlines;
}
