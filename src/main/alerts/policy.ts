import type { Notice, Relevance } from '../../shared/alert.ts';
import type { AlertKind } from '../../shared/report.ts';
import type { Area } from '../qzss/area.ts';

/** What the user has chosen. */
export interface Policy {
  /** How long a report of type 43 may go unheard. */
  validity: number;
  popupDuration: number;
  noticeOf(kind: AlertKind): Notice;
  /** While a test day is being checked, its hundreds of drills raise no popups. */
  quietsDrills(): boolean;
  relevanceOf(area: Area | null): Relevance;
}
