import type { AlertView } from './alert.ts';

/** An alert event, as consumed by sound, notifications and outputs. */
export interface Announcement {
  /** Increments by one. Restarts with the monitor. */
  id: number;
  at: number;
  event: 'new' | 'update' | 'lift' | 'cancel' | 'end';
  /** The alert concerns a watched site. */
  relevant: boolean;
  /** The event raised a popup, or it cancelled an alert of a popup kind and the user wants cancellations announced. */
  alarm: boolean;
  /** The alert after the event. Check `drill` and `origin` before acting on it. */
  alert: AlertView;
}

export type AnnouncementListener = (announcement: Announcement) => void;
