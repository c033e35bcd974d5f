import { STOP_SIGNALS } from '../shutdown.ts';

/** Resolves at the first stop signal. The handlers stay, because Ctrl+C comes from the terminal and the launcher too. */
export const interruptSignal = (): Promise<'interrupted'> =>
  new Promise((resolve) => {
    for (const signal of STOP_SIGNALS) process.on(signal, () => resolve('interrupted'));
  });
