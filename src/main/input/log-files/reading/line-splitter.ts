/** Splits text into lines at CR, LF or CRLF. Each line is emitted as soon as it ends, however the text is chunked. */
export class LineSplitter {
  #rest = '';
  #afterCarriageReturn = false;

  /** The line that has not ended yet. */
  get rest(): string {
    return this.#rest;
  }

  push(text: string): string[] {
    if (text === '') return [];
    const lines = text.slice(this.#afterCarriageReturn && text.startsWith('\n') ? 1 : 0).split(/\r\n?|\n/);
    this.#afterCarriageReturn = text.endsWith('\r');
    lines[0] = this.#rest + lines[0];
    this.#rest = lines.pop() ?? '';
    return lines;
  }
}
