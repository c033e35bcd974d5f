import type { CodedArea } from '../../qzss/area.ts';
import { TSUNAMI_GROUPS, WEATHER_GROUPS } from './area-groups.ts';
import { cityOfWard, prefectureOfMunicipality } from './municipalities.ts';

/** Whether `inner` is `outer` or a part of it, judging by the codes alone. */
export function liesWithin(inner: CodedArea, outer: CodedArea): boolean {
  if (inner.scheme === 'municipality' && outer.scheme === 'prefecture') {
    return prefectureOfMunicipality(inner.code) === outer.code;
  }
  if (inner.scheme !== outer.scheme) return false;
  if (inner.code === outer.code) return true;
  switch (inner.scheme) {
    case 'municipality':
      return outer.code === prefectureOfMunicipality(inner.code) * 1000 || outer.code === cityOfWard(inner.code);
    case 'weather':
      return WEATHER_GROUPS[outer.code]?.includes(inner.code) ?? outer.code === inner.code - (inner.code % 1000);
    case 'marine':
      return outer.code === inner.code - (inner.code % 100);
    case 'tsunami':
      return TSUNAMI_GROUPS[outer.code]?.includes(inner.code) ?? false;
    default:
      return false;
  }
}
