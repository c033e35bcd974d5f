/** The part of JSON Schema 2020-12 that the reference uses. */
export interface Schema {
  $ref?: string;
  $defs?: Record<string, Schema>;
  description?: string;
  type?: string | string[];
  const?: unknown;
  enum?: unknown[];
  anyOf?: Schema[];
  oneOf?: Schema[];
  properties?: Record<string, Schema>;
  required?: string[];
  additionalProperties?: Schema | boolean;
  propertyNames?: Schema;
  items?: Schema;
  prefixItems?: Schema[];
  minimum?: number;
  maximum?: number;
  minItems?: number;
  maxItems?: number;
  format?: string;
  contentEncoding?: string;
  pattern?: string;
  [keyword: string]: unknown;
}

export const DEFINITIONS_FILE = 'definitions.json';
export const definitionRef = (name: string): string => `${DEFINITIONS_FILE}#/$defs/${name}`;

export function orNull(schema: Schema): Schema {
  if (typeof schema.type === 'string' && !schema.enum && !('const' in schema)) {
    return { ...schema, type: [schema.type, 'null'] };
  }
  if (schema.enum) return { enum: [...schema.enum, null] };
  return { anyOf: [...(schema.anyOf ?? [schema]), { type: 'null' }] };
}

export const mapValues = <From, To>(record: Record<string, From>, change: (value: From, key: string) => To) =>
  Object.fromEntries(Object.entries(record).map(([key, value]) => [key, change(value, key)]));

const LINE_WIDTH = 120;

function oneLine(value: unknown): string {
  if (typeof value !== 'object' || value === null) return JSON.stringify(value);
  if (Array.isArray(value)) return `[${value.map(oneLine).join(', ')}]`;
  const members = Object.entries(value).map(([key, member]) => `${JSON.stringify(key)}: ${oneLine(member)}`);
  return `{${members.join(', ')}}`;
}

/** JSON in which a short or flat part stays on one line. */
export function jsonText(value: unknown, indent = ''): string {
  const short = oneLine(value);
  if (typeof value !== 'object' || value === null || indent.length + short.length <= LINE_WIDTH) return short;
  const members = Object.entries(value);
  if (members.every(([, member]) => typeof member !== 'object' || member === null)) return short;
  const [isList, inner] = [Array.isArray(value), `${indent}  `];
  const lines = members.map(
    ([key, member]) => `${inner}${isList ? '' : `${JSON.stringify(key)}: `}${jsonText(member, inner)}`,
  );
  return `${isList ? '[' : '{'}\n${lines.join(',\n')}\n${indent}${isList ? ']' : '}'}`;
}
