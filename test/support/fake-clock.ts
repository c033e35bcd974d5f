import { syncBuiltinESMExports } from 'node:module';
import timers from 'node:timers/promises';
import { onTestFinished, vi } from 'vitest';

const sleepOnGlobalTimer = (milliseconds, value, { signal } = {}) =>
  new Promise((resolve, reject) => {
    signal?.throwIfAborted();
    const abort = () => reject(signal.reason);
    signal?.addEventListener('abort', abort);
    setTimeout(() => {
      signal?.removeEventListener('abort', abort);
      resolve(value);
    }, milliseconds);
  });

/** Fake timers for one test, `node:timers/promises` included. It also reaches modules that are loaded already. */
export function useFakeClock() {
  const realSleep = timers.setTimeout;
  vi.useFakeTimers();
  timers.setTimeout = sleepOnGlobalTimer;
  syncBuiltinESMExports();
  onTestFinished(() => {
    vi.useRealTimers();
    timers.setTimeout = realSleep;
    syncBuiltinESMExports();
  });
}
