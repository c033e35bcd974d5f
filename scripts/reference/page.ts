import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { HEARTBEAT_MS, SOCKET_PATH } from '../../src/shared/transport.ts';
import { DOCUMENTS } from './documents.ts';
import { DEFINITIONS_FILE, type Schema } from './json-schema.ts';
import type { Request } from './requests.ts';
import { typeText } from './type-text.ts';

const row = (...cells: string[]): string => `| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |`;
const table = (headings: string[], rows: string[][]): string =>
  [headings, headings.map(() => '---'), ...rows].map((cells) => row(...cells)).join('\n');

/** A key's type, default and meaning. */
function described(schema: Schema): string {
  const usual = 'default' in schema ? `, by default \`${JSON.stringify(schema.default)}\`` : '';
  return `\`${typeText(schema)}\`${usual}${schema.description ? `. ${schema.description}` : ''}`;
}

function argumentLines(argument: Schema): string[] {
  const { type, properties, required = [] } = argument;
  if (type === 'null') return [];
  if (!properties) return [`- Argument: ${described(argument)}`];
  return Object.entries(properties).map(
    ([key, property]) => `- \`${key}${required.includes(key) ? '' : '?'}\`: ${described(property)}`,
  );
}

function requestText({ name, meaning, argument, result }: Request): string {
  const lines = [...argumentLines(argument), ...(result.type === 'null' ? [] : [`- Result: ${described(result)}`])];
  return [`#### ${name}`, meaning, lines.join('\n')].filter(Boolean).join('\n\n');
}

const anchorOf = (heading: string): string => `#${heading.toLowerCase().replaceAll(' ', '-')}`;

function requestsText(requests: readonly Request[]): string {
  const groups = [...new Set(requests.map(({ group }) => group))].map((comment) => {
    const [, title = comment, note = ''] = /^(.*?)\.(?: (.*))?$/.exec(comment) ?? [];
    return { title, note, members: requests.filter(({ group }) => group === comment) };
  });
  const contents = groups.map(({ title }) => `[${title}](${anchorOf(title)})`).join(' · ');
  const sections = groups.flatMap(({ title, note, members }) => [`### ${title}`, note, ...members.map(requestText)]);
  return [contents, ...sections].filter(Boolean).join('\n\n');
}

/** The named types that the arguments use, directly or through another. */
function argumentTypes(requests: readonly Request[], { $defs = {} }: Schema = {}): string {
  const namesIn = (schema: unknown) => JSON.stringify(schema).match(/(?<=#\/\$defs\/)\w+/g) ?? [];
  const names = new Set(namesIn(requests.map(({ argument }) => argument)));
  for (const name of names) for (const inner of namesIn($defs[name])) names.add(inner);
  const rows = [...names].sort().map((name) => [`\`${name}\``, `\`${typeText($defs[name] ?? {})}\``]);
  return table(['Type', 'Form'], rows);
}

function stateTable({ properties = {} }: Schema = {}): string {
  const rows = Object.entries(properties).map(([key, part]) => [`\`${key}\``, described(part)]);
  return table(['Key', 'Value'], rows);
}

function schemaIndex(schemas: Record<string, Schema>): string {
  const rows = Object.entries(schemas).map(([file, { description = '' }]) => [
    `[${file}](schemas/${file})`,
    DOCUMENTS.find((document) => document.file === file)?.use ?? description.replace(/\.$/, ''),
  ]);
  return table(['Schema', 'Describes'], rows);
}

/** Fills in api.md.template. */
export function apiPage(requests: readonly Request[], schemas: Record<string, Schema>): string {
  const parts: Record<string, string> = {
    count: `${requests.length}`,
    socketPath: SOCKET_PATH,
    heartbeatSeconds: `${HEARTBEAT_MS / 1000}`,
    state: stateTable(schemas['state.json']),
    requests: requestsText(requests),
    argumentTypes: argumentTypes(requests, schemas[DEFINITIONS_FILE]),
    schemas: schemaIndex(schemas),
  };
  return readFileSync(join(import.meta.dirname, 'api.md.template'), 'utf8').replace(/\{\{(\w+)\}\}/g, (_, name) => {
    const part = parts[name];
    if (part === undefined) throw new Error(`api.md.template names an unknown part, ${name}.`);
    return part;
  });
}
