import type { MonitorState } from '../../../shared/state.ts';
import type { Handlers } from '../../base/request-handlers.ts';
import { guidanceFor, type SavedMaps } from '../../core/geo/guidance/guidance.ts';

/** Worked out when a screen asks, so that an alert never waits for it. */
export const guidanceHandlers = (stateNow: () => MonitorState, saved: SavedMaps): Handlers<'getGuidance'> => ({
  getGuidance({ alertId }) {
    const { alerts, sites, playback } = stateNow();
    const alert = alerts.find(({ id }) => id === alertId);
    if (!alert) return [];
    return guidanceFor(alert, alerts, alert.origin === playback?.origin ? playback.sites : sites, saved);
  },
});
