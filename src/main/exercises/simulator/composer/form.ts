import type { Choice, ComposableKind, FormBasis, FormField } from '../../../../shared/composer-api.ts';
import type { Localized } from '../../../../shared/language.ts';
import { InputError } from '../../../base/errors.ts';
import { writeBits } from '../../../core/qzss/bits.ts';
import { JAPAN } from '../../../core/qzss/dcx/camf.ts';
import { encode } from '../../../core/qzss/encode.ts';
import { kindOf } from '../../../core/qzss/kinds.ts';
import { EncodeError } from '../../../core/qzss/layout.ts';
import type { Message } from '../../../core/qzss/message.ts';
import * as tables from '../../../core/qzss/tables/index.ts';
import { type Shape, shapesOf } from './field-tree.ts';

/** Hidden fields, set from the kind, the text or by the sender. A loaded message keeps its values for them. */
const HIDDEN_FIELDS = ['messageType', 'category', 'designation', 'spare', 'page', 'pageCount'];
const QUANTITIES = ['pressure', 'hoursAhead', 'libraryVersion'];
/** Rarely changed fields, shown last in the form. */
const RARE_FIELDS = ['nationalLibrary', 'libraryVersion', 'specifics', 'ownUse', 'version'];
const MAX_CODES_TRIED = 2 ** 12;
/** For fields too wide to try every code. */
const WIDE_CODES = [
  ...new Set(
    [tables.MARINE_AREAS, tables.MUNICIPALITIES, tables.WEATHER_REGIONS, tables.LOCAL_GOVERNMENTS, tables.RIVERS]
      .flatMap((table) => [...table.keys()])
      .sort((a, b) => a - b),
  ),
];

const isListed = ({ en }: Localized): boolean => !/Unlisted .*\(code \d+\)|invalid \(/.test(en);

/** The codes that have a meaning and do not change the message's kind. */
function choicesOf({ span, max, read }: Extract<Shape, { type: 'value' }>, basis: Message): Choice[] {
  const codes = max < MAX_CODES_TRIED ? Array.from({ length: max + 1 }, (_, code) => code) : [0, ...WIDE_CODES];
  return codes.flatMap((code) => {
    // A zero in a list of places would be an empty slot.
    if (code > max || (code === 0 && span.index !== undefined && max >= MAX_CODES_TRIED)) return [];
    const message = Uint8Array.from(basis);
    if (!span.codes) writeBits(message, span.offset, span.width, code);
    const name = read?.(code, message);
    return name && isListed(name) && kindOf(message) === kindOf(basis) ? { code, name } : [];
  });
}

const detailFields = (hazard: number): FormField[] =>
  (tables.HAZARD_DETAIL_LAYOUTS.get(hazard) ?? []).flatMap(({ symbol, width }) => {
    const detail = tables.HAZARD_DETAILS.get(symbol);
    if (!detail) return [];
    const choices = [...detail.values].map(([code, name]) => ({ code, name }));
    return { key: symbol, name: detail.name, type: 'code', max: 2 ** width - 1, choices };
  });

function messageOf(kind: ComposableKind, fields: FormBasis & { severity?: number }): Message {
  try {
    return encode(kind, fields);
  } catch (error) {
    if (!(error instanceof EncodeError)) throw error;
    throw new InputError({ ja: `${error.path} をメッセージにできません。${error.problem.ja}。`, en: error.message });
  }
}

export function formOf(kind: ComposableKind, basis: FormBasis): FormField[] {
  const shapes = shapesOf(kind);
  const isExtended = shapes.some(({ key }) => key === 'hazard');
  // With no field set, it would be an empty message.
  const message = messageOf(
    kind,
    isExtended ? { ...basis, severity: 1, ...(basis.country === JAPAN && kind === 'overseas' && { country: 0 }) } : {},
  );

  function fieldOf(shape: Shape): FormField {
    const { key, name } = shape;
    if (key === 'text') return { key, name, type: 'text' };
    switch (shape.type) {
      case 'coded':
        return { key, name, ...(shape.codec.control ?? { type: 'group', members: detailFields(basis.hazard ?? 0) }) };
      case 'list':
        return { key, name, type: 'list', most: shape.most, item: fieldOf(shape.item) };
      case 'group':
        return { key, name, type: 'group', members: fieldsOf(shape.members) };
      case 'either':
        return { key, name, type: 'either', options: fieldsOf(shape.members) };
      case 'value': {
        const isQuantity = !shape.read || QUANTITIES.includes(key) || shape.span.path.includes('hazardCentre');
        if (isQuantity) return { key, name, type: 'number', max: shape.max };
        return { key, name, type: 'code', max: shape.max, choices: choicesOf(shape, message) };
      }
    }
  }

  const fieldsOf = (members: Shape[]): FormField[] =>
    members.filter(({ key }) => !HIDDEN_FIELDS.includes(key)).map(fieldOf);
  const isFixed = (field: FormField): boolean => field.type === 'code' && field.choices.length === 1;
  return fieldsOf(shapes)
    .filter((field) => kind === 'overseas' || !isFixed(field))
    .sort((a, b) => RARE_FIELDS.indexOf(a.key) - RARE_FIELDS.indexOf(b.key));
}
