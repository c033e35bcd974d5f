import type { Localized } from '../../../../shared/language.ts';
import { reasonOf } from '../../../../shared/localized-error.ts';
import type { Fault } from '../../../../shared/state.ts';
import { SECOND } from '../../../../shared/time.ts';
import { rawLine, type Track } from '../reading/raw-format.ts';
import { dayOf, recordingsFolder } from './raw-files.ts';
import { partBytes, RawStore } from './raw-store.ts';

const MEGABYTE = 1_000_000;
const WRITE_DELAY = SECOND;
const MAX_BACKLOG_BYTES = 8 * MEGABYTE;
/** Bytes are held until they complete a frame, or a slow link would need a timestamp for every few bytes. */
const MAX_HELD_BYTES = 1024;

/** Records what the receivers send. It neither throws nor waits; what cannot be written yet is kept in memory. */
export class RawRecorder {
  readonly #store: RawStore;
  readonly #now: () => number;
  readonly #held = new Map<Track, Buffer>();
  readonly #backlog: { day: string; text: string }[] = [];
  #backlogBytes = 0;
  #capBytes: number | null = null;
  #timer: NodeJS.Timeout | undefined;
  #writing: Promise<void> = Promise.resolve();
  #problem: Localized | null = null;

  constructor(dataDir: string, now: () => number, onDeleted?: (name: string) => void) {
    this.#store = new RawStore(recordingsFolder(dataDir), onDeleted);
    this.#now = now;
  }

  get fault(): Fault | null {
    if (this.#problem === null || this.#capBytes === null) return null;
    return {
      id: 'raw-recording',
      text: {
        ja: `受信データを記録できません。通知は続けます。（${this.#problem.ja}）`,
        en: `The raw recording cannot be saved. Alerts go on. (${this.#problem.en})`,
      },
    };
  }

  /** Sets the size limit. Null stops recording and keeps the existing files. */
  configure(capMb: number | null): void {
    if (capMb === null) void this.flush();
    this.#capBytes = capMb === null ? null : capMb * MEGABYTE;
  }

  record(track: Track, chunk: Uint8Array, completedFrames: boolean): void {
    if (this.#capBytes === null) return;
    const bytes = Buffer.concat([this.#held.get(track) ?? Buffer.alloc(0), chunk]);
    this.#held.set(track, bytes);
    if (!completedFrames && bytes.length < MAX_HELD_BYTES) return;
    this.#release(track, bytes);
    this.#writeSoon();
  }

  /** Resolves once everything received so far has been written, or the write has failed. */
  flush(): Promise<void> {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    for (const [track, bytes] of this.#held) this.#release(track, bytes);
    return this.#write();
  }

  #release(track: Track, bytes: Buffer): void {
    this.#held.delete(track);
    if (this.#backlogBytes > MAX_BACKLOG_BYTES) {
      this.#problem ??= { ja: '書き込みが受信に追いつきません', en: 'data arrives faster than it can be written' };
      return;
    }
    const at = this.#now();
    const text = rawLine(at, track, bytes);
    this.#backlog.push({ day: dayOf(at), text });
    this.#backlogBytes += text.length;
  }

  #writeSoon(): void {
    this.#timer ??= setTimeout(async () => {
      await this.#write();
      this.#timer = undefined;
      if (this.#backlog.length > 0 && this.#capBytes !== null) this.#writeSoon();
    }, WRITE_DELAY).unref();
  }

  #write(): Promise<void> {
    const capBytes = this.#capBytes;
    if (capBytes !== null) this.#writing = this.#writing.then(() => this.#writeBacklog(capBytes));
    return this.#writing;
  }

  async #writeBacklog(capBytes: number): Promise<void> {
    try {
      for (let first = this.#backlog[0]; first; first = this.#backlog[0]) {
        let [batch, lines] = ['', 0];
        for (const { day, text } of this.#backlog) {
          if (lines > 0 && (day !== first.day || batch.length + text.length > partBytes(capBytes))) break;
          batch += text;
          lines++;
        }
        await this.#store.append(first.day, batch, capBytes);
        this.#backlog.splice(0, lines);
        this.#backlogBytes -= batch.length;
        this.#problem = null;
      }
    } catch (error) {
      this.#problem = reasonOf(error);
    }
  }
}
