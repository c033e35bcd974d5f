import type { Span } from '../../../core/qzss/layout.ts';
import { type Message, toHex } from '../../../core/qzss/message.ts';
import { ELLIPSE_CODES, spansOf, timeGroupOf } from './messages.ts';
import type { FieldBits, MessageBits, Template } from './plan.ts';

const HEX_BITS = 252;

const WORDS = 8;

const wordsOf = (bits: bigint): number[] =>
  Array.from({ length: WORDS }, (_, index) => Number(BigInt.asIntN(32, bits >> BigInt(32 * index))));

export function messageBitsOf(message: Message): MessageBits {
  const bits = BigInt(`0x${toHex(message)}`);
  return { bits, words: wordsOf(bits) };
}

const fieldBitsOf = (name: string, mask: bigint): FieldBits => ({
  name,
  mask,
  words: wordsOf(mask).flatMap((part, index) => (part === 0 ? [] : { index, mask: part })),
});

export const maskOf = ({ offset, width }: { offset: number; width: number }): bigint =>
  ((1n << BigInt(width)) - 1n) << BigInt(HEX_BITS - offset - width);

/** All but the preamble, the reserved bits and the CRC. */
const CONTENT = maskOf({ offset: 8, width: 212 });

export const partNameOf = ({ path }: Span): string => path.slice(0, 2).join('.');

/** Fixes every bit except the times, the satellite designation and the `free` fields. */
export function templateOf(message: Message, free: readonly string[]): Template {
  const { bits, words } = messageBitsOf(message);
  const masks = new Map<string, bigint>();
  let spare = CONTENT;
  for (const span of spansOf(message)) {
    const [name = ''] = span.path;
    spare &= ~maskOf(span);
    const isFreePart = span.path.length > 1 && free.includes(partNameOf(span));
    if (name !== 'designation' && !timeGroupOf(span) && !isFreePart)
      masks.set(name, (masks.get(name) ?? 0n) | maskOf(span));
  }
  const fields = [...masks.set('spare', spare)].map(([name, mask]) => fieldBitsOf(name, mask));
  return {
    bits,
    words,
    fixed: fields.filter(({ name }) => !free.includes(name)),
    present: fields.filter(({ name, mask }) => free.includes(name) && ELLIPSE_CODES.has(name) && (bits & mask) !== 0n),
  };
}

const fixedMaskOf = ({ fixed }: Template): bigint => fixed.reduce((all, { mask }) => all | mask, 0n);

/** Equal for templates that accept the same messages. */
export function keyOf(template: Template): string {
  const mask = fixedMaskOf(template);
  return [mask, template.bits & mask, ...template.present.map(({ name }) => name)].join();
}

/** The fixed bits in which a message differs from the template. */
export const changedBits = (template: Template, bits: bigint): bigint => fixedMaskOf(template) & (bits ^ template.bits);

export const absentFrom = ({ present }: Template, bits: bigint): FieldBits[] =>
  present.filter(({ mask }) => (bits & mask) === 0n);

/** The number of fields in which a message differs from a template. Counting stops above `limit`. */
export function distanceFrom(template: Template, { bits, words }: MessageBits, limit: number): number {
  const isChanged = ({ index, mask }: FieldBits['words'][number]): boolean =>
    (((template.words[index] ?? 0) ^ (words[index] ?? 0)) & mask) !== 0;
  let distance = 0;
  for (const field of template.fixed) {
    if (field.words.some(isChanged) && ++distance > limit) return distance;
  }
  return distance + absentFrom(template, bits).length;
}
