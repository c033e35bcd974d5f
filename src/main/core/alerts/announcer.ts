import type { AlertView } from '../../../shared/alert.ts';
import type { Announcement, AnnouncementListener } from '../../../shared/announcement.ts';
import type { AlertEngine } from './engine.ts';
import type { AlertEvent } from './events.ts';
import { ruleFor } from './reports/rules.ts';

const ALARMS_KEPT = 20;

/** An announcement as passed to the outputs. */
export interface LiveAnnouncement extends Announcement {
  /** The warnings that the report added. The alert's headline may show only a more severe one. */
  added?: AlertView[];
}

/** Turns engine events into announcements for sound, notifications and outputs. */
export class Announcer {
  readonly #onLive: AnnouncementListener;
  #count = 0;
  /** The latest alarms. Replaced with a new array on every change. */
  alarms: Announcement[] = [];

  constructor(onLive: AnnouncementListener) {
    this.#onLive = onLive;
  }

  note(engine: AlertEngine, events: readonly AlertEvent[]): void {
    const { policy, origin } = engine;
    const isLive = origin === 'live';
    // Seeking in a playback produces hours of events at once; only the last few are worth announcing.
    for (const { at, news } of isLive ? events : events.slice(-ALARMS_KEPT)) {
      for (const { card, event, relevant, alarm: wasAlarm, added } of news) {
        const alert = card.announced(policy);
        if (!alert) continue;
        const alarm = wasAlarm && (isLive || event === 'cancel' || engine.popups.includes(alert.id));
        const announcement: Announcement = { id: ++this.#count, at, event, relevant, alarm, alert };
        if (alarm) this.alarms = [...this.alarms.slice(1 - ALARMS_KEPT), announcement];
        if (!isLive) continue;
        // Early warnings list no additions: their regions and estimates fluctuate, and telegrams may share the card.
        const live: LiveAnnouncement = {
          ...announcement,
          added: ruleFor(card.kind).isEarlyWarning ? [] : card.partsOf(added, policy),
        };
        this.#onLive(live);
      }
    }
  }
}
