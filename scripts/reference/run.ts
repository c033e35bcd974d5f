// `npm run reference`: writes docs/reference/api.md and docs/reference/schemas from the code.
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { generateReference, PROJECT } from './generate.ts';

const files = Object.entries(generateReference());
const folder = join(PROJECT, 'docs', 'reference');
rmSync(join(folder, 'schemas'), { recursive: true, force: true });
mkdirSync(join(folder, 'schemas'), { recursive: true });
for (const [path, text] of files) writeFileSync(join(folder, path), text);
console.log(`Wrote ${files.length} files in docs/reference.`);
