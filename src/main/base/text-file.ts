import { decodeText, toLatin1 } from './text-encoding.ts';

/** A whole file as an editor may have saved it: UTF-8 or UTF-16, with or without a byte-order mark, or Shift_JIS. */
export function decodeTextFile(bytes: Uint8Array): string {
  // These files begin with ASCII, so a zero byte identifies UTF-16 without a byte-order mark.
  const [first, second] = bytes;
  if ((first === 0xff && second === 0xfe) || second === 0) return new TextDecoder('utf-16le').decode(bytes);
  if ((first === 0xfe && second === 0xff) || first === 0) return new TextDecoder('utf-16be').decode(bytes);
  return decodeText(toLatin1(bytes));
}
