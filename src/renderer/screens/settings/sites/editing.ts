import { create } from 'zustand';
import { longitudeNear, type Position } from '../../../../shared/geography.ts';
import type { SiteSettings } from '../../../../shared/site.ts';
import { command, type ScreenName, showPanel, showScreen, useStore } from '../../../store.ts';

/** The index of the site whose position is being chosen on the map. One past the last site adds a new one. */
export const usePicking = create<{ site: number | null; returnTo: ScreenName }>(() => ({
  site: null,
  returnTo: 'settings',
}));

const savedSites = (): SiteSettings[] => useStore.getState().monitor?.settings.sites ?? [];

export function changeSite(index: number, change: Partial<SiteSettings>): void {
  const sites = [...savedSites()];
  sites[Math.min(index, sites.length)] = { name: '', position: null, corrections: {}, ...sites[index], ...change };
  command('changeSettings', { sites });
}

export const removeSite = (index: number): void =>
  command('changeSettings', { sites: savedSites().filter((_, other) => other !== index) });

/** Clears the corrections, which were made for the old position. */
export const moveSite = (index: number, position: Position | null): void =>
  changeSite(index, { position, corrections: {} });

export function startPicking(site: number): void {
  usePicking.setState({ returnTo: useStore.getState().screen });
  showPanel(null);
  usePicking.setState({ site });
}

export const stopPicking = (): void => showScreen(usePicking.getState().returnTo);

/** To about a metre. */
export function roundedPosition({ lat, lon }: Position): Position {
  const rounded = (degrees: number): number => Number(degrees.toFixed(5));
  return { lat: rounded(lat), lon: rounded(longitudeNear(lon, 0)) };
}

export function pick(position: Position): void {
  const { site } = usePicking.getState();
  if (site !== null) moveSite(site, roundedPosition(position));
  stopPicking();
}

// Leaving the map always ends picking, so that a later click cannot move a site by accident.
useStore.subscribe(({ screen }) => {
  if (screen !== 'monitor' && usePicking.getState().site !== null) usePicking.setState({ site: null });
});
