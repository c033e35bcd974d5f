import type { Type } from 'typescript/sync';
import { z } from 'zod';
import { definitionRef, mapValues, orNull, type Schema } from './json-schema.ts';
import { membersOf, type Source } from './source.ts';
import type { TypeSchemas } from './type-schemas.ts';

/** Leaves out what says nothing or would refuse an added key. A `format` stands for zod's long pattern. */
function tidied({ $schema: _, $defs: __, ...schema }: Schema): Schema {
  // Only `z.json()` refers to a definition, and it allows anything.
  if (schema.$ref) return {};
  if (schema.additionalProperties === false) delete schema.additionalProperties;
  if (schema.minimum === Number.MIN_SAFE_INTEGER) delete schema.minimum;
  if (schema.maximum === Number.MAX_SAFE_INTEGER) delete schema.maximum;
  if (schema.format === 'base64') delete schema.format;
  if (schema.format || schema.contentEncoding) delete schema.pattern;
  // Zod lists whole numbers first, which would put intensity 7 before 5-lower.
  if (schema.enum?.every((value) => typeof value === 'string' && /^\d/.test(value))) schema.enum.sort();
  return schema;
}

/** Zod gives an argument's limits and defaults. The inferred type, walked beside it, gives the comments and names. */
export class ArgumentSchemas {
  readonly definitions = new Map<string, Schema>();
  readonly #source: Source;
  readonly #types: TypeSchemas;

  constructor(source: Source, types: TypeSchemas) {
    this.#source = source;
    this.#types = types;
  }

  /** `type` is the type that `schema` infers. */
  of(schema: z.ZodType, type: Type): Schema {
    return this.#inline(tidied(z.toJSONSchema(schema, { io: 'input' }) as Schema), type);
  }

  #part(raw: Schema, type: Type | undefined): Schema {
    const { default: usual, ...schema } = tidied(raw);
    const [first, second] = schema.anyOf ?? [];
    const part = first && second?.type === 'null' ? orNull(this.#part(first, type)) : this.#named(schema, type);
    return usual === undefined ? part : { ...part, default: usual };
  }

  #named(raw: Schema, type: Type | undefined): Schema {
    const schema = this.#inline(raw, type);
    const symbol = type && this.#types.symbolOf(type);
    if (!type || !symbol) return schema;
    if (schema.enum) {
      // Zod has the values in their own order, such as from least to most severe. The checker sorts them.
      const reference = this.#types.of(this.#source.typeOf(symbol));
      this.#types.definitions.set(symbol.name, this.#source.annotated(schema, symbol));
      return reference;
    }
    const [name, definition] = [`${symbol.name}Argument`, this.#source.annotated(schema, symbol)];
    const known = this.definitions.get(name) ?? definition;
    // Two schemas may infer one type and still have different limits.
    if (JSON.stringify(known) !== JSON.stringify(definition)) return schema;
    this.definitions.set(name, definition);
    return { $ref: definitionRef(name) };
  }

  #inline(schema: Schema, type: Type | undefined): Schema {
    const source = this.#source;
    const members = type ? membersOf(type) : [];
    const { properties, items, anyOf, oneOf, additionalProperties } = schema;
    const result = { ...schema };
    if (properties) {
      result.properties = mapValues(properties, (property, key) => {
        const symbol = members[0]?.getProperty(key);
        const part = this.#part(property, symbol && source.typeOf(symbol));
        return symbol ? source.annotated(part, symbol) : part;
      });
    }
    if (items) result.items = this.#part(items, members[0]?.getNumberIndexType());
    if (typeof additionalProperties === 'object') result.additionalProperties = tidied(additionalProperties);
    if (anyOf) result.anyOf = anyOf.map((choice) => this.#inline(tidied(choice), undefined));
    if (oneOf) {
      result.oneOf = oneOf.map((choice) => {
        const member = members.find((each) => this.#isTagged(each, choice));
        const inlined = this.#inline(tidied(choice), member);
        return member ? source.annotatedMember(inlined, member) : inlined;
      });
    }
    return result;
  }

  /** Whether a member of a discriminated union is this choice. The discriminator is the first key. */
  #isTagged(member: Type, choice: Schema): boolean {
    const [key = '', tag] = Object.entries(choice.properties ?? {})[0] ?? [];
    const [symbol, wanted] = [member.getProperty(key), tag?.const ?? tag?.enum?.[0]];
    const values = symbol ? membersOf(this.#source.typeOf(symbol)) : [];
    return values.some((value) => value.isLiteralType() && value.value === wanted);
  }
}
