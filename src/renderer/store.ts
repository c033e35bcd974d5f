import { create } from 'zustand';
import type { Argument, Method, Replies } from '../shared/api.ts';
import type { Atlas } from '../shared/geography.ts';
import type { Localized } from '../shared/language.ts';
import { LocalizedError, reasonOf } from '../shared/localized-error.ts';
import type { MonitorState } from '../shared/state.ts';
import { connect } from './bridge/index.ts';

export type ScreenName = 'monitor' | 'history' | 'test-day' | 'receiver' | 'simulator' | 'settings' | 'guide';

/** The panel that is open over the map. */
export type Panel = { type: 'alerts'; ids: string[] } | { type: 'recent' } | null;

interface Store {
  /** A mirror of the monitor's state. Null until the first reply. */
  monitor: MonitorState | null;
  connected: boolean;
  atlas: Atlas | null;
  screen: ScreenName;
  panel: Panel;
  /** Why the user's last action failed. */
  error: Localized | null;
}

export const useStore = create<Store>(() => ({
  monitor: null,
  connected: true,
  atlas: null,
  screen: 'monitor',
  panel: null,
  error: null,
}));

/** Only for components that render after the state has arrived. */
export const useMonitor = <Part>(select: (state: MonitorState) => Part): Part =>
  useStore(({ monitor }) => {
    if (!monitor) throw new Error('The state has not arrived yet.');
    return select(monitor);
  });

const bridge = connect();

/** Rejects with the monitor's error message, as a LocalizedError. */
export async function request<M extends Method>(method: M, argument: Argument<M>): Promise<Replies[M]> {
  const outcome = await bridge.request(method, argument);
  if (!outcome.ok) throw new LocalizedError({ ja: outcome.errorJa ?? outcome.error, en: outcome.error });
  return outcome.value;
}

export const showError = (error: unknown): void => useStore.setState({ error: reasonOf(error) });

/** A request whose effect shows in the state. A failure is shown to the user. */
export function command<M extends Method>(method: M, argument: Argument<M>): void {
  request(method, argument).catch(showError);
}

export const showScreen = (screen: ScreenName): void => useStore.setState({ screen });
export const showPanel = (panel: Panel): void => useStore.setState({ panel, screen: 'monitor' });

const loadState = async (): Promise<void> => useStore.setState({ monitor: await request('getState', null) });
const loadAtlas = async (): Promise<void> => useStore.setState({ atlas: await request('getAtlas', null) });

export function followMonitor(): void {
  bridge.onPatch((patch) => useStore.setState(({ monitor }) => ({ monitor: monitor && { ...monitor, ...patch } })));
  bridge.onConnection((connected) => {
    useStore.setState({ connected, error: null });
    if (connected) loadState().catch(showError);
  });
  useStore.subscribe((now, before) => {
    const changed = now.monitor?.boundaries.revision !== before.monitor?.boundaries.revision;
    const stillMissing = now.monitor !== null && now.atlas === null && now.connected && !before.connected;
    if (changed || stillMissing) loadAtlas().catch(showError);
  });
}
