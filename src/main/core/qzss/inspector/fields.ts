import type { InspectedField } from '../../../../shared/inspector-api.ts';
import { joined, type Localized } from '../../../../shared/language.ts';
import { readBits } from '../bits.ts';
import { crcOf } from '../encode.ts';
import { KINDS, kindOf } from '../kinds.ts';
import { group, type Span, uint } from '../layout.ts';
import { DCR, DCX, isDisasterMessage, type Message, PREAMBLES } from '../message.ts';
import { DCR_GROUPS, DCR_TERMS } from './dcr-terms.ts';
import { DCX_GROUPS, DCX_TERMS } from './dcx-terms.ts';
import { NONE, type Term, type Terms, term, type ValueFormatter } from './term.ts';

const FRAME = group(0, { preamble: uint(0, 8, 'PAB'), crc: uint(226, 24, 'CRC') });
const RESERVED = group(0, { reserved: uint(220, 6) });
const OTHER_TRAFFIC = group(0, { messageType: uint(8, 6, 'MT'), data: uint(14, 212) });
const SHOWN_IN_HEX = ['preamble', 'crc', 'text', 'ownUse'];
/** Wider values are shown as hex, not as numbers. */
const WIDEST_NUMBER = 40;
const EMPTY_SLOT: Localized = { ja: '空き', en: 'empty' };

const inHex = (value: number | bigint, width: number): string =>
  `0x${value
    .toString(16)
    .toUpperCase()
    .padStart(Math.ceil(width / 4), '0')}`;

const preambleText: ValueFormatter = (value) => {
  const letter = 'ABC'[(PREAMBLES as readonly number[]).indexOf(value)];
  return letter ? { ja: `パターン ${letter}`, en: `pattern ${letter}` } : { ja: '規定外', en: 'not a valid preamble' };
};

const crcText: ValueFormatter = (value, message) => {
  const expected = crcOf(message);
  if (value === expected) return { ja: '一致', en: 'matches' };
  return { ja: `不一致（計算値 ${inHex(expected, 24)}）`, en: `fails: the bits give ${inHex(expected, 24)}` };
};

const typeText: ValueFormatter = (type) => {
  if (type === DCR) return { ja: '気象庁防災情報（DCR）', en: 'JMA report (DCR)' };
  if (type === DCX) return { ja: '拡張メッセージ（DCX）', en: 'Extended report (DCX)' };
  return { ja: '災危通報以外', en: 'not a disaster report' };
};

const GROUPS = { ...DCR_GROUPS, ...DCX_GROUPS };
const TERMS: Terms = {
  ...DCR_TERMS,
  ...DCX_TERMS,
  preamble: term('プリアンブル', 'Preamble', preambleText),
  messageType: term('メッセージタイプ', 'Message type', typeText),
  version: term('バージョン', 'Version'),
  spare: term('予備', 'Spare'),
  data: term('解読しないデータ', 'Data that is not decoded'),
  reserved: term('予約', 'Reserved'),
  crc: term('CRC', 'CRC', crcText),
};

function termOf(path: readonly string[]): Term {
  const found = path.map((_, start) => TERMS[path.slice(start).join('.')]).find(Boolean);
  if (!found) throw new Error(`The field ${path.join('.')} has no name.`);
  return found;
}

/** The declared spans in order, with the gaps between them filled. */
function withGaps(declared: Span[], gapName: string): Span[] {
  let end = 0;
  return declared
    .sort((a, b) => a.offset - b.offset)
    .flatMap((span) => {
      const gap = { offset: end, width: span.offset - end, path: [gapName] };
      end = span.offset + span.width;
      return gap.width > 0 ? [gap, span] : [span];
    });
}

function nameOf({ path, index }: Span, { name }: Term): Localized {
  const parent = GROUPS[path.at(-2) ?? ''];
  const number = index === undefined ? '' : ` ${index + 1}`;
  if (!parent) return { ja: name.ja + number, en: name.en + number };
  return { ja: `${parent.ja}${number}：${name.ja}`, en: `${parent.en}${number}: ${name.en}` };
}

function meaningOf(span: Span, { read }: Term, message: Message): Localized | null {
  if (span.inEmptySlot) return EMPTY_SLOT;
  if (!read) return null;
  if (!span.codes) return read(readBits(message, span.offset, span.width), message);
  return span.codes.length > 0 ? joined(span.codes.flatMap((code) => read(code, message) ?? [])) : NONE;
}

export const bitsOf = (message: Message): string =>
  Array.from({ length: 250 }, (_, offset) => readBits(message, offset, 1)).join('');

/** Lists every field of a message using the decoder's layout, even if the CRC fails. */
export function fieldsOf(message: Message): InspectedField[] {
  const kind = isDisasterMessage(message) ? kindOf(message) : null;
  const layouts = kind ? [FRAME, KINDS[kind].layout, RESERVED] : [FRAME, OTHER_TRAFFIC];
  const declared = layouts.flatMap((layout) => layout.spans(message, 0));
  const bits = bitsOf(message);
  return withGaps(declared, kind === 'unknown' ? 'data' : 'spare').map((span) => {
    const { offset, width, path } = span;
    const found = termOf(kind ? [kind, ...path] : path);
    const value = BigInt(`0b${bits.slice(offset, offset + width)}`);
    const unused = span.inEmptySlot === true || path.at(-1) === 'spare';
    const isHex = span.codes || width > WIDEST_NUMBER || SHOWN_IN_HEX.includes(path.at(-1) ?? '');
    return {
      offset,
      width,
      name: nameOf(span, found),
      symbol: span.symbol ?? null,
      raw: isHex && !(unused && value === 0n) ? inHex(value, width) : `${value}`,
      meaning: meaningOf(span, found, message),
      unused,
    };
  });
}
