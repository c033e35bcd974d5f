import { SECOND } from '../../../shared/time.ts';
import { useMonitor } from '../../store.ts';

/** A revision for `useReply` that changes every `seconds` while the monitor is connected. */
export const useRefresh = (seconds: number): string =>
  useMonitor(({ clock }) => `${Math.floor(clock.now / (seconds * SECOND))}`);
