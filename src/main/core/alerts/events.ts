import type { EndReason } from '../../../shared/alert.ts';
import type { Announcement } from '../../../shared/announcement.ts';
import type { Card } from './card.ts';
import type { Entry } from './reports/entry.ts';
import type { AlertReport } from './reports/heard.ts';

export type EventType = Announcement['event'] | 'late';

/** What sound, notifications and outputs are to hear of one card. */
export interface CardNews extends Pick<Announcement, 'event' | 'relevant' | 'alarm'> {
  card: Card;
  /** The warnings that were added to it, or that a site moved into. */
  added: Entry[];
}

/** What the engine did. Each distinct message gives one when first heard; its repeats give none. */
export interface AlertEvent {
  at: number;
  event: EventType;
  /**
   * The message heard; for `end`, and for a site that moved into an area, the one that stood for the alert.
   * Null for an earthquake by telegram.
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
