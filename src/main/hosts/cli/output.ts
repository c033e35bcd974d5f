import { once } from 'node:events';
import { SECOND } from '../../../shared/time.ts';

export { systemLanguage } from '../../base/console-language.ts';

const CLEAR_LINE = '\r\x1b[K';

/** Waits while the reader is behind, so that memory stays flat however long the output. */
export async function print(text: string | Uint8Array): Promise<void> {
  if (text.length > 0 && !process.stdout.write(text)) await once(process.stdout, 'drain');
}

export const percent = (share: number): string => `${Math.floor(100 * share)} %`;

/** On a terminal, shows a line of progress until the work ends. */
export async function withProgress<Result>(work: Promise<Result>, progress: () => string): Promise<Result> {
  const show = (text: string) => process.stderr.isTTY && process.stderr.write(CLEAR_LINE + text);
  const ticker = setInterval(() => show(progress()), SECOND / 4);
  try {
    return await work;
  } finally {
    clearInterval(ticker);
    show('');
  }
}
