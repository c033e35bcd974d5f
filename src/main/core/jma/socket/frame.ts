import { InputError } from '../../../base/errors.ts';

const PAYLOAD_LIMIT = 720_000;
const LENGTH_DIGITS = 8;
const HEADER_BYTES = 10;
const HEADER = /^\d{8}[A-Za-z]{2}$/;

export interface SocketFrame {
  /** `AN` text, `BI` binary, `EN` control. A first letter in lower case asks for a checkpoint answer. */
  type: string;
  payload: Buffer;
}

export const wantsAnswer = ({ type }: SocketFrame): boolean => /^[a-z]/.test(type);

export const headerOf = ({ type, payload }: SocketFrame): Buffer =>
  Buffer.from(`${payload.length}`.padStart(LENGTH_DIGITS, '0') + type, 'latin1');

function checkLength(length: number): void {
  if (length > PAYLOAD_LIMIT)
    throw new InputError({
      ja: `フレームの長さ ${length} バイトが上限の ${PAYLOAD_LIMIT} バイトを超えています。`,
      en: `A frame of ${length} bytes is over the limit of ${PAYLOAD_LIMIT}.`,
    });
}

export function writeFrame(frame: SocketFrame): Buffer {
  checkLength(frame.payload.length);
  return Buffer.concat([headerOf(frame), frame.payload]);
}

/** Splits one connection's stream into frames, buffering at most one frame. */
export class FrameReader {
  readonly #header = Buffer.alloc(HEADER_BYTES);
  #frame: SocketFrame | null = null;
  #filled = 0;

  /** True between the first byte of a frame and its last. */
  get isMidFrame(): boolean {
    return this.#frame !== null || this.#filled > 0;
  }

  /**
   * Yields the frames that these bytes complete. At a bad header it throws an InputError, after the frames before it.
   * The connection must then be dropped: the protocol has no sync marker for finding the next frame.
   */
  *push(bytes: Buffer): Generator<SocketFrame> {
    for (let offset = 0; ; ) {
      const frame = this.#frame;
      const target = frame?.payload ?? this.#header;
      const copied = bytes.copy(target, this.#filled, offset);
      offset += copied;
      this.#filled += copied;
      if (this.#filled < target.length) return;
      this.#filled = 0;
      this.#frame = frame ? null : this.#begin();
      if (frame) yield frame;
    }
  }

  #begin(): SocketFrame {
    const header = this.#header.toString('latin1');
    if (!HEADER.test(header)) {
      throw new InputError({
        ja: `バイト列 ${this.#header.toString('hex')} は気象庁ソケット手順のヘッダーではありません。`,
        en: `The bytes ${this.#header.toString('hex')} are no header of the JMA socket procedure.`,
      });
    }
    const length = Number(header.slice(0, LENGTH_DIGITS));
    checkLength(length);
    return { type: header.slice(LENGTH_DIGITS), payload: Buffer.alloc(length) };
  }
}
