import { PAGE_ERROR_LIMIT } from '../shared/api.ts';
import { request } from './store.ts';

const DISTINCT_ERRORS_LIMIT = 100;
const logged = new Set<string>();

/** Sends an error to the monitor's log file. An error that repeats is logged once. */
export function logPageError(error: unknown): void {
  const text = ((error instanceof Error && error.stack) || String(error)).slice(0, PAGE_ERROR_LIMIT);
  if (logged.has(text) || logged.size >= DISTINCT_ERRORS_LIMIT) return;
  logged.add(text);
  // Without a connection the error stays in the browser's console, and is sent if it happens again.
  request('logPageError', { text }).catch(() => logged.delete(text));
}

export function logUncaughtErrors(): void {
  window.addEventListener('error', ({ error, message }) => logPageError(error ?? message));
  window.addEventListener('unhandledrejection', ({ reason }) => logPageError(reason));
}
