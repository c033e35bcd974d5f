import type { AlertView } from '../../shared/alert.ts';
import type { Announcement, AnnouncementListener, News } from '../../shared/announcement.ts';
import type { Settings } from '../../shared/settings.ts';
import type { AlertEvent } from '../alerts/events.ts';
import { alertSummary, partialSummaries } from '../alerts/view.ts';
import type { Channel } from './alert-board.ts';

const KEPT = 20;

/** As the outputs get it. */
export interface LiveAnnouncement extends Announcement {
  /** The warnings that the report added, which a graver one in the alert's headline would hide. */
  added?: AlertView[];
}

/** Turns the engine's events into what sound, notifications and outputs act on. */
export class Announcer {
  readonly #onLive: AnnouncementListener;
  readonly #settings: () => Settings;
  #count = 0;
  /** The latest alarms. A new array each time that it changes. */
  alarms: Announcement[] = [];

  constructor(settings: () => Settings, onLive: AnnouncementListener) {
    this.#settings = settings;
    this.#onLive = onLive;
  }

  announce(announcement: News, added: AlertView[] = []): void {
    const numbered = { ...announcement, id: ++this.#count };
    if (numbered.alarm) this.alarms = [...this.alarms.slice(1 - KEPT), numbered];
    const live: LiveAnnouncement = { ...numbered, added };
    if (numbered.alert.origin === 'live') this.#onLive(live);
  }

  /** `revise` may change an announcement, or keep it back. */
  note({ origin, engine }: Channel, events: readonly AlertEvent[], revise = (news: News): News | null => news): void {
    // A jump in a playback brings hours of events at once, of which only the last are still news.
    for (const { at, event, alertId, relevant, popup, added = [], withdrawnAlerts } of origin === 'live'
      ? events
      : events.slice(-KEPT)) {
      if (event === 'late') continue;
      for (const alert of engine.alerts.filter(({ id }) => (withdrawnAlerts ?? [alertId]).includes(id))) {
        const view = alertSummary(alert, engine, origin);
        if (!view) continue;
        const tellsOfCancel =
          event === 'cancel' &&
          view.status === 'cancelled' &&
          alert.hasAlarmed &&
          this.#settings().announceCancellations;
        const alarm = tellsOfCancel || (popup && (origin === 'live' || alert.popupSince !== null));
        const news = revise({ at, event, relevant, alarm, alert: view });
        // An early warning's regions and estimates come and go, and it may share its card with telegrams.
        const tellsAdded = origin === 'live' && alert.kind !== 'eew';
        if (news) this.announce(news, tellsAdded ? partialSummaries(alert, engine, origin, added) : []);
      }
    }
  }
}
