import type { Notice } from '../../../shared/alert.ts';
import type { Intensity } from '../../../shared/intensity.ts';
import type { AlertKind, Severity } from '../../../shared/report.ts';
import type { Boundaries } from '../geo/places/boundaries.ts';
import type { RelevanceOf } from '../geo/sites/sites.ts';
import type { ForecastContext } from '../jma/quakes/assessment.ts';

/** What the user has chosen, and where the sites are. */
export interface Policy extends ForecastContext {
  /** How long a report of type 43 may go unheard. */
  validity: number;
  popupDuration: number;
  noticeOf(alert: { kind: AlertKind; drill: boolean }): Notice;
  /** Whether a warning is grave enough for a popup. */
  reachesThreshold(warning: { severity: Severity; intensity: Intensity | null }): boolean;
  /** While a test day is being checked, its hundreds of drills raise no popups. */
  quietsDrills(): boolean;
  relevanceOf: RelevanceOf;
  boundaries?: Boundaries;
}
