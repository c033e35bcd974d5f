import { type AlertView, isExercise } from '../../../shared/alert.ts';
import type { MonitorState } from '../../../shared/state.ts';
import type { AlertEngine } from './engine.ts';
import type { AlertEvent } from './events.ts';
import { recentRows } from './recent.ts';
import { ruleFor } from './reports/rules.ts';
import { gravestAlertFirst } from './view.ts';

/** One engine, and whether anything is reaching it. */
export interface Channel {
  engine: AlertEngine;
  receiving: boolean;
}

type Shown = Pick<MonitorState, 'alerts' | 'popups' | 'focus'>;

/** More than a screen can use. The gravest and the latest are the ones kept. */
const ALERT_LIMIT = 300;
const RECENT_LIMIT = 200;

const isRealWarning = (alert: AlertView): boolean =>
  !isExercise(alert) && alert.status === 'in-force' && alert.severity !== 'info';

/** Routine reports would otherwise move the map all day. */
function turnsMap(alert: AlertView): boolean {
  const rule = ruleFor(alert.kind);
  return rule.turnsMap ? rule.turnsMap === 'always' : alert.severity !== 'info' || isExercise(alert);
}

/** What the screen shows of the live engine and of a playback beside it. */
export class AlertBoard {
  #parts: unknown[] = [];
  #shown: Shown = { alerts: [], popups: [], focus: null };
  #fresh: string[] = [];
  #framings = 0;

  /** Draws the map's attention to what is new. Telegrams come every second, so only their alarms do. */
  note(events: readonly AlertEvent[]): void {
    for (const { report, news } of events) {
      for (const { card, event, alarm } of news) {
        const isUpdate = (event === 'update' || event === 'lift') && (report !== null || alarm);
        if (event === 'new' || isUpdate) this.#fresh.push(card.publicId);
      }
    }
  }

  /** The same object for as long as nothing changes. */
  shown(channels: readonly Channel[]): Shown {
    const parts = channels.flatMap(({ engine }) => [engine, engine.revision]);
    if (parts.length === this.#parts.length && parts.every((part, index) => part === this.#parts[index])) {
      return this.#shown;
    }
    const alerts = channels.flatMap(({ engine }) => engine.views).sort(gravestAlertFirst);
    const up = new Set(channels.flatMap(({ engine }) => engine.popups));
    const popups = alerts.filter(({ id }) => up.has(id));
    this.#parts = parts;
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

  /** The map follows the top popup. Without one it goes to what is new, unless that would turn it from something graver. */
  #focusOn(alerts: readonly AlertView[], popup: AlertView | undefined): Shown['focus'] {
    const fresh = new Set(this.#fresh.splice(0));
    const { focus, popups } = this.#shown;
    const drawn = alerts.filter(({ marks }) => marks.length > 0);
    const watched = drawn.find(({ id }) => id === focus?.alertId);
    const newcomer = popup
      ? (fresh.has(popup.id) || popups[0] !== popup.id) && popup
      : drawn.find((alert) => fresh.has(alert.id) && turnsMap(alert));
    if (!newcomer) return watched ? focus : null;
    // A playback is what the user asked to see. A drill off the air is not.
    const mayTurn = popup && (!popup.drill || popup.origin !== 'live');
    const keepsFocus = watched && isRealWarning(watched) && gravestAlertFirst(watched, newcomer) < 0;
    return keepsFocus && !mayTurn ? focus : { key: `${++this.#framings}`, alertId: newcomer.id };
  }
}
