/** Decodes bytes held in a Latin-1 string: as UTF-8 if valid, else as Shift_JIS. */
export function decodeText(latin1: string): string {
  if (!/[\x80-\xff]/.test(latin1)) return latin1;
  const bytes = Buffer.from(latin1, 'latin1');
  const utf8 = bytes.toString('utf8');
  return utf8.includes('\ufffd') ? new TextDecoder('shift_jis').decode(bytes) : utf8.replace(/^\ufeff/, '');
}

export const toLatin1 = (bytes: Uint8Array): string =>
  Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString('latin1');
