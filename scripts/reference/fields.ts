// A line's type does not say that `kind` selects the form of `fields`, so a schema of its own does.
import { mapValues, type Schema } from './json-schema.ts';
import type { Source } from './source.ts';
import type { TypeSchemas } from './type-schemas.ts';

export const FIELDS_FILE = 'fields.json';

export function fieldsSchema(source: Source, types: TypeSchemas): Schema {
  const byKind = types.inline(source.typeOf(source.exported('src/main/core/qzss/kinds.ts', 'FieldsByKind')));
  const kinds = Object.entries(byKind.properties ?? {});
  const $defs: Record<string, Schema> = {};

  /** A group of fields that is the same in every kind that has it, such as `reportTime`, is defined once. */
  function shared(field: Schema, name: string): Schema {
    const uses = kinds.flatMap(([, { properties }]) => properties?.[name] ?? []).map((use) => JSON.stringify(use));
    if (field.type === 'number' || uses.length < 2 || new Set(uses).size > 1) return field;
    $defs[name] = field;
    return { $ref: `#/$defs/${name}` };
  }

  const anyOf = kinds.map(([kind, fields]) => ({
    properties: {
      kind: { const: kind },
      fields: { ...fields, ...(fields.properties && { properties: mapValues(fields.properties, shared) }) },
    },
  }));
  return { description: 'The values as broadcast, for each kind of report.', type: 'object', anyOf, $defs };
}

export function withFieldsByKind(schema: Schema): Schema {
  const { properties } = schema;
  if (!properties?.fields) return schema;
  const fields = { type: 'object', description: properties.fields.description };
  return { ...schema, properties: { ...properties, fields }, $ref: FIELDS_FILE };
}
