import { type Localized, sameInBoth } from '../../../../shared/language.ts';
import { nameIn } from '../labels.ts';
import type { Message } from '../message.ts';
import type { CodeTable } from '../tables/index.ts';

/** Puts a value into words. Some depend on other fields of the message. */
export type Reading = (value: number, message: Message) => Localized | null;

export interface Term {
  name: Localized;
  read?: Reading;
}

/** By the end of a field's path, which begins with the kind. The longest ending that is listed counts. */
export type Terms = Readonly<Record<string, Term>>;

export const NONE: Localized = { ja: 'なし', en: 'none' };

export const term = (ja: string, en: string, source?: CodeTable | Reading): Term => ({
  name: { ja, en },
  read: typeof source === 'object' ? (code) => nameIn(source, code) : source,
});

/** For codes that count from 0. */
export const oneOf = (...names: [ja: string, en: string][]): CodeTable =>
  new Map(names.map(([ja, en], code) => [code, { ja, en }]));

export const withUnit =
  (unit: string, convert = (value: number): number => value): Reading =>
  (value) =>
    sameInBoth(`${convert(value)}${unit}`);
