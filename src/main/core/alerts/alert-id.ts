import type { Origin } from '../../../shared/alert.ts';
import type { AlertKind } from '../../../shared/report.ts';

export interface AlertId {
  /** Drill and real never share an alert. */
  drill: boolean;
  /** The kind of report, or `telegram` for an earthquake that JMA's ground telegrams told of first. */
  source: AlertKind | 'telegram';
  /** Tells apart the alerts of one source: an earthquake, a volcano, a town's hazard. */
  story: string;
}

/** Equal for equal ids. The history stores it, so its form is fixed. */
export const alertKey = ({ drill, source, story }: AlertId): string => `${drill ? 'drill' : 'real'}/${source}/${story}`;

/** As screens and outputs get it. They compare it, and never take it apart. */
export const publicAlertId = (origin: Origin, id: AlertId): string => `${origin}/${alertKey(id)}`;
