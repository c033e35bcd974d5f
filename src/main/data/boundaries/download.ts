import { createHash } from 'node:crypto';
import { type Localized, localized } from '../../../shared/language.ts';
import { download, type Transfer } from '../../base/download.ts';
import { InputError, messageOf } from '../../base/errors.ts';
import type { PinnedFile } from './pinned-files.ts';

export interface PinnedTransfer extends Omit<Transfer, 'onChunk'> {
  /** The URL of the folder that holds the files. */
  address: string;
  onBytes(count: number): void;
}

const ALTERED: Localized = {
  ja: '内容が想定と異なります（SHA-256 不一致）。',
  en: 'It is not the expected file (its SHA-256 differs).',
};

async function fetchFile(file: PinnedFile, { address, onBytes, ...transfer }: PinnedTransfer): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let size = 0;
  const onChunk = (chunk: Buffer): void => {
    size += chunk.length;
    if (size > file.bytes) throw new InputError(ALTERED);
    chunks.push(chunk);
    onBytes(chunk.length);
  };
  await download(address, file.name, { ...transfer, onChunk });
  const body = Buffer.concat(chunks);
  if (createHash('sha256').update(body).digest('hex') !== file.sha256) throw new InputError(ALTERED);
  return body;
}

function connectionText(error: unknown): Localized {
  const cause = (error as NodeJS.ErrnoException).code ?? messageOf(error);
  return {
    ja: `通信できません（${cause}）。ネットワークを確認するか、ファイルから取り込んでください。`,
    en: `The connection failed (${cause}). Check the network, or import the files instead.`,
  };
}

/** Downloads a file and verifies its checksum, or throws `InputError`. */
export async function downloadPinned(file: PinnedFile, transfer: PinnedTransfer): Promise<Buffer> {
  try {
    return await fetchFile(file, transfer);
  } catch (error) {
    const cause = error instanceof InputError ? error.text : connectionText(error);
    throw new InputError(localized((language) => `${file.name}: ${cause[language]}`));
  }
}
