import { useSyncExternalStore } from 'react';
import { SECOND } from '../../shared/time.ts';
import { useStore } from '../store.ts';

/** Long enough to include a low-latency reading, short enough to follow a clock that was set back. */
const READING_WINDOW = 4 * SECOND;
const TICK = 100;

let readings: { heardAt: number; offset: number }[] = [];

useStore.subscribe(({ monitor }, before) => {
  if (!monitor || monitor.clock.at === before.monitor?.clock.at) return;
  const heardAt = performance.now();
  const recent = readings.filter((reading) => heardAt - reading.heardAt < READING_WINDOW);
  readings = [...recent, { heardAt, offset: monitor.clock.at - heardAt }];
});

/** The monitor's time, which may differ from the browser's. Latency only lowers a reading, so the highest is best. */
export const monitorNow = (): number =>
  readings.length === 0 ? Date.now() : performance.now() + Math.max(...readings.map(({ offset }) => offset));

const watchers = new Set<() => void>();
/** All countdowns share one clock reading, so that they always agree. */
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

/** Whole seconds, rounded down so that the time left is never overstated. Null once the time has passed. */
export const useSecondsUntil = (at: number): number | null =>
  useSyncExternalStore(onTick, () => {
    const left = at - (ticking?.now ?? monitorNow());
    return left > 0 ? Math.floor(left / SECOND) : null;
  });
