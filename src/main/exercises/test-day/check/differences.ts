import type { InspectedField } from '../../../../shared/inspector-api.ts';
import { type Localized, localized, sameInBoth } from '../../../../shared/language.ts';
import type { Difference } from '../../../../shared/test-day.ts';
import { DCX_GROUPS } from '../../../core/qzss/inspector/dcx-terms.ts';
import { bitsOf, fieldsOf } from '../../../core/qzss/inspector/fields.ts';
import { NONE } from '../../../core/qzss/inspector/term.ts';
import type { Message } from '../../../core/qzss/message.ts';
import type { FieldBits, Pattern } from '../plans/plan.ts';
import { absentFrom, changedBits, distanceFrom, maskOf, messageBitsOf } from '../plans/template.ts';
import { memoize } from './transmissions.ts';

const ANY_ELLIPSE: Localized = { ja: 'あり（値は任意）', en: 'any ellipse' };
const PRESENT: Localized = { ja: 'あり', en: 'present' };
/** A whole ellipse that is added or left out is one difference, not five. */
export const ELLIPSE_SYMBOLS: ReadonlyMap<string, string> = new Map([
  ['ellipse', 'A12-A16'],
  ['additionalEllipse', 'EX3-EX7'],
]);

const plannedFieldsOf = memoize(fieldsOf);

export const symbolOf = ({ symbol }: InspectedField): string => symbol ?? 'spare';

function ellipseDifference(group: string, expected: Localized, received: Localized): Difference {
  const name = DCX_GROUPS[group] ?? sameInBoth(group);
  return { symbol: ELLIPSE_SYMBOLS.get(group) ?? group, name, field: name, expected, received };
}

function valueText({ raw, meaning }: InspectedField): Localized {
  if (!meaning) return sameInBoth(raw);
  // For a bit mask, show only the names: the digits add nothing.
  return raw.startsWith('0x') ? meaning : { ja: `${raw}（${meaning.ja}）`, en: `${raw} (${meaning.en})` };
}

/** Compares fields using the pattern's layout, so that a changed provider or category is one difference, not many. */
export function differencesOf({ message, template }: Pattern, heard: Message): Difference[] {
  const { bits, words } = messageBitsOf(heard);
  if (distanceFrom(template, { bits, words }, 0) === 0) return [];
  const changed = changedBits(template, bits);
  const changedFields = plannedFieldsOf(message).filter((field) => (changed & maskOf(field)) !== 0n);
  const isAddedEllipse = ({ name, mask }: FieldBits): boolean =>
    ELLIPSE_SYMBOLS.has(name) &&
    (template.bits & mask) === 0n &&
    changedFields.filter((field) => (mask & maskOf(field)) !== 0n).length > 1;
  const added = template.fixed.filter(isAddedEllipse);
  const changedOtherwise = added.reduce((rest, { mask }) => rest & ~mask, changed);
  const heardFields = fieldsOf(heard);
  const differences = changedFields
    .filter((field) => (changedOtherwise & maskOf(field)) !== 0n)
    .map((field): Difference => {
      const { offset, width, symbol, name } = field;
      const same = heardFields.find((other) => other.offset === offset && other.width === width);
      return {
        symbol: symbolOf(field),
        name,
        field: localized((language) => (symbol ? `${symbol} ${name[language]}` : name[language])),
        expected: valueText(field),
        received: same ? valueText(same) : sameInBoth(`${BigInt(`0b${bitsOf(heard).slice(offset, offset + width)}`)}`),
      };
    });
  return [
    ...differences,
    ...added.map(({ name }) => ellipseDifference(name, NONE, PRESENT)),
    ...absentFrom(template, bits).map(({ name }) => ellipseDifference(name, ANY_ELLIPSE, NONE)),
  ];
}
