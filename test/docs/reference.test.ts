import { globSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { z } from 'zod';
import { ArgumentSchemas } from '../../scripts/reference/argument-schemas.ts';
import { DOCUMENTS } from '../../scripts/reference/documents.ts';
import { generateReference } from '../../scripts/reference/generate.ts';
import { readRequests } from '../../scripts/reference/requests.ts';
import { Source } from '../../scripts/reference/source.ts';
import { TypeSchemas } from '../../scripts/reference/type-schemas.ts';
import { PROJECT } from '../support/requirements.ts';
import { scratchFolder } from '../support/scratch.ts';

const read = (...path) => readFileSync(join(PROJECT, ...path), 'utf8');

test('the committed API page and schemas are what `npm run reference` writes', () => {
  const generated = generateReference();
  const committed = globSync(['api.md', 'schemas/*'], { cwd: join(PROJECT, 'docs', 'reference') });
  expect(committed.map((path) => path.replaceAll('\\', '/')).sort()).toEqual(Object.keys(generated).sort());
  for (const [path, text] of Object.entries(generated)) {
    expect(read('docs', 'reference', path), `${path} is stale: run npm run reference`).toBe(text);
  }
});

test('every command with a --json flag has a schema', () => {
  const files = globSync('*.ts', { cwd: join(PROJECT, 'src/main/hosts/cli') });
  const commands = files
    .filter((file) => read('src/main/hosts/cli', file).includes("'--json'"))
    .map((file) => `\`${file.replace('.ts', '').replace('-', ' ')} --json\``);
  expect(commands).toContain('`history fetch --json`');
  expect(commands.filter((command) => !DOCUMENTS.some(({ use }) => use.includes(command)))).toEqual([]);
});

test('a request takes its meaning from its doc comment, and one without stops the generator', () => {
  const root = scratchFolder();
  mkdirSync(join(root, 'src', 'shared'), { recursive: true });
  writeFileSync(join(root, 'tsconfig.main.json'), '{ "compilerOptions": { "lib": ["ES5"], "types": [] } }');
  writeFileSync(
    join(root, 'src', 'shared', 'api.ts'),
    `/** Lamps. */
    export const REQUESTS = {
      /** Lights the lamp. */
      light: { _output: null },
      dim: { _output: null },
    };
    export interface Replies { light: number; dim: null }`,
  );
  const source = new Source(root);
  onTestFinished(() => source.close());
  const types = new TypeSchemas(source, []);
  const requestsOf = (schemas) => readRequests(schemas, source, types, new ArgumentSchemas(source, types));
  expect(requestsOf({ light: z.null() })).toEqual([
    {
      name: 'light',
      group: 'Lamps.',
      meaning: 'Lights the lamp.',
      argument: { type: 'null' },
      result: { type: 'number' },
    },
  ]);
  expect(() => requestsOf({ dim: z.null() })).toThrow('The request dim needs a doc comment');
});
