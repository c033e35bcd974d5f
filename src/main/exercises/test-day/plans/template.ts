import { type Message, toHex } from '../../../core/qzss/message.ts';
import { ELLIPSE_CODES, spansOf, timeGroupOf } from './messages.ts';
import type { FieldBits, Template } from './plan.ts';

const HEX_BITS = 252;

export const numberOf = (message: Message): bigint => BigInt(`0x${toHex(message)}`);

export const maskOf = ({ offset, width }: { offset: number; width: number }): bigint =>
  ((1n << BigInt(width)) - 1n) << BigInt(HEX_BITS - offset - width);

/** All but the preamble, the reserved bits and the CRC. */
const CONTENT = maskOf({ offset: 8, width: 212 });

/** Fixes every bit except the times, the satellite designation and the `free` fields. */
export function templateOf(message: Message, free: readonly string[]): Template {
  const bits = numberOf(message);
  const masks = new Map<string, bigint>();
  let spare = CONTENT;
  for (const span of spansOf(message)) {
    const [name = ''] = span.path;
    spare &= ~maskOf(span);
    if (name !== 'designation' && !timeGroupOf(span)) masks.set(name, (masks.get(name) ?? 0n) | maskOf(span));
  }
  const fields = [...masks.set('spare', spare)].map(([name, mask]) => ({ name, mask }));
  return {
    bits,
    fixed: fields.filter(({ name }) => !free.includes(name)),
    present: fields.filter(({ name, mask }) => free.includes(name) && ELLIPSE_CODES.has(name) && (bits & mask) !== 0n),
  };
}

/** Equal for templates that accept the same messages. */
export function keyOf({ bits, fixed, present }: Template): string {
  const mask = fixed.reduce((all, field) => all | field.mask, 0n);
  return [mask, bits & mask, ...present.map(({ name }) => name)].join();
}

export const absentFrom = ({ present }: Template, bits: bigint): FieldBits[] =>
  present.filter(({ mask }) => (bits & mask) === 0n);

/** The number of fields in which a message differs from a template. Counting stops above `limit`. */
export function distanceFrom(template: Template, bits: bigint, limit: number): number {
  const changed = template.bits ^ bits;
  let distance = 0;
  for (const { mask } of template.fixed) {
    if ((changed & mask) !== 0n && ++distance > limit) return distance;
  }
  return distance + absentFrom(template, bits).length;
}
