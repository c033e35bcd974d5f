import { DOCUMENTS } from './documents.ts';
import type { Schema } from './json-schema.ts';

function rangeText(least: number | undefined, most: number | undefined): string {
  if (least === undefined) return most === undefined ? '' : `..${most}`;
  return least === most ? `${least}` : `${least}..${most ?? ''}`;
}

const limited = (text: string, range: string): string => (range ? `${text}(${range})` : text);

function objectText({ properties, required = [], propertyNames, additionalProperties }: Schema): string {
  const members = Object.entries(properties ?? {}).map(
    ([key, property]) => `${key}${required.includes(key) ? '' : '?'}: ${typeText(property)}`,
  );
  const key = propertyNames?.enum ? typeText(propertyNames) : 'key';
  if (typeof additionalProperties === 'object') members.push(`[${key}]: ${typeText(additionalProperties)}`);
  return `{ ${members.join(', ')} }`;
}

function plainText(type: string, schema: Schema): string {
  if (type === 'object') return objectText(schema);
  if (type === 'array') {
    if (schema.prefixItems) return `[${schema.prefixItems.map(typeText).join(', ')}]`;
    const choices = choicesOf(schema.items ?? {});
    const item = choices.length > 1 ? `(${choices.join(' | ')})` : choices[0];
    return `${item}[${rangeText(schema.minItems, schema.maxItems)}]`;
  }
  if (type === 'string') return schema.format ?? schema.contentEncoding ?? type;
  return type === 'null' ? type : limited(type, rangeText(schema.minimum, schema.maximum));
}

function choicesOf(schema: Schema): string[] {
  const { $ref, anyOf, oneOf, type } = schema;
  if ($ref) return [DOCUMENTS.find(({ file }) => file === $ref)?.type ?? $ref.replace(/.*\//, '')];
  if ('const' in schema) return [JSON.stringify(schema.const)];
  if (schema.enum) return schema.enum.map((value) => JSON.stringify(value));
  const choices = anyOf ?? oneOf;
  if (choices) return choices.flatMap(choicesOf);
  return type ? [type].flat().map((each) => plainText(each, schema)) : ['any'];
}

/** A schema on one line, much as TypeScript would write it. */
export const typeText = (schema: Schema): string => choicesOf(schema).join(' | ');
