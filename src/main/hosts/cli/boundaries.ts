import { BOUNDARY_SETS } from '../../../shared/boundary-api.ts';
import { reasonOf } from '../../../shared/localized-error.ts';
import { t } from '../../base/console-language.ts';
import { messageOf } from '../../base/errors.ts';
import { type Boundaries, BUILT_IN_BOUNDARIES } from '../../core/geo/places/boundaries.ts';
import { overlayBoundaries } from '../../data/boundaries/overlay.ts';
import { boundarySetStore, setFile } from '../../data/boundaries/set-files.ts';

export const boundaryFiles = (dataDir: string): string[] => BOUNDARY_SETS.map((set) => setFile(dataDir, set));

/** The boundaries that a monitor on this data folder would use. */
export function storedBoundaries(dataDir: string): Boundaries {
  const sets = BOUNDARY_SETS.flatMap((set) => {
    try {
      return boundarySetStore(dataDir, set).read() ?? [];
    } catch (error) {
      console.error(
        t(
          `保存された境界データを読めないため、内蔵の地図で代用します。${set}.json: ${reasonOf(error).ja}`,
          `The stored boundaries cannot be read, so the built-in map stands in: ${set}.json: ${messageOf(error)}`,
        ),
      );
      return [];
    }
  });
  return sets.length > 0 ? overlayBoundaries(sets) : BUILT_IN_BOUNDARIES;
}
