import type { Localized } from '../../shared/language.ts';
import { decodeText, toLatin1 } from './text-encoding.ts';

/** A whole file as an editor may have saved it: UTF-8 or UTF-16, with or without a byte-order mark, or Shift_JIS. */
export function decodeTextFile(bytes: Uint8Array): string {
  // These files begin with ASCII, so a zero byte identifies UTF-16 without a byte-order mark.
  const [first, second] = bytes;
  if ((first === 0xff && second === 0xfe) || second === 0) return new TextDecoder('utf-16le').decode(bytes);
  if ((first === 0xfe && second === 0xff) || first === 0) return new TextDecoder('utf-16be').decode(bytes);
  return decodeText(toLatin1(bytes));
}

const WORKBOOK_STARTS = ['PK\x03\x04', '\xd0\xcf\x11\xe0'];

export const isWorkbook = (bytes: Uint8Array): boolean => WORKBOOK_STARTS.includes(toLatin1(bytes.subarray(0, 4)));

export const WORKBOOK: Localized = {
  ja: 'Excel ブックまたは zip ファイルです。CSV 形式で保存してください。',
  en: 'This is an Excel workbook or a zip file. Save the sheet as CSV.',
};
