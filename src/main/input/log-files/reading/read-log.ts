import type { Localized } from '../../../../shared/language.ts';
import { InputError } from '../../../base/errors.ts';
import { toLatin1 } from '../../../base/text-encoding.ts';
import { type Member, tarMembers, zipMembers } from '../unpacking/archives.ts';
import { gunzipped } from '../unpacking/gunzip.ts';
import { type Chunks, peek } from '../unpacking/peek.ts';
import { runStage } from './hold-back.ts';
import { recordReaderFor } from './l1s-reader.ts';
import type { LogEntry } from './log-entry.ts';
import { TextLogReader } from './text-log-reader.ts';
import { asciiCompatible } from './transcoder.ts';

export type { LogEntry } from './log-entry.ts';

const MEBIBYTE = 1024 * 1024;
export const MAX_UNPACKED_BYTES = 1024 * MEBIBYTE;
const MAX_MEMBERS = 10_000;
/** A file with more bad lines than this before its first message is reported line by line. */
const MAX_HELD_ENTRIES = 10_000;
const GZIP = '\x1f\x8b\x08';
const ZIP = 'PK\x03\x04';
const TAR = { offset: 257, magic: 'ustar' };
/** What macOS adds to an archive. */
const SYSTEM_FILE = /(?:^|\/)(?:__MACOSX\/|\._|\.DS_Store$)/;

export interface ReadOptions {
  maxUnpackedBytes?: number;
  /** The path of the regular file that the input comes from. */
  path?: string;
  /** For a zip file, which is read by its path and not as input. */
  onProgress?(bytesRead: number): void;
}

/** One reading, which may go through several layers of packing. */
interface Reading extends ReadOptions {
  unpackedBytes: number;
  isInArchive: boolean;
  mayBeLive: boolean;
}

export const tooLargeUnpacked = (limit: number): InputError =>
  new InputError({
    ja: `圧縮ファイルの中身が上限の ${limit / MEBIBYTE} MiB を超えています。先に展開してください。`,
    en: `The packed file holds more than the limit of ${limit / MEBIBYTE} MiB. Unpack it first.`,
  });

const NESTED = {
  ja: '圧縮ファイルが二重になっています。先に展開してください。',
  en: 'This is a packed file inside another. Unpack it first.',
};

const startOf = (head: Buffer): string => head.toString('latin1', 0, TAR.offset + TAR.magic.length);

/** Text is not delayed, since it may be a live pipe. A tar file has a name, and then zeros, before any line end. */
function needsMore(head: Buffer): boolean {
  const start = startOf(head);
  const mayBeTar =
    head.length < TAR.offset + TAR.magic.length &&
    /^[^\r\n\0]{0,100}(?:\0{2}|\0?$)/.test(start) &&
    !start.startsWith('\xb5\x62') &&
    !start.startsWith('$@');
  const mayBePacked = [GZIP, ZIP].some((magic) => magic.length > start.length && magic.startsWith(start));
  return mayBeTar || mayBePacked || recordReaderFor(head) === 'unknown';
}

const isOverLimit = ({ unpackedBytes, maxUnpackedBytes = MAX_UNPACKED_BYTES }: Reading): boolean =>
  unpackedBytes > maxUnpackedBytes;

async function* counted(chunks: Chunks, reading: Reading): Chunks {
  for await (const chunk of chunks) {
    reading.unpackedBytes += chunk.length;
    if (isOverLimit(reading)) throw tooLargeUnpacked(reading.maxUnpackedBytes ?? MAX_UNPACKED_BYTES);
    yield chunk;
  }
}

function readText(input: Chunks, mayBeLive: boolean): AsyncGenerator<LogEntry[]> {
  const reader = new TextLogReader();
  const stage = {
    push: (chunk: Uint8Array) => reader.push(toLatin1(chunk)),
    end: () => reader.end(),
    get release() {
      const { waitingReader } = reader;
      return waitingReader && (() => waitingReader.release());
    },
  };
  return runStage(asciiCompatible(input), stage, mayBeLive);
}

