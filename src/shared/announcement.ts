import type { AlertView } from './alert.ts';

/** Something that happened to an alert, for whatever acts on alerts: sound, notifications and outputs. */
export interface Announcement {
  /** Rises by one each time, within a run of the monitor. */
  id: number;
  at: number;
  event: 'new' | 'update' | 'lift' | 'cancel' | 'end';
  /** It concerns a watched site. */
  relevant: boolean;
  /** It raised a popup; for a cancellation, it withdrew an alert of a kind that does, and the user wants to be told. */
  alarm: boolean;
  /** As it stands afterwards. Check `drill` and `origin` before acting on it. */
  alert: AlertView;
}

export type AnnouncementListener = (announcement: Announcement) => void;
