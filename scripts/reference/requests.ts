import type { z } from 'zod';
import type { ArgumentSchemas } from './argument-schemas.ts';
import type { Schema } from './json-schema.ts';
import type { Source } from './source.ts';
import type { TypeSchemas } from './type-schemas.ts';

const API = 'src/shared/api.ts';

export interface Request {
  name: string;
  /** The doc comment of the constant that lists it. The first sentence is the group's title. */
  group: string;
  meaning: string;
  argument: Schema;
  result: Schema;
}

/** Throws if a request or its group has no doc comment. */
export function readRequests(
  schemas: Readonly<Record<string, z.ZodType>>,
  source: Source,
  types: TypeSchemas,
  argumentSchemas: ArgumentSchemas,
): Request[] {
  const requests = source.typeOf(source.exported(API, 'REQUESTS'));
  const replies = source.typeOf(source.exported(API, 'Replies'));
  return Object.entries(schemas).map(([name, schema]) => {
    const [request, reply] = [requests.getProperty(name), replies.getProperty(name)];
    const inferred = request && source.typeOf(request).getProperty('_output');
    if (!request || !reply || !inferred) throw new Error(`The request ${name} is missing from REQUESTS or Replies.`);
    const constant = source.constantOf(request);
    const [meaning, group] = [source.comment(request), constant && source.comment(constant)];
    if (!meaning) throw new Error(`The request ${name} needs a doc comment that says what it does.`);
    if (!group) throw new Error(`${constant?.name} needs a doc comment, whose first sentence is its title.`);
    return {
      name,
      group,
      meaning,
      argument: argumentSchemas.of(schema, source.typeOf(inferred)),
      result: source.annotated(types.of(source.typeOf(reply)), reply),
    };
  });
}
