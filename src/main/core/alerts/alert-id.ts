import type { Origin } from '../../../shared/alert.ts';
import type { AlertKind } from '../../../shared/report.ts';

export interface AlertId {
  /** Drills and real reports never share an alert. */
  drill: boolean;
  /** The kind of report, or `telegram` for an earthquake first reported by JMA's ground telegrams. */
  source: AlertKind | 'telegram';
  /** Identifies the event within its source: one earthquake, one volcano, or one hazard in one town. */
  story: string;
}

/** The id as a string key. The history stores it, so the format must not change. */
export const alertKey = ({ drill, source, story }: AlertId): string => `${drill ? 'drill' : 'real'}/${source}/${story}`;

/** The id given to screens and outputs, which compare it but never parse it. */
export const publicAlertId = (origin: Origin, id: AlertId): string => `${origin}/${alertKey(id)}`;
