// Reads types and doc comments with TypeScript's own checker. ts-json-schema-generator needs TypeScript 6 or older.
import { join } from 'node:path';
import type { Node } from 'typescript/ast';
import { isVariableDeclaration } from 'typescript/ast/is';
import { API, type Checker, SymbolFlags, type Symbol as TsSymbol, type Type, TypeFlags } from 'typescript/sync';
import type { Schema } from './json-schema.ts';

const oneLine = (text: string): string => text.replace(/\s+/g, ' ').trim();

/** A union's members, or the type itself, without null and undefined. */
export const membersOf = (type: Type): Type[] =>
  (type.isUnionType() ? type.getTypes() : [type]).filter(({ flags }) => !(flags & TypeFlags.Nullable));

/** A one-line doc comment that ends where a union's member begins, as a type or as a zod schema. */
const MEMBER_COMMENT = /\/\*\* (.*) \*\/\s*(?:\| |z\.strictObject\()$/;

export class Source {
  readonly checker: Checker;
  readonly #api: API;
  readonly #root: string;

  constructor(root: string) {
    this.#root = root;
    this.#api = new API({ cwd: root });
    const [project] = this.#api.createSnapshot({ openProjects: [join(root, 'tsconfig.main.json')] }).getProjects();
    if (!project) throw new Error('TypeScript could not open tsconfig.main.json.');
    this.checker = project.checker;
  }

  exportsOf(file: string): readonly TsSymbol[] {
    const module = this.checker.getSymbolOfSourceFile(join(this.#root, file));
    if (!module) throw new Error(`There is no module ${file}.`);
    return this.checker.getExportsOfModule(module);
  }

  exported(file: string, name: string): TsSymbol {
    const symbol = this.exportsOf(file).find((each) => each.name === name);
    if (!symbol) throw new Error(`${file} does not export ${name}.`);
    return symbol;
  }

  /** The type that a symbol names, or else the type of its value. */
  typeOf(symbol: TsSymbol): Type {
    const isType = symbol.flags & SymbolFlags.Type;
    return isType ? this.checker.getDeclaredTypeOfSymbol(symbol) : this.checker.getTypeOfSymbol(symbol);
  }

  /** Empty for a symbol of another package, such as GeoJSON's types. */
  comment(symbol: TsSymbol): string {
    if (symbol.declarations[0]?.path.includes('/node_modules/')) return '';
    return oneLine(this.checker.getDocumentationCommentOfSymbol(symbol));
  }

  /** Adds a symbol's doc comment to its schema. Its `format` and `pattern` tags apply to a string, or a list of them. */
  annotated(schema: Schema, symbol: TsSymbol): Schema {
    const tags = this.checker.getJsDocTagsOfSymbol(symbol).filter(({ name }) => ['format', 'pattern'].includes(name));
    const keywords = Object.fromEntries(tags.map(({ name, text }) => [name, oneLine(text ?? '')]));
    const description = this.comment(symbol);
    const tagged = schema.items ? { ...schema, items: { ...schema.items, ...keywords } } : { ...schema, ...keywords };
    return description ? { ...tagged, description } : tagged;
  }

  /** Adds the comment above a union's member to its schema. The checker attaches such a comment to nothing. */
  annotatedMember(schema: Schema, member: Type): Schema {
    for (const property of this.checker.getPropertiesOfType(member)) {
      const braces = property.declarations[0]?.resolve()?.parent;
      const before = braces?.getSourceFile().text.slice(0, braces.getStart()).slice(-200);
      const description = MEMBER_COMMENT.exec(before ?? '')?.[1];
      if (description) return { ...schema, description };
    }
    return schema;
  }

  /** The constant in whose object a property is written. */
  constantOf(property: TsSymbol): TsSymbol | undefined {
    let node: Node | undefined = property.declarations[0]?.resolve();
    while (node && !isVariableDeclaration(node)) node = node.parent;
    return node && this.checker.getSymbolAtLocation(node.name);
  }

  close(): void {
    this.#api.close();
  }
}
