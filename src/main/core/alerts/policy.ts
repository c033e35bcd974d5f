import type { Notice } from '../../../shared/alert.ts';
import type { Intensity } from '../../../shared/intensity.ts';
import type { AlertKind, Severity } from '../../../shared/report.ts';
import type { Boundaries } from '../geo/places/boundaries.ts';
import type { RelevanceOf } from '../geo/sites/sites.ts';
import type { ForecastContext } from '../jma/quakes/assessment.ts';

/** The user's settings and sites, in the form the engine uses. */
export interface Policy extends ForecastContext {
  /** How long a type 43 report stays in force without being received again. */
  validity: number;
  popupDuration: number;
  noticeOf(alert: { kind: AlertKind; drill: boolean }): Notice;
  /** Whether a warning is severe enough for a popup. */
  reachesThreshold(warning: { severity: Severity; intensity: Intensity | null }): boolean;
  /** While a test day is being checked, its hundreds of drills raise no popups. */
  quietsDrills(): boolean;
  relevanceOf: RelevanceOf;
  boundaries?: Boundaries;
}
