import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { REQUESTS } from '../../src/shared/api.ts';
import { ArgumentSchemas } from './argument-schemas.ts';
import { DOCUMENTS } from './documents.ts';
import { FIELDS_FILE, fieldsSchema, withFieldsByKind } from './fields.ts';
import { DEFINITIONS_FILE, jsonText, mapValues, type Schema } from './json-schema.ts';
import { apiPage } from './page.ts';
import { type Request, readRequests } from './requests.ts';
import { Source } from './source.ts';
import { TypeSchemas } from './type-schemas.ts';

export const PROJECT = join(import.meta.dirname, '..', '..');

const requestsSchema = (requests: readonly Request[]): Schema => ({
  description: 'The argument and the result of each request, as in `#/$defs/getState/properties/result`.',
  $defs: Object.fromEntries(
    requests.map(({ name, meaning, argument, result }) => [
      name,
      { description: meaning, type: 'object', properties: { argument, result } },
    ]),
  ),
});

function schemasOf(source: Source): { schemas: Record<string, Schema>; requests: Request[] } {
  const shared = readdirSync(join(PROJECT, 'src', 'shared')).filter((name) => name.endsWith('.ts'));
  const modules = [...shared.sort().map((name) => `src/shared/${name}`), ...DOCUMENTS.map(({ module }) => module)];
  const types = new TypeSchemas(source, modules);
  const documents = DOCUMENTS.map(({ file, module, type }) => ({ file, symbol: source.exported(module, type) }));
  for (const { file, symbol } of documents) types.setFile(source.typeOf(symbol), file);

  const argumentSchemas = new ArgumentSchemas(source, types);
  const requests = readRequests(REQUESTS, source, types, argumentSchemas);
  const schemas: Record<string, Schema> = { 'requests.json': requestsSchema(requests) };
  for (const { file, symbol } of documents) {
    schemas[file] = withFieldsByKind(source.annotated(types.inline(source.typeOf(symbol)), symbol));
  }
  schemas[FIELDS_FILE] = fieldsSchema(source, types);
  const definitions = [...types.definitions, ...argumentSchemas.definitions].sort(([a], [b]) => (a < b ? -1 : 1));
  schemas[DEFINITIONS_FILE] = {
    description: 'The named types that the other schemas share.',
    $defs: Object.fromEntries(definitions),
  };
  return { schemas, requests };
}

/** The text of each generated file, by its path under docs/reference. */
export function generateReference(): Record<string, string> {
  const source = new Source(PROJECT);
  try {
    const { schemas, requests } = schemasOf(source);
    const texts = mapValues(schemas, ({ description, ...schema }, $id) =>
      jsonText({ $schema: 'https://json-schema.org/draft/2020-12/schema', $id, description, ...schema }),
    );
    return {
      'api.md': apiPage(requests, schemas),
      ...Object.fromEntries(Object.entries(texts).map(([file, text]) => [`schemas/${file}`, `${text}\n`])),
    };
  } finally {
    source.close();
  }
}
