import type { FormProblem, FormValue } from '../../../../shared/composer-api.ts';
import { joined, type Localized, localized } from '../../../../shared/language.ts';
import type { Context } from './codecs.ts';
import type { Shape } from './field-tree.ts';

/** A form value that cannot be encoded. */
export class FieldError extends Error {
  readonly found: FormProblem;

  constructor(field: string | null, problem: Localized) {
    super(problem.en);
    this.found = { field, problem };
  }
}

type FieldPath = Pick<Shape, 'key' | 'name'>[];

export function throwFieldError(fieldPath: FieldPath, expected: Localized): never {
  const where = joined(
    fieldPath.map(({ name }) => name),
    { ja: 'の', en: ', ' },
  );
  const problem = { ja: `${where.ja}：${expected.ja}を指定してください。`, en: `${where.en}: give ${expected.en}.` };
  throw new FieldError(fieldPath[0]?.key ?? null, problem);
}

const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

/** Converts form values to encoder input. Omitted members stay zero. */
export function membersToCodes(
  shapes: Shape[],
  values: Record<string, unknown>,
  context: Context,
  fieldPath: FieldPath = [],
) {
  const given = shapes.filter(({ key }) => values[key] !== undefined);
  return Object.fromEntries(
    given.map((shape) => [shape.key, toCodes(shape, values[shape.key], context, [...fieldPath, shape])]),
  );
}

function toCodes(shape: Shape, value: unknown, context: Context, fieldPath: FieldPath): unknown {
  switch (shape.type) {
    case 'coded':
      return shape.codec.toCodes(value, context) ?? throwFieldError(fieldPath, shape.codec.expected);
    case 'value': {
      const [min, max] = [shape.span.codes ? 1 : 0, shape.max];
      if (typeof value === 'number' && Number.isInteger(value) && value >= min && value <= max) return value;
      return throwFieldError(fieldPath, {
        ja: `${min} から ${max} までの整数`,
        en: `a whole number from ${min} to ${max}`,
      });
    }
    case 'list':
      if (!Array.isArray(value) || value.length > shape.most) {
        return throwFieldError(fieldPath, { ja: `${shape.most} 件以内の項目`, en: `a list of at most ${shape.most}` });
      }
      return value.map((item, index) => {
        const name = localized((language) => `${shape.name[language]} ${index + 1}`);
        return toCodes(shape.item, item, context, [...fieldPath.slice(0, -1), { key: shape.key, name }]);
      });
    default:
      if (!isRecord(value)) return throwFieldError(fieldPath, { ja: '各項目の値', en: 'a value for each part' });
      if (shape.type === 'either' && Object.keys(value).length > 1) {
        return throwFieldError(fieldPath, { ja: '1 種類だけ', en: 'only one' });
      }
      return membersToCodes(shape.members, value, context, fieldPath);
  }
}

export function membersToForm(shapes: Shape[], codes: object, context: Context): Record<string, FormValue> {
  const members = new Map(Object.entries(codes));
  const given = shapes.filter(({ key }) => members.has(key));
  return Object.fromEntries(given.map((shape) => [shape.key, toForm(shape, members.get(shape.key), context)]));
}

function toForm(shape: Shape, codes: unknown, context: Context): FormValue {
  switch (shape.type) {
    case 'coded':
      return shape.codec.toForm(codes as never, context);
    case 'value':
      return codes as number;
    case 'list':
      return (codes as unknown[]).map((item) => toForm(shape.item, item, context));
    default:
      return membersToForm(shape.members, codes as object, context);
  }
}
