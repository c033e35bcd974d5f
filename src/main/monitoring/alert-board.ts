import { type AlertView, isExercise, type Origin } from '../../shared/alert.ts';
import type { MonitorState } from '../../shared/state.ts';
import type { AlertEngine } from '../alerts/engine.ts';
import type { AlertEvent } from '../alerts/events.ts';
import { recentRows } from '../alerts/recent.ts';
import { alertView, gravestAlertFirst } from '../alerts/view.ts';
import type { Boundaries } from '../places/boundaries.ts';

/** One engine and where its reports come from. */
export interface Channel {
  origin: Origin;
  engine: AlertEngine;
  receiving: boolean;
  boundaries?: Boundaries;
}

export interface Listing {
  alerts: AlertView[];
  popups: Set<string>;
}

/** Adds alerts that no engine holds, and joins them to those that one does. */
export interface Blend {
  readonly revision: number;
  blend(listing: Listing): Listing;
}

type Shown = Pick<MonitorState, 'alerts' | 'popups' | 'focus'>;

/** More than a screen can use. The gravest and the latest are the ones kept. */
const ALERT_LIMIT = 300;
const RECENT_LIMIT = 200;

const isRealWarning = (alert: AlertView): boolean =>
  !isExercise(alert) && alert.status === 'in-force' && alert.severity !== 'info';

/** What the screen shows of the live engine and of a playback beside it. */
export class AlertBoard {
  readonly #cache = new WeakMap<AlertEngine, Listing & { revision: number }>();
  #parts: unknown[] = [];
  #shown: Shown = { alerts: [], popups: [], focus: null };
  #fresh: string[] = [];
  #framings = 0;

  note(origin: Origin, events: readonly AlertEvent[]): void {
    for (const { event, alertId } of events) {
      if (event === 'new' || event === 'update' || event === 'lift') this.#fresh.push(`${origin}/${alertId}`);
    }
  }

  /** Draws the map's attention to an alert. */
  noteNews(id: string): void {
    this.#fresh.push(id);
  }

  /** The same object for as long as nothing changes. */
  shown(channels: readonly Channel[], more?: Blend): Shown {
    const listings = channels.map((channel) => this.#viewsOf(channel));
    const parts = [...listings, more?.revision];
    if (parts.length === this.#parts.length && parts.every((part, index) => part === this.#parts[index])) {
      return this.#shown;
    }
    const own = {
      alerts: listings.flatMap(({ alerts }) => alerts),
      popups: new Set(listings.flatMap(({ popups }) => [...popups])),
    };
    const listing = more?.blend(own) ?? own;
    const alerts = listing.alerts.sort(gravestAlertFirst);
    const popups = alerts.filter(({ id }) => listing.popups.has(id));
    this.#parts = parts;
    this.#shown = {
      alerts: alerts.slice(0, ALERT_LIMIT),
      popups: popups.map(({ id }) => id),
      focus: this.#focusOn(alerts, popups[0]),
    };
    return this.#shown;
  }

  recent(channels: readonly Channel[]): MonitorState['recent'] {
    return channels.flatMap(({ engine, origin, receiving }) => {
      const rows = recentRows(engine, origin, receiving);
      const kept = new Set(
        [...rows]
          .sort((a, b) => Number(a.drill) - Number(b.drill) || Number(b.relevant) - Number(a.relevant))
          .slice(0, RECENT_LIMIT),
      );
      return rows.filter((row) => kept.has(row));
    });
  }

  /** The real warnings that wait behind the top popup, and so have not been seen in full yet. */
  get waiting(): string[] {
    const { alerts, popups } = this.#shown;
    const ids = new Set(popups.slice(1));
    return alerts.filter((alert) => ids.has(alert.id) && isRealWarning(alert)).map(({ id }) => id);
  }

  /** The map follows the top popup. Without one it goes to what is new, unless that would turn it from something graver. */
  #focusOn(alerts: readonly AlertView[], popup: AlertView | undefined): Shown['focus'] {
    const fresh = new Set(this.#fresh.splice(0));
    const { focus, popups } = this.#shown;
    const drawn = alerts.filter(({ marks }) => marks.length > 0);
    const watched = drawn.find(({ id }) => id === focus?.alertId);
    const newcomer = popup
      ? (fresh.has(popup.id) || popups[0] !== popup.id) && popup
      : // Routine traffic would otherwise swing the map about all day.
        drawn.find(
          (alert) =>
            fresh.has(alert.id) &&
            alert.kind !== 'marine' &&
            (alert.severity !== 'info' || alert.kind === 'hypocentre' || isExercise(alert)),
        );
    if (!newcomer) return watched ? focus : null;
    // A playback is what the user asked to see. A drill off the air is not.
    const mayTurn = popup && (!popup.drill || popup.origin !== 'live');
    const holdsTheEye = watched && isRealWarning(watched) && gravestAlertFirst(watched, newcomer) < 0;
    return holdsTheEye && !mayTurn ? focus : { key: `${++this.#framings}`, alertId: newcomer.id };
  }

  #viewsOf({ engine, origin, boundaries }: Channel) {
    const cached = this.#cache.get(engine);
    if (cached?.revision === engine.revision) return cached;
    const listed = engine.alerts.filter((alert) => engine.policy.noticeOf(alert) !== 'log');
    const views = {
      revision: engine.revision,
      alerts: listed.flatMap((alert) => alertView(alert, engine, origin, boundaries) ?? []),
      popups: new Set(listed.flatMap(({ id, popupSince }) => (popupSince === null ? [] : [`${origin}/${id}`]))),
    };
    this.#cache.set(engine, views);
    return views;
  }
}
