import { SymbolFlags, type Symbol as TsSymbol, type Type, TypeFlags } from 'typescript/sync';
import { definitionRef, orNull, type Schema } from './json-schema.ts';
import { membersOf, type Source } from './source.ts';

/** The same for `T`, `T | null` and `T | undefined`. */
const keyOf = (type: Type): string =>
  membersOf(type)
    .map(({ id }) => id)
    .join();

/** Turns TypeScript types into JSON Schemas. A named type is defined once. Every object allows further keys. */
export class TypeSchemas {
  readonly definitions = new Map<string, Schema>();
  readonly #source: Source;
  readonly #names = new Map<string, TsSymbol>();
  readonly #keysByName = new Map<string, string>();
  readonly #files = new Map<string, string>();

  /** `files` are the modules whose exported types keep their names. */
  constructor(source: Source, files: readonly string[]) {
    this.#source = source;
    for (const symbol of files.flatMap((file) => source.exportsOf(file))) {
      if (!(symbol.flags & SymbolFlags.Type)) continue;
      const type = source.typeOf(symbol);
      const isPlain = type.flags & (TypeFlags.String | TypeFlags.Number) || source.checker.isArrayType(type);
      if (!isPlain && !this.#names.has(keyOf(type))) this.#names.set(keyOf(type), symbol);
    }
  }

  /** From now on, other schemas refer to this file for the type. */
  setFile(type: Type, file: string): void {
    this.#files.set(keyOf(type), file);
  }

  symbolOf(type: Type): TsSymbol | undefined {
    return this.#names.get(keyOf(type));
  }

  /** A reference if the type has a name or a file. */
  of(type: Type): Schema {
    if (membersOf(type).length === 0) return { type: 'null' };
    const $ref = this.#files.get(keyOf(type)) ?? this.#define(type);
    const schema = $ref ? { $ref } : this.inline(type);
    const isNullable = type.isUnionType() && type.getTypes().some(({ flags }) => flags & TypeFlags.Null);
    return isNullable ? orNull(schema) : schema;
  }

  inline(type: Type): Schema {
    const members = membersOf(type);
    const [only] = members;
    if (only && members.length === 1) return this.#single(only);
    const values = members.flatMap((member) => (member.isLiteralType() ? [member.value] : []));
    const others = members
      .filter((member) => !member.isLiteralType())
      .map((member) => this.#source.annotatedMember(this.#member(member), member));
    const isBoolean = values.includes(true) && values.includes(false);
    const listed = values.filter((value) => !isBoolean || typeof value !== 'boolean');
    const choices = [...(isBoolean ? [{ type: 'boolean' }] : []), ...(listed.length > 0 ? [{ enum: listed }] : [])];
    const anyOf = [...choices, ...others];
    return anyOf.length === 1 && anyOf[0] ? anyOf[0] : { anyOf };
  }

  /** A member of a union that is an interface, or is made of them, has the comment of the last one. */
  #member(type: Type): Schema {
    const schema = this.of(type);
    const symbol = (type.isIntersectionType() ? type.getTypes().at(-1) : type)?.getSymbol();
    return symbol && schema.properties ? this.#source.annotated(schema, symbol) : schema;
  }

  #define(type: Type): string | undefined {
    const symbol = this.symbolOf(type);
    if (!symbol) return undefined;
    const { name } = symbol;
    const known = this.#keysByName.get(name);
    if (known === undefined) {
      // Recorded first, because a type may contain itself.
      this.#keysByName.set(name, keyOf(type));
      this.definitions.set(name, this.#source.annotated(this.inline(type), symbol));
    } else if (known !== keyOf(type)) throw new Error(`Two types are named ${name}. Rename one.`);
    return definitionRef(name);
  }

  #single(type: Type): Schema {
    const { checker } = this.#source;
    if (type.flags & TypeFlags.Unknown) return {};
    if (type.flags & (TypeFlags.String | TypeFlags.TemplateLiteral)) return { type: 'string' };
    if (type.flags & TypeFlags.Number) return { type: 'number' };
    if (type.isLiteralType()) return { const: type.value };
    if (type.isTypeReference() && (checker.isArrayType(type) || checker.isTupleType(type))) {
      const items = checker.getTypeArguments(type).map((item) => this.of(item));
      if (checker.isArrayType(type)) return { type: 'array', items: items[0] };
      return { type: 'array', prefixItems: items, minItems: items.length, maxItems: items.length };
    }
    if ((type.isObjectType() || type.isIntersectionType()) && type.getCallSignatures().length === 0) {
      return this.#object(type);
    }
    throw new Error(`The type ${checker.typeToString(type)} has no JSON form.`);
  }

  #object(type: Type): Schema {
    const source = this.#source;
    const members = source.checker.getPropertiesOfType(type);
    const properties = members.map((member) => [member.name, source.annotated(this.of(source.typeOf(member)), member)]);
    const required = members.filter(({ flags }) => !(flags & SymbolFlags.Optional)).map(({ name }) => name);
    const values = type.getStringIndexType();
    return {
      type: 'object',
      ...(members.length > 0 && { properties: Object.fromEntries(properties) }),
      ...(required.length > 0 && { required }),
      ...(values && { additionalProperties: this.of(values) }),
    };
  }
}
