import type { Position } from '../../../../shared/geography.ts';
import type { AreaKey, SiteAreas } from '../../../../shared/site.ts';
import type { Boundaries } from '../places/boundaries.ts';
import { effectiveAreasOf } from './effective-areas.ts';
import { riversOf } from './gazetteer.ts';
import { fixedAt } from './site-location.ts';
import { areasOf } from './view.ts';

export interface Location extends Position, SiteAreas {
  /** All the areas whose alerts would pop up, the likeliest first. */
  counted: Record<AreaKey, number[]>;
  /** The forecast rivers that JMA lists for the counted municipalities. */
  rivers: number[];
}

/** The areas of a fixed site that the user has not corrected. */
export function locate(position: Position, boundaries: Boundaries): Location {
  const { own } = effectiveAreasOf(fixedAt(position, boundaries), {});
  const codes = (key: AreaKey): number[] => [...own[key].keys()];
  return {
    ...position,
    ...areasOf(own),
    counted: {
      municipality: codes('municipality'),
      prefecture: codes('prefecture'),
      eew: codes('eew'),
      weather: codes('weather'),
      tsunami: [...new Set([...codes('tsunami'), ...own.neighbours])],
    },
    rivers: [...new Set(codes('municipality').flatMap(riversOf))],
  };
}
