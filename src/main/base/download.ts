import { get as httpGet, type IncomingMessage } from 'node:http';
import { get as httpsGet } from 'node:https';
import type { Localized } from '../../shared/language.ts';
import { MINUTE, SECOND } from '../../shared/time.ts';
import { InputError } from './errors.ts';

export interface Transfer {
  signal: AbortSignal;
  /** May throw to end the download. */
  onChunk(chunk: Buffer): void;
  silenceMs?: number | undefined;
}

const IDLE_TIMEOUT_MS = 30 * SECOND;
const TOTAL_TIMEOUT_MS = 10 * MINUTE;

const TOO_SLOW: Localized = { ja: 'サーバーの応答が時間内に終わりません。', en: 'The server took too long.' };

/** The server answered with something other than 200. */
export class HttpStatusError extends InputError {
  readonly status: number | undefined;

  constructor(status: number | undefined) {
    super({ ja: `サーバーが HTTP ${status} を返しました。`, en: `The server answered HTTP ${status}.` });
    this.status = status;
  }
}

async function readBody(response: IncomingMessage, { onChunk }: Transfer): Promise<void> {
  if (response.statusCode !== 200) throw new HttpStatusError(response.statusCode);
  for await (const chunk of response as AsyncIterable<Buffer>) onChunk(chunk);
}

/** Gets `path` below `address`. Throws InputError or the system's error. Redirects are not followed. */
export function download(address: string, path: string, transfer: Transfer): Promise<void> {
  const { signal, silenceMs = IDLE_TIMEOUT_MS } = transfer;
  return new Promise((resolve, reject) => {
    const url = new URL(`${address.replace(/\/$/, '')}/${path}`);
    const request = (url.protocol === 'http:' ? httpGet : httpsGet)(url, { signal, timeout: silenceMs, agent: false });
    const fail = (error: unknown): void => {
      reject(error);
      request.destroy();
    };
    const giveUp = () => fail(new InputError(TOO_SLOW));
    const deadline = setTimeout(giveUp, TOTAL_TIMEOUT_MS);
    request
      .on('response', (response) => readBody(response, transfer).then(resolve, fail))
      .on('timeout', giveUp)
      .on('error', fail)
      .on('close', () => clearTimeout(deadline));
  });
}
