import { Agent as HttpAgent, get as httpGet, type IncomingMessage } from 'node:http';
import { Agent as HttpsAgent, get as httpsGet } from 'node:https';
import type { Localized } from '../../shared/language.ts';
import { briefReasonOf, reasonOf } from '../../shared/localized-error.ts';
import { MINUTE, SECOND } from '../../shared/time.ts';
import { InputError, messageOf } from './errors.ts';

export interface Transfer {
  signal: AbortSignal;
  /** May throw to end the download. */
  onChunk(chunk: Buffer): void;
  silenceMs?: number | undefined;
  /** Reuses the connection, for many small files. */
  keepAlive?: boolean;
}

const IDLE_TIMEOUT_MS = 30 * SECOND;
const TOTAL_TIMEOUT_MS = 10 * MINUTE;

const CLIENTS = {
  http: { get: httpGet, keptAlive: new HttpAgent({ keepAlive: true }) },
  https: { get: httpsGet, keptAlive: new HttpsAgent({ keepAlive: true }) },
};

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
  const { signal, silenceMs = IDLE_TIMEOUT_MS, keepAlive = false } = transfer;
  return new Promise((resolve, reject) => {
    const url = new URL(`${address.replace(/\/$/, '')}/${path}`);
    const { get, keptAlive } = CLIENTS[url.protocol === 'http:' ? 'http' : 'https'];
    const request = get(url, { signal, timeout: silenceMs, agent: keepAlive && keptAlive });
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

interface WholeTransfer extends Omit<Transfer, 'onChunk'> {
  limitBytes: number;
  onBytes?(total: number): void;
  /** Replaces the usual words for a reply that is over the limit. */
  tooLarge?: Localized;
}

/** Like `download`, for a file that is of use only when it is complete. */
export async function downloadWhole(address: string, path: string, transfer: WholeTransfer): Promise<Buffer> {
  const { limitBytes, onBytes, tooLarge = { ja: '応答が大きすぎます。', en: 'The reply is too large.' } } = transfer;
  const chunks: Buffer[] = [];
  let size = 0;
  const onChunk = (chunk: Buffer): void => {
    size += chunk.length;
    if (size > limitBytes) throw new InputError(tooLarge);
    chunks.push(chunk);
    onBytes?.(size);
  };
  await download(address, path, { ...transfer, onChunk });
  return Buffer.concat(chunks);
}

/** Why a download, or the storing of it, failed. */
export function failureOf(error: unknown): Localized {
  if (error instanceof InputError) return error.text;
  const { code, syscall } = error as NodeJS.ErrnoException;
  if (code?.startsWith('SQLITE') || ['mkdir', 'rename', 'open'].includes(syscall ?? '')) {
    return { ja: `保存できません（${reasonOf(error).ja}）。`, en: `It cannot be saved (${messageOf(error)}).` };
  }
  const cause = briefReasonOf(error);
  return {
    ja: `通信できません（${cause.ja}）。ネットワークを確認するか、ファイルから取り込んでください。`,
    en: `The connection failed (${cause.en}). Check the network, or import the files instead.`,
  };
}
