import { setImmediate as nextTurn } from 'node:timers/promises';
import { joined, type Localized, localized } from '../../../shared/language.ts';
import { DAY, isoUtc, JST_OFFSET, jstDate, jstMinute } from '../../../shared/time.ts';
import { InputError } from '../../base/errors.ts';
import { isDisasterMessage } from '../../core/qzss/message.ts';
import { L1sReader } from '../../input/log-files/reading/l1s-reader.ts';
import type { LogEntry } from '../../input/log-files/reading/log-entry.ts';
import { ABSENT, archiveAddress, downloadArchiveFile, fileNamesOf, USUAL_FILE_BYTES } from './archive-file.ts';

const FIRST_DAY = Date.UTC(2017, 3) - JST_OFFSET;
/** Small, so that reading never holds up a live alert. */
const PIECE_BYTES = 8192;
/** The share of the progress bar that is given to downloading. The rest is for reading. */
const DOWNLOAD_SHARE = 0.5;

const timeOf = (entry: LogEntry): number => ('at' in entry ? (entry.at ?? 0) : 0);

/** The satellites' files read side by side, so that their messages come in the order of time. */
function* inTimeOrder(files: readonly Buffer[], onProgress: (share: number) => void): Generator<LogEntry[]> {
  const total = files.reduce((sum, { length }) => sum + length, 0);
  let open = files.map((bytes) => ({ bytes, reader: new L1sReader(), offset: 0, reached: 0 }));
  let waiting: LogEntry[] = [];
  for (let read = 0; open.length > 0; ) {
    const behind = open.reduce((a, b) => (b.reached < a.reached ? b : a));
    const piece = behind.bytes.subarray(behind.offset, behind.offset + PIECE_BYTES);
    const entries = behind.reader.push(piece);
    behind.offset += piece.length;
    behind.reached = entries.map(timeOf).findLast(Boolean) ?? behind.reached;
    open = open.filter(({ bytes, offset }) => offset < bytes.length);
    read += piece.length;
    onProgress(read / total);

    const horizon = Math.min(...open.map(({ reached }) => reached));
    const all = [...waiting, ...entries].sort((a, b) => timeOf(a) - timeOf(b));
    waiting = all.filter((entry) => timeOf(entry) > horizon);
    yield all.slice(0, all.length - waiting.length);
  }
}

interface Options {
  signal: AbortSignal;
  address?: string;
  silenceMs?: number;
}

/** One day in JST from the operator's archive. It spans two UTC days, each with a file for every satellite. */
export class ArchiveDay {
  readonly name: Localized;
  /** What did not arrive, each with its cause. */
  readonly gaps: Localized[] = [];
  /** False if more is missing than a satellite that has no file. */
  isWhole = true;
  /** From 0 to 1. */
  progress = 0;
  readonly #since: number;
  readonly #options: Options;
  #isReachable = true;

  /** `date` is a day in JST, such as `2026-09-17`. */
  constructor(date: string, options: Options) {
    this.#since = Date.parse(date) - JST_OFFSET;
    this.#options = options;
    this.name = { ja: `運用者のアーカイブ（${date}）`, en: `the operator's archive of ${date}` };
    if (this.#since < FIRST_DAY) {
      throw new InputError({ ja: 'アーカイブは 2017 年 4 月からです。', en: 'The archive begins in April 2017.' });
    }
  }

  /** Downloads and reads the day. Ends early when aborted, and throws InputError if nothing arrived. */
  async *entries(): AsyncGenerator<LogEntry[]> {
    const { signal } = this.#options;
    const [since, until] = [this.#since, this.#since + DAY];
    const isWanted = (entry: LogEntry): boolean =>
      entry.type !== 'message' || (isDisasterMessage(entry.message) && timeOf(entry) >= since && timeOf(entry) < until);
    const parts = [
      { from: since, to: since + JST_OFFSET },
      { from: since + JST_OFFSET, to: until },
    ];
    let hasAny = false;
    for (const [index, { from, to }] of parts.entries()) {
      const show = (share: number): void => {
        this.progress = (index + share) / parts.length;
      };
      const files = await this.#download(from, (share) => show(share * DOWNLOAD_SHARE));
      let hasPart = false;
      for (const entries of inTimeOrder(files, (share) => show(DOWNLOAD_SHARE + share * (1 - DOWNLOAD_SHARE)))) {
        await nextTurn();
        if (signal.aborted) return;
        const wanted = entries.filter(isWanted);
        hasPart ||= wanted.some(({ type }) => type === 'message');
        if (wanted.length > 0) yield wanted;
      }
      if (signal.aborted) return;
      if (!hasPart && this.#isReachable) this.#noteEmpty(from, to, files.length > 0);
      hasAny ||= hasPart;
    }
    if (!hasAny) throw this.#nothingArrived();
  }

  async #download(instant: number, onProgress: (share: number) => void): Promise<Buffer[]> {
    const { signal, address = archiveAddress(), silenceMs } = this.#options;
    const names = fileNamesOf(instant);
    const files: Buffer[] = [];
    const absent: string[] = [];
    for (const [index, name] of names.entries()) {
      if (!this.#isReachable) break;
      const onBytes = (total: number) => onProgress((index + Math.min(1, total / USUAL_FILE_BYTES)) / names.length);
      const { bytes, problem } = await downloadArchiveFile(address, name, { signal, silenceMs, onBytes });
      if (signal.aborted) break;
      if (bytes) files.push(bytes);
      if (!problem) continue;
      if (problem.type === 'absent') absent.push(name);
      else this.gaps.push(localized((language) => `${name}: ${problem.text[language]}`));
      this.isWhole &&= problem.type === 'absent';
      this.#isReachable = problem.type !== 'unreachable';
    }
    if (absent.length > 0) this.gaps.push(localized((language) => `${absent.join(', ')}: ${ABSENT[language]}`));
    return files;
  }

  #noteEmpty(from: number, to: number, hasFiles: boolean): void {
    const hours = `${jstMinute(from)}–${to === this.#since + DAY ? '24:00' : jstMinute(to)} JST`;
    const utcDate = isoUtc(from).slice(0, 10);
    this.isWhole &&= hasFiles;
    this.gaps.push({
      ja: `${hours}（UTC の ${utcDate}）のメッセージは届きませんでした。`,
      en: `No message arrived for ${hours}, which is part of ${utcDate} in UTC.`,
    });
  }

  #nothingArrived(): InputError {
    const date = jstDate(this.#since);
    const summary = this.#isReachable
      ? {
          ja: `アーカイブから ${date} のデータを取得できませんでした。最近の日は、まだ公開されていないことがあります。`,
          en: `The archive gave nothing for ${date}. A recent day may not be published yet.`,
        }
      : { ja: `${date} のデータを取得できませんでした。`, en: `Nothing could be downloaded for ${date}.` };
    return new InputError(joined([summary, ...this.gaps], { ja: '\n', en: '\n' }));
  }
}
