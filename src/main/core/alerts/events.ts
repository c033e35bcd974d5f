import type { EndReason } from '../../../shared/alert.ts';
import type { Announcement } from '../../../shared/announcement.ts';
import type { Card } from './card.ts';
import type { Entry } from './reports/entry.ts';
import type { AlertReport } from './reports/received-report.ts';

export type EventType = Announcement['event'] | 'late';

/** A change to one card, to be announced to sound, notifications and outputs. */
export interface CardNews extends Pick<Announcement, 'event' | 'relevant' | 'alarm'> {
  card: Card;
  /** The warnings that were added to the card, or that a site moved into. */
  added: Entry[];
}

/** Something the engine did. Each distinct message produces one event on first reception; repeats produce none. */
export interface AlertEvent {
  at: number;
  event: EventType;
  /**
   * The received report. For `end`, or a site that moved into an area, the report that represents the alert.
   * Null for a telegram event.
   */
  report: AlertReport | null;
  relevant: boolean;
  /** A popup was raised. */
  popup: boolean;
  /** Only for `end`. */
  reason?: EndReason;
  /** Only for `cancel`: the reports withdrawn. */
  withdrawn?: AlertReport[];
  news: CardNews[];
}

export type ReportEvent = AlertEvent & { report: AlertReport };

export const isReportEvent = (event: AlertEvent): event is ReportEvent => event.report !== null;
