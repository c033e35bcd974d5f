import { allZero, readBits, writeBits } from './bits.ts';
import type { Message } from './message.ts';

/** Values to encode: whatever is left out stays zero. */
export type Draft<Value> = Value extends number
  ? number
  : Value extends readonly (infer Item)[]
    ? readonly Draft<Item>[]
    : { readonly [Name in keyof Value]?: Draft<Value[Name]> };

/** A piece of a bit layout. It is declared once, and both reads and writes. Offsets count from `base`. */
export interface Field<Value> {
  read(message: Message, base: number): Value;
  /** `path` names the field in an error. */
  write(message: Message, base: number, value: Draft<Value>, path: string): void;
}

export type ValueOf<F> = F extends { read(message: Message, base: number): infer Value } ? Value : never;

// What `group` and `choice` can rely on in a member, whatever its value type.
interface Member {
  read(message: Message, base: number): unknown;
  write(message: Message, base: number, value: never, path: string): void;
}
export type Members = Readonly<Record<string, Member>>;
export type ValuesOf<M extends Members> = { -readonly [Name in keyof M]: ValueOf<M[Name]> };

function refuse(path: string, problem: string): never {
  throw new RangeError(`Cannot encode ${path}: ${problem}.`);
}

function refuseUnknownNames(value: object, known: object, path: string): void {
  for (const name of Object.keys(value)) if (!Object.hasOwn(known, name)) refuse(path, `it has no field "${name}"`);
}

export const uint = (offset: number, width: number): Field<number> => ({
  read: (message, base) => readBits(message, base + offset, width),
  write(message, base, value, path) {
    if (!Number.isInteger(value) || value < 0 || value >= 2 ** width) {
      refuse(path, `${value} is not a whole number from 0 to ${2 ** width - 1}`);
    }
    writeBits(message, base + offset, width, value);
  },
});

export function group<M extends Members>(offset: number, members: M): Field<ValuesOf<M>> {
  const entries = Object.entries(members);
  return {
    read(message, base) {
      const values: Record<string, unknown> = {};
      for (const [name, member] of entries) values[name] = member.read(message, base + offset);
      return values as ValuesOf<M>;
    },
    write(message, base, draft, path) {
      const values = draft as Readonly<Record<string, never>>;
      refuseUnknownNames(values, members, path);
      for (const [name, member] of entries) {
        const value = values[name];
        if (value !== undefined) member.write(message, base + offset, value, `${path}.${name}`);
      }
    },
  };
}

/** A fixed number of equal items, all of which count. */
export function repeated<Item>(offset: number, count: number, stride: number, item: Field<Item>): Field<Item[]> {
  return {
    read: (message, base) =>
      Array.from({ length: count }, (_, index) => item.read(message, base + offset + index * stride)),
    write(message, base, items, path) {
      if (items.length > count) refuse(path, `${items.length} items do not fit in ${count} slots`);
      for (const [index, value] of items.entries()) {
        item.write(message, base + offset + index * stride, value, `${path}[${index}]`);
      }
    },
  };
}

/** A list in fixed slots. A slot is empty only when all its bits are zero; one after an empty slot still counts. */
export function slots<Item>(offset: number, count: number, stride: number, item: Field<Item>): Field<Item[]> {
  return {
    ...repeated(offset, count, stride, item),
    read(message, base) {
      const items: Item[] = [];
      for (let index = 0, start = base + offset; index < count; index++, start += stride) {
        if (!allZero(message, start, stride)) items.push(item.read(message, start));
      }
      return items;
    },
  };
}

/** A set of codes from 1 to `width`, one bit each, read in ascending order. */
export function mask(offset: number, width: number, codeOneIs: 'first' | 'last'): Field<number[]> {
  const offsetOf = (code: number): number => offset + (codeOneIs === 'first' ? code - 1 : width - code);
  return {
    read(message, base) {
      const codes: number[] = [];
      for (let code = 1; code <= width; code++) if (readBits(message, base + offsetOf(code), 1)) codes.push(code);
      return codes;
    },
    write(message, base, codes, path) {
      for (const code of codes) {
        if (!Number.isInteger(code) || code < 1 || code > width) refuse(path, `${code} is not from 1 to ${width}`);
        writeBits(message, base + offsetOf(code), 1, 1);
      }
    },
  };
}

type Options = Readonly<Record<string, readonly [code: number, member: Member]>>;
type Chosen<O extends Options> = { -readonly [Name in keyof O]?: ValueOf<O[Name][1]> };

/** Bits whose layout depends on a selector. The value has one key: the name of the option selected. */
export function choice<O extends Options>(selector: Field<number>, options: O): Field<Chosen<O>> {
  const entries = Object.entries(options);
  return {
    read(message, base) {
      const selected = selector.read(message, base);
      const chosen: Record<string, unknown> = {};
      for (const [name, [code, member]] of entries) if (code === selected) chosen[name] = member.read(message, base);
      return chosen as Chosen<O>;
    },
    write(message, base, draft, path) {
      const values = draft as Readonly<Record<string, never>>;
      refuseUnknownNames(values, options, path);
      const given = entries.filter(([name]) => values[name] !== undefined);
      if (given.length > 1) refuse(path, `give only one of ${given.map(([name]) => name).join(', ')}`);
      for (const [name, [code, member]] of given) {
        selector.write(message, base, code, path);
        member.write(message, base, values[name] as never, `${path}.${name}`);
      }
    },
  };
}
