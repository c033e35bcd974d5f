import type { AlertView } from '../../../shared/alert.ts';
import type { Announcement, AnnouncementListener } from '../../../shared/announcement.ts';
import type { AlertEngine } from './engine.ts';
import type { AlertEvent } from './events.ts';
import { ruleFor } from './reports/rules.ts';

const KEPT = 20;

/** As the outputs get it. */
export interface LiveAnnouncement extends Announcement {
  /** The warnings that the report added, which a graver one in the alert's headline would hide. */
  added?: AlertView[];
}

/** Turns the engine's events into what sound, notifications and outputs act on. */
export class Announcer {
  readonly #onLive: AnnouncementListener;
  #count = 0;
  /** The latest alarms. A new array each time that it changes. */
  alarms: Announcement[] = [];

  constructor(onLive: AnnouncementListener) {
    this.#onLive = onLive;
  }

  note(engine: AlertEngine, events: readonly AlertEvent[]): void {
    const { policy, origin } = engine;
    const isLive = origin === 'live';
    // A jump in a playback brings hours of events at once, of which only the last are still news.
    for (const { at, news } of isLive ? events : events.slice(-KEPT)) {
      for (const { card, event, relevant, alarm: wasAlarm, added } of news) {
        const alert = card.announced(policy);
        if (!alert) continue;
        const alarm = wasAlarm && (isLive || event === 'cancel' || engine.popups.includes(alert.id));
        const announcement: Announcement = { id: ++this.#count, at, event, relevant, alarm, alert };
        if (alarm) this.alarms = [...this.alarms.slice(1 - KEPT), announcement];
        if (!isLive) continue;
        // An early warning's regions and estimates come and go, and it may share its card with telegrams.
        const live: LiveAnnouncement = {
          ...announcement,
          added: ruleFor(card.kind).isEarlyWarning ? [] : card.partsOf(added, policy),
        };
        this.#onLive(live);
      }
    }
  }
}
