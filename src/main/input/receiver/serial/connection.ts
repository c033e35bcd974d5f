import { setTimeout as sleep } from 'node:timers/promises';
import { LocalizedError } from '../../../../shared/localized-error.ts';
import { SECOND } from '../../../../shared/time.ts';
import { type Frame, isGood } from '../../formats/frame.ts';
import { StreamParser } from '../../formats/stream-parser.ts';
import { noiseIn } from '../noise.ts';
import { deliver, deliverLast, type SourceListener } from '../source.ts';
import type { Port } from './port.ts';

const READ_BYTES = 16 * 1024;
const PAUSE_MS = 20;
const MAX_PAUSES = 5;

/**
 * One open serial port. It reads continuously, so frames keep arriving during baud search and set-up.
 * Once the connection has ended, every wait on it rejects.
 */
export class Connection {
  readonly #port: Port;
  readonly #listener: SourceListener;
  readonly #parser = new StreamParser({ live: true });
  readonly #ending = new AbortController();
  readonly #watchers = new Set<(frames: Frame[]) => void>();
  readonly #watchdog: NodeJS.Timeout | undefined;
  #bytesRead = 0;
  #baud: number;
  #isBaudConfirmed = false;
  #noise = 0;

  constructor(port: Port, baud: number, listener: SourceListener) {
    this.#port = port;
    this.#baud = baud;
    this.#listener = listener;
    this.#read().catch((error: unknown) => this.end(error));
    // On Linux, reads from an unplugged port can stay empty with no error from serialport, but `getBaudRate` fails.
    if (process.platform === 'linux') {
      this.#watchdog = setInterval(() => port.getBaudRate().catch((error: unknown) => this.end(error)), SECOND);
    }
  }

  get baud(): number {
    return this.#baud;
  }

  get bytesRead(): number {
    return this.#bytesRead;
  }

  /** A valid frame has arrived at this baud rate. */
  get isBaudConfirmed(): boolean {
    return this.#isBaudConfirmed;
  }

  /** The number of non-text bytes since the last valid frame or `resetBaudCheck`. */
  get noise(): number {
    return this.#noise;
  }

  /** Marks the baud rate as unconfirmed and clears the noise count. */
  resetBaudCheck(): void {
    this.#isBaudConfirmed = false;
    this.#noise = 0;
  }

  /** Marks the baud rate as unconfirmed, but keeps the noise count. */
  doubtBaud(): void {
    this.#isBaudConfirmed = false;
  }

  /** Changes the baud rate, unless a valid frame confirms the current one first. */
  async tryBaud(baud: number): Promise<void> {
    if (baud === this.#baud) return;
    // Changing the rate discards the system's input buffer, so wait for a gap in the traffic.
    for (let pauses = 0, before = -1; pauses < MAX_PAUSES && before !== this.#bytesRead; pauses++) {
      before = this.#bytesRead;
      await this.pause(PAUSE_MS);
    }
    if (!this.#isBaudConfirmed) await this.setBaud(baud);
  }

  /** Changes the baud rate at once. Bytes that are still buffered in either direction are lost. */
  async setBaud(baud: number): Promise<void> {
    this.resetBaudCheck();
    await this.#port.update({ baudRate: baud });
    this.#baud = baud;
  }

  /** Does not wait for the write: a blocked port must not stall the caller. */
  send(bytes: Uint8Array): void {
    this.#listener.onSent?.(bytes);
    this.#port.write(Buffer.from(bytes)).catch((error: unknown) => this.end(error));
  }

  pause(milliseconds: number): Promise<void> {
    return sleep(milliseconds, undefined, { signal: this.#ending.signal });
  }

  /** Calls `watcher` with the frames of every read, before any `until` that is started later. */
  watch(watcher: (frames: Frame[]) => void): void {
    this.#watchers.add(watcher);
  }

  /** Waits until `test` passes. It runs at once, then on the frames of each read. False on timeout. */
  until(test: (frames: Frame[]) => boolean, milliseconds?: number): Promise<boolean> {
    const { signal } = this.#ending;
    return new Promise((resolve, reject) => {
      const settle = (passed: boolean): void => {
        clearTimeout(timer);
        this.#watchers.delete(watcher);
        if (signal.aborted) reject(signal.reason);
        else resolve(passed);
      };
      const watcher = (frames: Frame[]): void => {
        if (signal.aborted || test(frames)) settle(true);
      };
      const timer = milliseconds === undefined ? undefined : setTimeout(settle, milliseconds, false);
      this.#watchers.add(watcher);
      watcher([]);
    });
  }

  end(reason: unknown): void {
    this.#ending.abort(reason);
    for (const watcher of this.#watchers) watcher([]);
  }

  async close(): Promise<void> {
    this.end(new LocalizedError({ ja: 'ポートが閉じられました', en: 'The port was closed.' }));
    clearInterval(this.#watchdog);
    // Closing an unplugged port fails, but still frees it.
    await this.#port.close().catch(() => {});
    deliverLast(this.#listener, this.#parser);
  }

  async #read(): Promise<void> {
    const buffer = Buffer.alloc(READ_BYTES);
    for (;;) {
      const { bytesRead } = await this.#port.read(buffer, 0, READ_BYTES);
      if (!this.#port.isOpen) return;
      const chunk = buffer.subarray(0, bytesRead);
      const frames = this.#parser.push(chunk);
      this.#bytesRead += bytesRead;
      if (frames.some(isGood)) {
        this.#isBaudConfirmed = true;
        this.#noise = 0;
      } else {
        this.#noise += noiseIn(chunk);
      }
      deliver(this.#listener, chunk, frames);
      for (const watcher of this.#watchers) watcher(frames);
    }
  }
}
