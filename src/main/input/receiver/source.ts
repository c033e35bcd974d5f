import { setTimeout as sleep } from 'node:timers/promises';
import { isDeepStrictEqual } from 'node:util';
import type { LinkStatus } from '../../../shared/receiver.ts';
import type { Frame } from '../formats/frame.ts';
import type { StreamParser } from '../formats/stream-parser.ts';

export interface SourceListener {
  onFrames(frames: Frame[]): void;
  /** The raw bytes received. Called after `onFrames` for the frames that they completed. */
  onBytes?(bytes: Uint8Array, completedFrames: boolean): void;
  /** The stream has ended. Called after `onFrames` for any final frames. */
  onEnd?(completedFrames: boolean): void;
  /** The bytes written to a receiver. */
  onSent?(bytes: Uint8Array): void;
  onStatus(status: LinkStatus): void;
}

/** Where frames come from. A source reports its failures as a status and keeps trying until it is stopped. */
export interface Source {
  start(listener: SourceListener): void;
  /** Once this resolves, the device is free and the listener is not called again. */
  stop(): Promise<void>;
}

/** Opens a link and serves it until it fails or the signal stops it. Returns what went wrong. */
type Attempt = (listener: SourceListener, signal: AbortSignal) => Promise<LinkStatus>;

export function deliver(listener: SourceListener, bytes: Uint8Array, frames: Frame[]): void {
  if (frames.length > 0) listener.onFrames(frames);
  listener.onBytes?.(bytes, frames.length > 0);
}

/** Flushes the parser, because the stream's last line may have no line ending. */
export function deliverLast(listener: SourceListener, parser: StreamParser): void {
  const frames = parser.end();
  if (frames.length > 0) listener.onFrames(frames);
  listener.onEnd?.(frames.length > 0);
}

export function reconnectingSource(path: string, retryMs: number, attempt: Attempt): Source {
  async function keepConnected(listener: SourceListener, signal: AbortSignal): Promise<void> {
    let last: LinkStatus | null = null;
    const onStatus = (status: LinkStatus): void => {
      if (signal.aborted || isDeepStrictEqual(status, last)) return;
      last = status;
      listener.onStatus(status);
    };
    onStatus({ state: 'opening', path });
    while (!signal.aborted) {
      onStatus(await attempt({ ...listener, onStatus }, signal));
      // The sleep rejects only when the source is stopped, which ends the loop.
      await sleep(retryMs, undefined, { signal }).catch(() => {});
    }
  }

  let run: { stopping: AbortController; finished: Promise<void> } | null = null;
  return {
    start(listener) {
      if (run && !run.stopping.signal.aborted) throw new Error(`The source on ${path} is already started.`);
      const stopping = new AbortController();
      run = { stopping, finished: keepConnected(listener, stopping.signal) };
    },
    async stop() {
      run?.stopping.abort();
      await run?.finished;
    },
  };
}
