import { useSyncExternalStore } from 'react';
import { SECOND } from '../../shared/time.ts';
import { useStore } from '../store.ts';

/** Long enough to hold a prompt reading, short enough to follow a clock that was set back. */
const REMEMBERED = 4 * SECOND;
const TICK = 100;

let readings: { heardAt: number; offset: number }[] = [];

useStore.subscribe(({ monitor }, before) => {
  if (!monitor || monitor.clock.at === before.monitor?.clock.at) return;
  const heardAt = performance.now();
  const recent = readings.filter((reading) => heardAt - reading.heardAt < REMEMBERED);
  readings = [...recent, { heardAt, offset: monitor.clock.at - heardAt }];
});

/** The monitor's time, which the browser's need not be. Delay only ever lowers a reading, so the highest is the best. */
export const monitorNow = (): number =>
  readings.length === 0 ? Date.now() : performance.now() + Math.max(...readings.map(({ offset }) => offset));

const watchers = new Set<() => void>();
/** One reading for every countdown on the screen, so that no two differ. */
let ticking: { timer: number; now: number } | null = null;

function tick(): void {
  if (ticking) ticking.now = monitorNow();
  for (const notify of watchers) notify();
}

function onTick(notify: () => void): () => void {
  watchers.add(notify);
  ticking ??= { timer: window.setInterval(tick, TICK), now: monitorNow() };
  return () => {
    watchers.delete(notify);
    if (watchers.size > 0) return;
    window.clearInterval(ticking?.timer);
    ticking = null;
  };
}

/** Whole seconds, rounded down so that nobody is promised more than there is. Null once the time has passed. */
export const useSecondsUntil = (at: number): number | null =>
  useSyncExternalStore(onTick, () => {
    const left = at - (ticking?.now ?? monitorNow());
    return left > 0 ? Math.floor(left / SECOND) : null;
  });
