import { setTimeout as delay } from 'node:timers/promises';
import { reasonOf } from '../../shared/localized-error.ts';
import { t } from '../base/console-language.ts';
import { logError } from '../base/error-log.ts';
import { InputError } from '../base/errors.ts';

export const STOP_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
const CLOSE_LIMIT_S = 10;

/**
 * A launcher keeps an IPC channel open to the process that it starts. The system closes the channel however the
 * launcher ends, SIGKILL included, so no orphan is left holding the serial port.
 */
export function onLauncherGone(stop: () => void): void {
  if (!process.channel) return;
  process.once('disconnect', stop);
  process.channel.unref();
}

/** Waits for a shutdown, but not for ever: a hung serial driver must not keep the process alive. */
export async function waitForClose(closing: Promise<unknown>): Promise<void> {
  const limit = async () => {
    await delay(CLOSE_LIMIT_S * 1000, undefined, { ref: false });
    throw new Error(
      t(
        `${CLOSE_LIMIT_S} 秒待ってもモニターが終了しませんでした。`,
        `The monitor had not closed after ${CLOSE_LIMIT_S} seconds.`,
      ),
    );
  };
  await Promise.race([closing, limit()]);
}

/** Prints the error to standard error and returns the exit code. Only a bug gets a stack trace. */
export function reportFailure(error: unknown): number {
  const isUserError = error instanceof InputError || (error instanceof Error && 'syscall' in error);
  if (isUserError) console.error(`error: ${t(reasonOf(error))}`);
  else logError(error);
  return isUserError ? 2 : 1;
}
