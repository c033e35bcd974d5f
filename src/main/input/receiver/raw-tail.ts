const KEPT_BYTES = 4096;
/** Shorter runs of letters turn up inside binary frames by chance. */
const TEXT = /([ -~]{8,})\r?\n?/;

const inHex = (bytes: string): string =>
  Buffer.from(bytes, 'latin1')
    .toString('hex')
    .toUpperCase()
    .replace(/..(?!$)/g, '$& ');

/** The last bytes of a stream, for a person to read. */
export class RawTail {
  #bytes = Buffer.alloc(0);

  add(bytes: Uint8Array): void {
    this.#bytes = Buffer.concat([this.#bytes, bytes.subarray(-KEPT_BYTES)]).subarray(-KEPT_BYTES);
  }

  text(): string {
    return this.#bytes
      .toString('latin1')
      .split(TEXT)
      .map((part, index) => (index % 2 === 1 ? part : inHex(part)))
      .filter(Boolean)
      .join('\n');
  }
}
