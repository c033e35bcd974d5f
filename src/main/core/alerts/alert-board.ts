import { type AlertView, isExercise } from '../../../shared/alert.ts';
import type { MonitorState } from '../../../shared/state.ts';
import type { AlertEngine } from './engine.ts';
import type { AlertEvent } from './events.ts';
import { recentRows } from './recent.ts';
import { ruleFor } from './reports/rules.ts';
import { gravestAlertFirst } from './view.ts';

/** An alert engine, and whether its input is receiving. */
export interface Channel {
  engine: AlertEngine;
  receiving: boolean;
}

type BoardState = Pick<MonitorState, 'alerts' | 'popups' | 'focus'>;

/** More than a screen can show. The most severe and most recent alerts are kept. */
const ALERT_LIMIT = 300;
const RECENT_LIMIT = 200;

const isRealWarning = (alert: AlertView): boolean =>
  !isExercise(alert) && alert.status === 'in-force' && alert.severity !== 'info';

/** Whether a new alert takes the map focus. Routine reports do not, or they would move the map all day. */
function focusesMap(alert: AlertView): boolean {
  const rule = ruleFor(alert.kind);
  return rule.focusesMap ? rule.focusesMap === 'always' : alert.severity !== 'info' || isExercise(alert);
}

/** Combines the alerts, popups and map focus of the live engine and of any playback. */
export class AlertBoard {
  #cacheKey: unknown[] = [];
  #shown: BoardState = { alerts: [], popups: [], focus: null };
  #changedIds: string[] = [];
  #focusCount = 0;

  /** Marks new and updated alerts for map focus. Telegram updates (one a second) count only if they alarm. */
  note(events: readonly AlertEvent[]): void {
    for (const { report, news } of events) {
      for (const { card, event, alarm } of news) {
        const isUpdate = (event === 'update' || event === 'lift') && (report !== null || alarm);
        if (event === 'new' || isUpdate) this.#changedIds.push(card.publicId);
      }
    }
  }

  /** Returns the same object until something changes. */
  shown(channels: readonly Channel[]): BoardState {
    const cacheKey = channels.flatMap(({ engine }) => [engine, engine.revision]);
    if (cacheKey.length === this.#cacheKey.length && cacheKey.every((part, index) => part === this.#cacheKey[index])) {
      return this.#shown;
    }
    const alerts = channels.flatMap(({ engine }) => engine.views).sort(gravestAlertFirst);
    const popupIds = new Set(channels.flatMap(({ engine }) => engine.popups));
    const popups = alerts.filter(({ id }) => popupIds.has(id));
    this.#cacheKey = cacheKey;
    this.#shown = {
      alerts: alerts.slice(0, ALERT_LIMIT),
      popups: popups.map(({ id }) => id),
      focus: this.#focusOn(alerts, popups[0]),
    };
    return this.#shown;
  }

  recent(channels: readonly Channel[]): MonitorState['recent'] {
    return channels.flatMap(({ engine, receiving }) => {
      const rows = recentRows(engine, receiving);
      const kept = new Set(
        [...rows]
          .sort((a, b) => Number(a.drill) - Number(b.drill) || Number(b.relevant) - Number(a.relevant))
          .slice(0, RECENT_LIMIT),
      );
      return rows.filter((row) => kept.has(row));
    });
  }

  /** The map follows the top popup, or else a new alert, unless it is showing a more severe real warning. */
  #focusOn(alerts: readonly AlertView[], popup: AlertView | undefined): BoardState['focus'] {
    const changedIds = new Set(this.#changedIds.splice(0));
    const { focus, popups } = this.#shown;
    const drawn = alerts.filter(({ marks }) => marks.length > 0);
    const focused = drawn.find(({ id }) => id === focus?.alertId);
    const candidate = popup
      ? (changedIds.has(popup.id) || popups[0] !== popup.id) && popup
      : drawn.find((alert) => changedIds.has(alert.id) && focusesMap(alert));
    if (!candidate) return focused ? focus : null;
    // A playback popup may take the focus, since the user asked for it. A broadcast drill may not.
    const overridesFocus = popup && (!popup.drill || popup.origin !== 'live');
    const keepsFocus = focused && isRealWarning(focused) && gravestAlertFirst(focused, candidate) < 0;
    return keepsFocus && !overridesFocus ? focus : { key: `${++this.#focusCount}`, alertId: candidate.id };
  }
}
