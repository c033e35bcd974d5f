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

function onTick(notify: () => void): () => void {
  const timer = window.setInterval(notify, TICK);
  return () => window.clearInterval(timer);
}

/** Whole seconds, rounded down so that nobody is promised more than there is. Null once the time has passed. */
export const useSecondsUntil = (at: number): number | null =>
  useSyncExternalStore(onTick, () => {
    const left = at - monitorNow();
    return left > 0 ? Math.floor(left / SECOND) : null;
  });
