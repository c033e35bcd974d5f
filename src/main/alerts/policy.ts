import type { Notice, Relevance } from '../../shared/alert.ts';
import type { Intensity } from '../../shared/intensity.ts';
import type { AlertKind, Severity } from '../../shared/report.ts';
import type { Area } from '../qzss/area.ts';

/** What the user has chosen. */
export interface Policy {
  /** How long a report of type 43 may go unheard. */
  validity: number;
  popupDuration: number;
  noticeOf(alert: { kind: AlertKind; drill: boolean }): Notice;
  /** Whether a warning is grave enough for a popup. */
  reachesThreshold(warning: { severity: Severity; intensity: Intensity | null }): boolean;
  /** While a test day is being checked, its hundreds of drills raise no popups. */
  quietsDrills(): boolean;
  relevanceOf(area: Area | null): Relevance;
}
