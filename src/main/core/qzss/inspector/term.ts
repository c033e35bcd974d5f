import { type Localized, sameInBoth } from '../../../../shared/language.ts';
import { nameIn } from '../labels.ts';
import type { Message } from '../message.ts';
import type { CodeTable } from '../tables/index.ts';

/** Describes a value in words. Some descriptions depend on other fields of the message. */
export type ValueFormatter = (value: number, message: Message) => Localized | null;

export interface Term {
  name: Localized;
  read?: ValueFormatter;
}

/** Keyed by a suffix of the field's path, which begins with the kind. The longest matching suffix wins. */
export type Terms = Readonly<Record<string, Term>>;

export const NONE: Localized = { ja: 'なし', en: 'none' };

export const term = (ja: string, en: string, source?: CodeTable | ValueFormatter): Term => ({
  name: { ja, en },
  read: typeof source === 'object' ? (code) => nameIn(source, code) : source,
});

/** For codes that count from 0. */
export const oneOf = (...names: [ja: string, en: string][]): CodeTable =>
  new Map(names.map(([ja, en], code) => [code, { ja, en }]));

export const withUnit =
  (unit: string, convert = (value: number): number => value): ValueFormatter =>
  (value) =>
    sameInBoth(`${convert(value)}${unit}`);
