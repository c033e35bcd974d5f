import { STOP_SIGNALS } from '../shutdown.ts';

/** Resolves on the first stop signal. The handlers stay: both the terminal and the launcher send Ctrl+C. */
export const interruptSignal = (): Promise<'interrupted'> =>
  new Promise((resolve) => {
    for (const signal of STOP_SIGNALS) process.on(signal, () => resolve('interrupted'));
  });
