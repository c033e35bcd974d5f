/** Larger than any frame. */
const LOOK_BACK_BYTES = 16 * 1024;
const CAPACITY = 4 * LOOK_BACK_BYTES;

/** A fixed-size buffer of a stream's latest bytes, addressed by their offset in the whole stream. */
export class StreamWindow {
  readonly #bytes = Buffer.alloc(CAPACITY);
  #start = 0;
  #length = 0;

  get end(): number {
    return this.#start + this.#length;
  }

  /** Appends as much of the chunk as fits, and returns the number of bytes appended. */
  append(chunk: Uint8Array): number {
    if (this.#length === CAPACITY) {
      this.#bytes.copyWithin(0, CAPACITY - LOOK_BACK_BYTES);
      this.#start += CAPACITY - LOOK_BACK_BYTES;
      this.#length = LOOK_BACK_BYTES;
    }
    const taken = Math.min(chunk.length, CAPACITY - this.#length);
    this.#bytes.set(chunk.subarray(0, taken), this.#length);
    this.#length += taken;
    return taken;
  }

  /** The offset of the first byte in the range whose entry in `marks` is non-zero, or `to` if there is none. */
  find(marks: Uint8Array, from: number, to: number): number {
    const bytes = this.#bytes;
    const last = to - this.#start;
    let index = from - this.#start;
    while (index < last && marks[bytes[index] ?? 0] === 0) index++;
    return index + this.#start;
  }

  byteAt(offset: number): number | undefined {
    return this.#bytes[offset - this.#start];
  }

  /** Valid until the next append. */
  view(from: number, to: number): Buffer {
    return this.#bytes.subarray(from - this.#start, to - this.#start);
  }

  text(from: number, to: number): string {
    return this.#bytes.toString('latin1', from - this.#start, to - this.#start);
  }
}