/** A member that is no log, such as a README, costs one note. */
async function* readMember({ name, modifiedAt, chunks }: Member, reading: Reading): AsyncGenerator<LogEntry[]> {
  let held: LogEntry[] | null = [{ type: 'part', origin: { name, modifiedAt } }];
  let reason: Localized = { ja: 'メッセージがありません。', en: 'It holds no message.' };
  try {
    for await (const batch of readContent(chunks, reading)) {
      const entries = batch.map((entry) => (entry.type === 'bad' ? { ...entry, file: name } : entry));
      if (held && held.length < MAX_HELD_ENTRIES && !entries.some(({ type }) => type === 'message')) {
        held = held.concat(entries);
        continue;
      }
      yield held?.concat(entries) ?? entries;
      held = null;
    }
  } catch (error) {
    if (!(error instanceof InputError) || isOverLimit(reading)) throw error;
    reason = error.text;
    if (!held) yield [{ type: 'bad', line: null, cause: reason, file: name }];
  }
  if (held)
    yield [
      {
        type: 'note',
        text: { ja: `${name} は読みませんでした。${reason.ja}`, en: `${name} was left out. ${reason.en}` },
      },
    ];
}

async function* readArchive(members: AsyncIterable<Member>, reading: Reading): AsyncGenerator<LogEntry[]> {
  Object.assign(reading, { isInArchive: true, mayBeLive: false });
  let count = 0;
  for await (const member of members) {
    if (++count > MAX_MEMBERS) {
      throw new InputError({
        ja: `圧縮ファイル内のファイルが上限の ${MAX_MEMBERS} 個を超えています。`,
        en: `The archive holds more than the limit of ${MAX_MEMBERS} files.`,
      });
    }
    if (!SYSTEM_FILE.test(member.name)) yield* readMember(member, reading);
  }
}

async function* zipMembersOf(whole: Chunks, path: string | undefined, reading: Reading): AsyncGenerator<Member> {
  // Closes the input, which is not needed.
  if (path !== undefined) for await (const _ of whole) break;
  for await (const member of zipMembers(path ?? whole, reading.onProgress)) {
    yield { ...member, chunks: counted(member.chunks, reading) };
  }
}

async function* readContent(input: Chunks, reading: Reading, isInGzip = false): AsyncGenerator<LogEntry[]> {
  const { head, whole } = await peek(input, needsMore);
  const start = startOf(head);
  const [isZip, isTar] = [start.startsWith(ZIP), start.slice(TAR.offset) === TAR.magic];
  const records = recordReaderFor(head);
  if (start.startsWith(GZIP) ? isInGzip : (isZip || isTar) && reading.isInArchive) {
    for await (const _ of whole) break;
    throw new InputError(NESTED);
  }
  if (start.startsWith(GZIP)) {
    const damage: LogEntry[] = [];
    const content = gunzipped(whole, (cause) => damage.push({ type: 'bad', line: null, cause }));
    yield* readContent(counted(content, reading), reading, true);
    if (damage.length > 0) yield damage;
  } else if (isZip) yield* readArchive(zipMembersOf(whole, isInGzip ? undefined : reading.path, reading), reading);
  else if (isTar) yield* readArchive(tarMembers(whole), reading);
  else if (records && records !== 'unknown') {
    yield* runStage(whole, { push: (chunk) => records.push(chunk), end: () => records.end(), release: null }, false);
  } else yield* readText(whole, reading.mayBeLive);
}

/**
 * Reads a log of any supported format, detected from its content, in batches as the input arrives.
 * Throws InputError if the input is not a log or exceeds a limit.
 */
export const readLog = (input: Chunks, options: ReadOptions = {}): AsyncIterable<LogEntry[]> =>
  readContent(input, { ...options, unpackedBytes: 0, isInArchive: false, mayBeLive: options.path === undefined });
