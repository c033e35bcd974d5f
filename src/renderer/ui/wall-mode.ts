import { create } from 'zustand';
import { command, showScreen, useStore } from '../store.ts';

export const IS_DESKTOP = window.qzss !== undefined;

/** The Keyboard Lock API: Chromium only, on localhost or over HTTPS. */
const { keyboard } = navigator as { keyboard?: { lock(keys: string[]): Promise<void>; unlock(): void } };

/** In a browser, wall mode is per tab. In the desktop app it is a setting, so that it survives a restart. */
const useTabWall = create(() => ({ on: false }));
let wakeLock: WakeLockSentinel | undefined;

/** A browser releases the wake lock whenever the tab is hidden. */
async function keepAwake(): Promise<void> {
  if (!document.hidden) wakeLock = await navigator.wakeLock?.request('screen').catch(() => undefined);
}

async function fillScreen(): Promise<void> {
  await document.documentElement.requestFullscreen();
  // Otherwise Esc would exit full screen instead of dismissing the popup.
  await keyboard?.lock(['Escape']);
}

export function setWallMode(on: boolean): void {
  if (on) showScreen('monitor');
  if (IS_DESKTOP) {
    command('changeSettings', { wallMode: on });
    return;
  }
  useTabWall.setState({ on });
  if (on) {
    document.addEventListener('visibilitychange', keepAwake);
    void keepAwake();
    fillScreen().catch(console.warn);
  } else {
    document.removeEventListener('visibilitychange', keepAwake);
    void wakeLock?.release();
    keyboard?.unlock();
    if (document.fullscreenElement) void document.exitFullscreen();
  }
}

export function useWallMode(): boolean {
  const inTab = useTabWall(({ on }) => on);
  return useStore(({ monitor }) => (IS_DESKTOP ? monitor?.settings.wallMode === true : inTab));
}
