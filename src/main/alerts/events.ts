import type { EndReason } from '../../shared/alert.ts';
import type { Entry } from './alert.ts';
import type { AlertReport, Heard } from './heard.ts';

export type EventType = 'new' | 'update' | 'lift' | 'cancel' | 'end' | 'late';

/** What the engine did. Each distinct message gives one when first heard; its repeats give none. */
export interface AlertEvent {
  at: number;
  event: EventType;
  alertId: string;
  /** The message heard; for `end`, and for a site that moved into an area, the one that stood for the alert. */
  report: AlertReport;
  relevant: boolean;
  /** A popup was raised. */
  popup: boolean;
  /** The warnings that it added to its alert, or that a site moved into. */
  added?: Entry[];
  /** Only for `end`. */
  reason?: EndReason;
  /** Only for `cancel`: the reports withdrawn. */
  withdrawn?: AlertReport[];
  withdrawnAlerts?: string[];
}

export function eventOf(event: EventType, { alertId, report }: Heard, at: number, relevant: boolean): AlertEvent {
  return { at, event, alertId, report, relevant, popup: false };
}
