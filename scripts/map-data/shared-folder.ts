import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { JMA_FILES, readTable } from './reference.ts';

const ROOT = join(import.meta.dirname, '../..');
const shared = process.argv[2] ?? join(ROOT, '../shared');

export const sharedPath = (path: string): string => join(shared, path);

if (!existsSync(sharedPath(JMA_FILES.tsunami))) {
  console.error(`${shared} has no ${JMA_FILES.tsunami}. Name the folder that has it as the first argument.`);
  process.exit(2);
}

export const table = (name: string) => readTable(sharedPath(`reference/tables/${name}.tsv`));

/** One record a line, so that a change shows in a diff. */
export function write(name: string, records: object[]): void {
  const text = `[\n${records.map((record) => JSON.stringify(record)).join(',\n')}\n]\n`;
  writeFileSync(join(ROOT, 'src/main/core/geo/places/data', `${name}.json`), text);
  console.log(`${name}.json: ${records.length} records, ${Math.round(text.length / 1000)} kB`);
}
