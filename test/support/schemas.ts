// Validates with the committed schemas of docs/reference.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import Ajv from 'ajv/dist/2020.js';
import addFormats from 'ajv-formats';
import { expect } from 'vitest';
import { PROJECT } from './requirements.ts';

const FOLDER = join(PROJECT, 'docs', 'reference', 'schemas');

function validatorWith(reviver) {
  const schemas = readdirSync(FOLDER).map((file) => JSON.parse(readFileSync(join(FOLDER, file), 'utf8'), reviver));
  const ajv = addFormats(new Ajv({ schemas, strictTypes: true, strictTuples: true, inlineRefs: false }));
  /** Null if the value is valid. */
  return (schema, value) => (ajv.validate(schema, value) ? null : ajv.errorsText());
}

/** As a user's program validates. */
export const problemIn = validatorWith();

const closedProblemIn = validatorWith((_, part) =>
  part?.type === 'object' && part.properties ? { additionalProperties: false, ...part } : part,
);

/** There are values, each is valid, and none has a key that the schema does not describe. */
export function expectDescribed(schema, values) {
  expect(values.length, `values for ${schema}`).toBeGreaterThan(0);
  for (const value of values) {
    const problem = closedProblemIn(schema, value);
    if (problem) expect.fail(`${schema}: ${problem.slice(0, 2000)}\n${JSON.stringify(value).slice(0, 2000)}`);
  }
}

/** The value stays valid with an added key, and each of the changes makes it invalid. */
export function expectRefusals(schema, value, ...changes) {
  expect(problemIn(schema, { ...value, addedLater: 1 })).toBeNull();
  for (const change of changes) {
    expect(problemIn(schema, { ...value, ...change }), `${schema} with ${Object.keys(change)}`).not.toBeNull();
  }
}

export const jsonLines = (text) => text.split('\n').flatMap((line) => (line ? [JSON.parse(line)] : []));
