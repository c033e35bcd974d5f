import type { InspectedField } from '../../../../shared/inspector-api.ts';
import { type Localized, localized, sameInBoth } from '../../../../shared/language.ts';
import type { Difference } from '../../../../shared/test-day.ts';
import { DCX_GROUPS } from '../../../core/qzss/inspector/dcx-terms.ts';
import { bitsOf, fieldsOf } from '../../../core/qzss/inspector/fields.ts';
import { NONE } from '../../../core/qzss/inspector/term.ts';
import type { Message } from '../../../core/qzss/message.ts';
import type { Pattern } from '../plans/plan.ts';
import { absentFrom, distanceFrom, maskOf, numberOf } from '../plans/template.ts';

const ANY_ELLIPSE: Localized = { ja: 'あり（値は任意）', en: 'any ellipse' };

function valueText({ raw, meaning }: InspectedField): Localized {
  if (!meaning) return sameInBoth(raw);
  // For a bit mask, show only the names: the digits add nothing.
  return raw.startsWith('0x') ? meaning : { ja: `${raw}（${meaning.ja}）`, en: `${raw} (${meaning.en})` };
}

/** Compares fields using the pattern's layout, so that a changed provider or category is one difference, not many. */
export function differencesOf({ message, template }: Pattern, heard: Message): Difference[] {
  const bits = numberOf(heard);
  if (distanceFrom(template, bits, 0) === 0) return [];
  const changed = template.fixed.reduce((all, { mask }) => all | mask, 0n) & (bits ^ template.bits);
  const heardFields = fieldsOf(heard);
  const differences = fieldsOf(message)
    .filter((field) => (changed & maskOf(field)) !== 0n)
    .map((field) => {
      const { offset, width, symbol, name } = field;
      const same = heardFields.find((other) => other.offset === offset && other.width === width);
      return {
        field: localized((language) => (symbol ? `${symbol} ${name[language]}` : name[language])),
        expected: valueText(field),
        received: same ? valueText(same) : sameInBoth(`${BigInt(`0b${bitsOf(heard).slice(offset, offset + width)}`)}`),
      };
    });
  const absent = absentFrom(template, bits).map(({ name }) => DCX_GROUPS[name] ?? sameInBoth(name));
  return [...differences, ...absent.map((field) => ({ field, expected: ANY_ELLIPSE, received: NONE }))];
}
