import { createHash } from 'node:crypto';
import { get as httpGet, type IncomingMessage } from 'node:http';
import { get as httpsGet } from 'node:https';
import { type Localized, localized } from '../../../shared/language.ts';
import { MINUTE, SECOND } from '../../../shared/time.ts';
import { InputError, messageOf } from '../../base/errors.ts';
import type { PinnedFile } from './pinned-files.ts';

export interface Transfer {
  /** The URL of the folder that holds the files. */
  address: string;
  signal: AbortSignal;
  onBytes(count: number): void;
  silenceMs?: number | undefined;
}

const IDLE_TIMEOUT_MS = 30 * SECOND;
const TOTAL_TIMEOUT_MS = 10 * MINUTE;

const TOO_SLOW: Localized = { ja: 'サーバーの応答が時間内に終わりません。', en: 'The server took too long.' };
const ALTERED: Localized = {
  ja: '内容が想定と異なります（SHA-256 不一致）。',
  en: 'It is not the expected file (its SHA-256 differs).',
};

async function bodyOf(response: IncomingMessage, file: PinnedFile, { onBytes }: Transfer): Promise<Buffer> {
  if (response.statusCode !== 200) {
    const status = `HTTP ${response.statusCode}`;
    throw new InputError({ ja: `サーバーが ${status} を返しました。`, en: `The server answered ${status}.` });
  }
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of response as AsyncIterable<Buffer>) {
    size += chunk.length;
    if (size > file.bytes) throw new InputError(ALTERED);
    chunks.push(chunk);
    onBytes(chunk.length);
  }
  const body = Buffer.concat(chunks);
  if (createHash('sha256').update(body).digest('hex') !== file.sha256) throw new InputError(ALTERED);
  return body;
}

function fetchFile(file: PinnedFile, transfer: Transfer): Promise<Buffer> {
  const { address, signal, silenceMs = IDLE_TIMEOUT_MS } = transfer;
  return new Promise((resolve, reject) => {
    const url = new URL(`${address.replace(/\/$/, '')}/${file.name}`);
    const request = (url.protocol === 'http:' ? httpGet : httpsGet)(url, { signal, timeout: silenceMs, agent: false });
    const fail = (error: unknown): void => {
      reject(error);
      request.destroy();
    };
    const giveUp = () => fail(new InputError(TOO_SLOW));
    const deadline = setTimeout(giveUp, TOTAL_TIMEOUT_MS);
    request
      .on('response', (response) => bodyOf(response, file, transfer).then(resolve, fail))
      .on('timeout', giveUp)
      .on('error', fail)
      .on('close', () => clearTimeout(deadline));
  });
}

function connectionText(error: unknown): Localized {
  const cause = (error as NodeJS.ErrnoException).code ?? messageOf(error);
  return {
    ja: `通信できません（${cause}）。ネットワークを確認するか、ファイルから取り込んでください。`,
    en: `The connection failed (${cause}). Check the network, or import the files instead.`,
  };
}

/** Downloads a file and verifies its checksum, or throws `InputError`. Redirects are not followed. */
export async function download(file: PinnedFile, transfer: Transfer): Promise<Buffer> {
  try {
    return await fetchFile(file, transfer);
  } catch (error) {
    const cause = error instanceof InputError ? error.text : connectionText(error);
    throw new InputError(localized((language) => `${file.name}: ${cause[language]}`));
  }
}
