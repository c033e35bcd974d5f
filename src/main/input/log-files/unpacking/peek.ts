export type Chunks = AsyncIterable<Uint8Array>;

/** Reads the start of the input while `needsMore` holds. `whole` gives all of it again, the start included. */
export async function peek(
  input: Chunks,
  needsMore: (head: Buffer) => boolean,
): Promise<{ head: Buffer; whole: Chunks }> {
  const chunks = input[Symbol.asyncIterator]();
  let head = Buffer.alloc(0);
  while (head.length === 0 || needsMore(head)) {
    const { done, value } = await chunks.next();
    if (done) break;
    head = Buffer.concat([head, value]);
  }
  async function* whole(): Chunks {
    try {
      if (head.length > 0) yield head;
      for (let next = await chunks.next(); !next.done; next = await chunks.next()) yield next.value;
    } finally {
      await chunks.return?.();
    }
  }
  return { head, whole: whole() };
}
