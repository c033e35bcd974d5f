import type { MonitorState } from '../../shared/state.ts';
import type { Handlers } from '../base/request-handlers.ts';
import { AlertBoard, type Channel } from '../core/alerts/alert-board.ts';
import { Announcer, type LiveAnnouncement } from '../core/alerts/announcer.ts';
import type { AlertEngine } from '../core/alerts/engine.ts';
import type { AlertEvent } from '../core/alerts/events.ts';
import type { AlertReport } from '../core/alerts/reports/received-report.ts';

interface Dependencies {
  live: AlertEngine;
  /** The playback and the simulation, where they are running. */
  exercises(): (Channel | null | undefined)[];
  onAnnouncement(announcement: LiveAnnouncement): void;
  /** After every change to the alerts. `liveEvents` are those of the live engine, if any. */
  onChange(liveEvents: readonly AlertEvent[]): void;
  onCleared(reports: readonly AlertReport[]): void;
}

/** Combines the live alerts with those of any running exercise, for screens, sound and outputs. */
export class AlertDisplay {
  readonly #dependencies: Dependencies;
  readonly #board = new AlertBoard();
  readonly #announcer: Announcer;

  readonly handlers: Handlers<'dismissPopup' | 'clearAlert' | 'clearDrills'> = {
    dismissPopup: ({ alertId }) => {
      for (const { engine } of this.#channels()) engine.dismiss(alertId);
      this.#dependencies.onChange([]);
    },
    clearAlert: ({ alertId }) => {
      const { live, onCleared, onChange } = this.#dependencies;
      for (const { engine } of this.#channels()) {
        const cleared = engine.clear(alertId);
        if (engine === live) onCleared(cleared);
      }
      onChange([]);
    },
    clearDrills: () => {
      this.#dependencies.live.clearDrills();
      this.#dependencies.onChange([]);
    },
  };

  constructor(dependencies: Dependencies) {
    this.#dependencies = dependencies;
    this.#announcer = new Announcer(dependencies.onAnnouncement);
  }

  /** `from` is undefined for an exercise that has just been stopped. */
  show(from: AlertEngine | undefined, events: readonly AlertEvent[]): void {
    const { live, onChange } = this.#dependencies;
    this.#board.note(events);
    if (from) this.#announcer.note(from, events);
    onChange(from === live ? events : []);
  }

  view(isReceiving: boolean): Pick<MonitorState, 'alerts' | 'popups' | 'focus' | 'recent' | 'announcements'> {
    const channels = this.#channels(isReceiving);
    return {
      ...this.#board.shown(channels),
      recent: this.#board.recent(channels),
      announcements: this.#announcer.alarms,
    };
  }

  #channels(receiving = false): Channel[] {
    const { live, exercises } = this.#dependencies;
    return [{ engine: live, receiving }, ...exercises().flatMap((channel) => channel ?? [])];
  }
}
