import { createHash } from 'node:crypto';
import type { Localized } from '../../../shared/language.ts';
import { downloadWhole, failureOf, type Transfer } from '../../base/download.ts';
import { InputError } from '../../base/errors.ts';
import type { PinnedFile } from './pinned-files.ts';

export interface PinnedTransfer extends Omit<Transfer, 'onChunk'> {
  /** The URL of a folder that holds the files, in place of their own addresses. */
  address?: string | undefined;
  onBytes(total: number): void;
}

const ALTERED: Localized = {
  ja: '内容が想定と異なります（SHA-256 不一致）。',
  en: 'It is not the expected file (its SHA-256 differs).',
};

/** Downloads a file and verifies its checksum, or throws `InputError`. */
export async function downloadPinned(file: PinnedFile, transfer: PinnedTransfer): Promise<Buffer> {
  try {
    const limit = { limitBytes: file.bytes, tooLarge: ALTERED };
    const body = await downloadWhole(transfer.address ?? file.address, file.name, { ...transfer, ...limit });
    if (createHash('sha256').update(body).digest('hex') !== file.sha256) throw new InputError(ALTERED);
    return body;
  } catch (error) {
    throw new InputError(failureOf(error)).within(file.name);
  }
}
