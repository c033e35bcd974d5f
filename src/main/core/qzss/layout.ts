import type { Localized } from '../../../shared/language.ts';
import { allZero, isSet, readBits, writeBits } from './bits.ts';
import type { Message } from './message.ts';
import { objectReader } from './object-reader.ts';

/** Values to encode: whatever is left out stays zero. */
export type Draft<Value> = Value extends number
  ? number
  : Value extends readonly (infer Item)[]
    ? readonly Draft<Item>[]
    : { readonly [Name in keyof Value]?: Draft<Value[Name]> };

/** A run of bits that holds one value. */
export interface Span {
  offset: number;
  width: number;
  /** The names of the members that lead to it. */
  path: string[];
  symbol?: string;
  /** Its place in a list, from 0. */
  index?: number;
  inEmptySlot?: boolean;
  /** For a mask: the codes that are set. */
  codes?: number[];
}

/** A piece of a bit layout. It is declared once, and both reads and writes. Offsets count from `base`. */
export interface Field<Value> {
  read(message: Message, base: number): Value;
  /** `path` names the field in an error. */
  write(message: Message, base: number, value: Draft<Value>, path: string): void;
  /** The bit positions of the field's values in this message. */
  spans(message: Message, base: number): Span[];
}

export type ValueOf<F> = F extends { read(message: Message, base: number): infer Value } ? Value : never;

// What `group` and `choice` can rely on in a member, whatever its value type.
interface Member {
  read(message: Message, base: number): unknown;
  write(message: Message, base: number, value: never, path: string): void;
  spans(message: Message, base: number): Span[];
}
export type Members = Readonly<Record<string, Member>>;
export type ValuesOf<M extends Members> = { -readonly [Name in keyof M]: ValueOf<M[Name]> };

/** A value that does not fit its field. */
export class EncodeError extends RangeError {
  readonly path: string;
  readonly problem: Localized;

  constructor(path: string, problem: Localized) {
    super(`Cannot encode ${path}: ${problem.en}.`);
    this.path = path;
    this.problem = problem;
  }
}

function throwEncodeError(path: string, problem: Localized): never {
  throw new EncodeError(path, problem);
}

function rejectUnknownNames(value: object, known: object, path: string): void {
  for (const name of Object.keys(value))
    if (!Object.hasOwn(known, name))
      throwEncodeError(path, { ja: `「${name}」というフィールドはありません`, en: `it has no field "${name}"` });
}

const spansUnder = (name: string, member: Member, message: Message, base: number): Span[] =>
  member.spans(message, base).map((span) => ({ ...span, path: [name, ...span.path] }));

/** Gives all parts of a field the symbol that the specification has for the whole. */
export const named = <Value>(symbol: string, field: Field<Value>): Field<Value> => ({
  ...field,
  spans: (message, base) => field.spans(message, base).map((span) => ({ ...span, symbol })),
});

export const uint = (offset: number, width: number, symbol?: string): Field<number> => ({
  spans: (_message, base) => [{ offset: base + offset, width, path: [], symbol }],
  read: (message, base) => readBits(message, base + offset, width),
  write(message, base, value, path) {
    if (!Number.isInteger(value) || value < 0 || value >= 2 ** width) {
      throwEncodeError(path, {
        ja: `${value} は 0〜${2 ** width - 1} の整数ではありません`,
        en: `${value} is not a whole number from 0 to ${2 ** width - 1}`,
      });
    }
    writeBits(message, base + offset, width, value);
  },
});

export function group<M extends Members>(offset: number, members: M): Field<ValuesOf<M>> {
  const entries = Object.entries(members);
  const readers = entries.map(([name, { read }]) => [name, read] as const);
  return {
    spans: (message, base) => entries.flatMap(([name, member]) => spansUnder(name, member, message, base + offset)),
    read: objectReader(readers, offset) as Field<ValuesOf<M>>['read'],
    write(message, base, draft, path) {
      const values = draft as Readonly<Record<string, never>>;
      rejectUnknownNames(values, members, path);
      for (const [name, member] of entries) {
        const value = values[name];
        if (value !== undefined) member.write(message, base + offset, value, `${path}.${name}`);
      }
    },
  };
}

/** A fixed number of items with the same layout. Unlike `slots`, it keeps all-zero items. */
export function repeated<Item>(offset: number, count: number, stride: number, item: Field<Item>): Field<Item[]> {
  const starts = Array.from({ length: count }, (_, index) => offset + index * stride);
  return {
    spans: (message, base) =>
      starts.flatMap((start, index) => item.spans(message, base + start).map((span) => ({ ...span, index }))),
    read: (message, base) => starts.map((start) => item.read(message, base + start)),
    write(message, base, items, path) {
      if (items.length > count)
        throwEncodeError(path, {
          ja: `${items.length} 個ありますが、入るのは ${count} 個までです`,
          en: `${items.length} items do not fit in ${count} slots`,
        });
      for (const [index, value] of items.entries()) {
        item.write(message, base + offset + index * stride, value, `${path}[${index}]`);
      }
    },
  };
}

/** A list in fixed slots. A slot is empty only when all its bits are zero; one after an empty slot still counts. */
export function slots<Item>(offset: number, count: number, stride: number, item: Field<Item>): Field<Item[]> {
  const all = repeated(offset, count, stride, item);
  return {
    ...all,
    spans: (message, base) =>
      all.spans(message, base).map((span) => ({
        ...span,
        inEmptySlot: allZero(message, base + offset + (span.index ?? 0) * stride, stride),
      })),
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
  function read(message: Message, base: number): number[] {
    const codes: number[] = [];
    for (let code = 1; code <= width; code++) if (isSet(message, base + offsetOf(code))) codes.push(code);
    return codes;
  }
  return {
    read,
    spans: (message, base) => [{ offset: base + offset, width, path: [], codes: read(message, base) }],
    write(message, base, codes, path) {
      for (const code of codes) {
        if (!Number.isInteger(code) || code < 1 || code > width)
          throwEncodeError(path, {
            ja: `${code} は 1〜${width} の範囲にありません`,
            en: `${code} is not from 1 to ${width}`,
          });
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
    spans(message, base) {
      const selected = selector.read(message, base);
      const chosen = entries.flatMap(([name, [code, member]]) =>
        code === selected ? spansUnder(name, member, message, base) : [],
      );
      // An option may hold the selector as a member of its own.
      const own = selector.spans(message, base).filter(({ offset }) => !chosen.some((span) => span.offset === offset));
      return [...own, ...chosen];
    },
    read(message, base) {
      const selected = selector.read(message, base);
      const chosen: Record<string, unknown> = {};
      for (const [name, [code, member]] of entries) if (code === selected) chosen[name] = member.read(message, base);
      return chosen as Chosen<O>;
    },
    write(message, base, draft, path) {
      const values = draft as Readonly<Record<string, never>>;
      rejectUnknownNames(values, options, path);
      const given = entries.filter(([name]) => values[name] !== undefined);
      if (given.length > 1)
        throwEncodeError(path, {
          ja: `${given.map(([name]) => name).join('、')} は、どれか 1 つだけ指定してください`,
          en: `give only one of ${given.map(([name]) => name).join(', ')}`,
        });
      for (const [name, [code, member]] of given) {
        selector.write(message, base, code, path);
        member.write(message, base, values[name] as never, `${path}.${name}`);
      }
    },
  };
}
