import type { ComposableKind } from '../../../../shared/composer-api.ts';
import type { Localized } from '../../../../shared/language.ts';
import { writeBits } from '../../../core/qzss/bits.ts';
import { encode } from '../../../core/qzss/encode.ts';
import { DCR_GROUPS, DCR_TERMS } from '../../../core/qzss/inspector/dcr-terms.ts';
import { DCX_GROUPS, DCX_TERMS } from '../../../core/qzss/inspector/dcx-terms.ts';
import type { Term } from '../../../core/qzss/inspector/term.ts';
import { KINDS } from '../../../core/qzss/kinds.ts';
import type { Span } from '../../../core/qzss/layout.ts';
import { CODECS, type Codec } from './codecs.ts';

/** A message layout as a tree, labelled with the inspector's field names. */
export type Shape = { key: string; name: Localized } & (
  | { type: 'value'; span: Span; max: number; read: Term['read'] }
  | { type: 'coded'; codec: Codec }
  | { type: 'list'; most: number; item: Shape }
  | { type: 'group' | 'either'; members: Shape[] }
);

export const TEXT_NAME: Localized = { ja: '本文', en: 'Text' };
const TERMS = { ...DCR_TERMS, ...DCX_TERMS };
/** Lists have no name in the inspector, which shows only their items. */
const NAMES: Readonly<Record<string, Localized>> = {
  ...DCR_GROUPS,
  ...DCX_GROUPS,
  observations: { ja: '各地の震度', en: 'Observations' },
  zones: { ja: '予報区ごとの予想', en: 'Zones' },
  coasts: { ja: '沿岸ごとの予想', en: 'Coasts' },
  falls: { ja: '降灰の予想', en: 'Ash falls' },
  warnings: { ja: '警報と地域', en: 'Warnings' },
  rivers: { ja: '河川', en: 'Rivers' },
  text: TEXT_NAME,
  version: { ja: 'バージョン', en: 'Version' },
};

/** Finds the table entry for the longest suffix of the path. */
const lookUp = <Value>(table: Readonly<Record<string, Value>>, path: string[]): Value | undefined =>
  path.map((_, start) => table[path.slice(start).join('.')]).find(Boolean);

/** `spans` are all the spans under `path`. The first element of `path` is the kind. */
function shapeOf(path: string[], spans: Span[], inList = false): Shape {
  const key = path.at(-1) ?? '';
  const term = lookUp(TERMS, path);
  const name = NAMES[key] ?? term?.name ?? { ja: key, en: key };
  const codec = lookUp(CODECS, path);
  if (codec) return { key, name, type: 'coded', codec };

  const depth = path.length - 1;
  const own = spans.find((span) => span.path.length === depth);
  const keys = [...new Set(spans.flatMap((span) => span.path[depth] ?? []))];
  if (!inList && spans.every(({ index }) => index !== undefined)) {
    const most = new Set(spans.map(({ index }) => index)).size;
    return { key, name, type: 'list', most, item: shapeOf(path, spans, true) };
  }
  if (own && keys.length === 0) {
    const value = { key, name, type: 'value', span: own, read: term?.read } as const;
    if (!own.codes) return { ...value, max: 2 ** own.width - 1 };
    return { key, name, type: 'list', most: own.width, item: { ...value, max: own.width } };
  }
  const members = keys.map((member) =>
    shapeOf(
      [...path, member],
      spans.filter((span) => span.path[depth] === member),
      inList,
    ),
  );
  return { key, name, type: own ? 'either' : 'group', members };
}

export function shapesOf(kind: ComposableKind): Shape[] {
  const { layout } = KINDS[kind];
  const spans = layout.spans(encode(kind, {}), 0);
  // A layout lists only the options that a message selects, so try every value of each selector.
  const selectors = spans.filter(
    ({ path }) => path.length === 1 && spans.some((other) => other.path.length > 1 && other.path[0] === path[0]),
  );
  for (const { offset, width, path } of selectors) {
    for (let code = 1; code < 2 ** width; code++) {
      const message = encode(kind, {});
      writeBits(message, offset, width, code);
      spans.push(...layout.spans(message, 0).filter((span) => span.path[0] === path[0]));
    }
  }
  const root = shapeOf([kind], spans);
  return root.type === 'group' ? root.members : [];
}
