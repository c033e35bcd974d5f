import { isDeepStrictEqual } from 'node:util';
import { isJsonObject } from './readable-parts.ts';

/** A new value for a top-level key, or for one entry of the list or object under that key. */
export interface JsonChange {
  key: string;
  entry?: string | number;
  value: unknown;
}

type Content = Record<string, unknown>;

function valueAt(content: Content, { key, entry }: JsonChange): unknown {
  const value = content[key];
  if (entry === undefined) return value;
  return typeof value === 'object' && value !== null ? (value as Content)[entry] : undefined;
}

function withEntry(parent: unknown, entry: string | number, value: unknown): unknown {
  if (typeof entry === 'string') return { ...(isJsonObject(parent) && parent), [entry]: value };
  const list: unknown[] = Array.isArray(parent) ? parent : [];
  const length = Math.max(list.length, entry + 1);
  return Array.from({ length }, (_, index) => (index === entry ? value : (list[index] ?? null)));
}

/** The new value of each top-level key that the changes touch. */
export function changedKeys(content: Content, changes: readonly JsonChange[]): Content {
  const changed: Content = {};
  for (const { key, entry, value } of changes) {
    changed[key] = entry === undefined ? value : withEntry(changed[key] ?? content[key], entry, value);
  }
  return changed;
}

/** Whether a change would replace a value that someone else has changed from `known` to `current`. */
export const conflicts = (known: Content, current: Content, changes: readonly JsonChange[]): boolean =>
  changes.some((change) => {
    const [before, now] = [valueAt(known, change) ?? null, valueAt(current, change) ?? null];
    return now !== null && !isDeepStrictEqual(before, now) && !isDeepStrictEqual(now, change.value);
  });
