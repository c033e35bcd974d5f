import { SECOND } from '../../../shared/time.ts';
import { useMonitor } from '../../store.ts';

/** A revision for `useReply` that changes every so many seconds, while the monitor is there. */
export const useRefresh = (seconds: number): string =>
  useMonitor(({ clock }) => `${Math.floor(clock.now / (seconds * SECOND))}`);
