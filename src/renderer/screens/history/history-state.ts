import { create } from 'zustand';
import type { HistoryFilter } from '../../../shared/history-api.ts';
import { request, showError, showScreen } from '../../store.ts';

interface View {
  tab: 'reports' | 'telegrams' | 'log' | 'paste';
  detailTab: 'report' | 'map' | 'course' | 'bits';
  filter: HistoryFilter;
  stories: boolean;
  selected: number | null;
  pasted: string;
}

/** Stored outside the screen, so that the view is unchanged after returning from a replay. */
export const useView = create<View>(() => ({
  tab: 'reports',
  detailTab: 'report',
  filter: {},
  stories: true,
  selected: null,
  pasted: '',
}));

/** An undefined value removes that part of the filter. */
export const changeFilter = (change: HistoryFilter): void =>
  useView.setState(({ filter }) => ({
    filter: Object.fromEntries(Object.entries({ ...filter, ...change }).filter(([, value]) => value !== undefined)),
  }));

export const select = (selected: number): void => useView.setState({ selected });

export function replayRange(since: number, until: number): void {
  request('playHistory', { since, until }).then(() => showScreen('monitor'), showError);
}
