import type { Localized } from '../../../shared/language.ts';
import { briefReasonOf } from '../../../shared/localized-error.ts';
import { isoUtc } from '../../../shared/time.ts';
import { download, HttpStatusError, type Transfer } from '../../base/download.ts';
import { InputError } from '../../base/errors.ts';
import { endsWithinRecord, isL1s } from '../../input/log-files/reading/l1s-reader.ts';

const OPERATOR_ADDRESS = 'https://sys.qzss.go.jp/dod/api';
/** One record for each second of a day. */
export const USUAL_FILE_BYTES = 3_110_401;
const LARGEST_FILE_MB = 8;

/** The archive numbers satellites in the order of launch. QZS-1R took over from QZS-1 in March 2022. */
const SATELLITES = [
  { id: 'Q001', from: 0, until: Date.UTC(2022, 3) },
  { id: 'Q002', from: 0, until: Infinity },
  { id: 'Q003', from: 0, until: Infinity },
  { id: 'Q004', from: 0, until: Infinity },
  { id: 'Q005', from: Date.UTC(2021, 10), until: Infinity },
];

export const archiveAddress = (): string => process.env.QZSS_ARCHIVE_URL || OPERATOR_ADDRESS;

/** The names of the files for the UTC day that holds `instant`. */
export const fileNamesOf = (instant: number): string[] =>
  SATELLITES.filter(({ from, until }) => instant >= from && instant < until).map(
    ({ id }) => `${id}_${isoUtc(instant).slice(0, 10).replaceAll('-', '')}.l1s`,
  );

export interface ArchiveFile {
  /** The usable part of the file, if any. */
  bytes: Buffer | null;
  /** `absent` is normal for a satellite that was out of service. After `unreachable`, other files would fail too. */
  problem: { type: 'absent' | 'damaged' | 'unreachable'; text: Localized } | null;
}

export const ABSENT: Localized = {
  ja: 'アーカイブにこの衛星のファイルがありません。',
  en: 'The archive has no file for this satellite.',
};
const WEB_PAGE: Localized = {
  ja: 'ファイルではなく Web ページ（HTML）が返されました。ファイルがないか、メンテナンス中か、ネットワークへのログインが必要です。',
  en: 'A web page (HTML) came instead of the file. The file may not exist, the service may be down, or the network may need a login.',
};
const NOT_L1S: Localized = {
  ja: '応答が空か、L1S のファイルではありません。',
  en: 'The reply is empty or is not an L1S file.',
};
const CUT_OFF: Localized = {
  ja: 'ファイルが途中で切れています。届いた部分は使います。',
  en: 'The file is cut off. The part that arrived is used.',
};
const TOO_LARGE: Localized = {
  ja: `応答が ${LARGEST_FILE_MB} MB を超えています。`,
  en: `The reply is larger than ${LARGEST_FILE_MB} MB.`,
};

function problemOf(error: unknown): NonNullable<ArchiveFile['problem']> {
  if (error instanceof HttpStatusError && error.status === 404) return { type: 'absent', text: ABSENT };
  if (error instanceof InputError) return { type: 'damaged', text: error.text };
  const cause = briefReasonOf(error);
  const text = {
    ja: `アーカイブに接続できません（${cause.ja}）。ネットワークを確認してください。`,
    en: `Cannot connect to the archive (${cause.en}). Check the network.`,
  };
  // A reset concerns one connection, so the next file is worth a try.
  return { type: cause.en === 'ECONNRESET' ? 'damaged' : 'unreachable', text };
}

/** Downloads one satellite's UTC day. What the archive answers for a missing file is not known, so the body is checked. */
export async function downloadArchiveFile(
  address: string,
  name: string,
  { onBytes, ...transfer }: Omit<Transfer, 'onChunk'> & { onBytes(total: number): void },
): Promise<ArchiveFile> {
  const chunks: Buffer[] = [];
  let size = 0;
  const onChunk = (chunk: Buffer): void => {
    size += chunk.length;
    if (size > LARGEST_FILE_MB * 2 ** 20) throw new InputError(TOO_LARGE);
    chunks.push(chunk);
    onBytes(size);
  };
  const failure = await download(address, `get/l1s?id=${name}`, { ...transfer, onChunk }).then(() => null, problemOf);
  const bytes = Buffer.concat(chunks);
  if (isL1s(bytes)) {
    return { bytes, problem: failure || endsWithinRecord(bytes.length) ? { type: 'damaged', text: CUT_OFF } : null };
  }
  const isWebPage = /^\s*</.test(bytes.toString('utf8', 0, 256));
  return { bytes: null, problem: failure ?? { type: 'damaged', text: isWebPage ? WEB_PAGE : NOT_L1S } };
}
