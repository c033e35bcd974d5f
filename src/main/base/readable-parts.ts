import type { z } from 'zod';
import { joined, type Localized } from '../../shared/language.ts';
import { CAUSE_SEPARATOR, LocalizedError, placed } from '../../shared/localized-error.ts';
import { issueText } from './schema-issues.ts';

type ReportDamage = (part: Localized) => void;

/** More entries than any setting may have. The rest of a longer list is not tried. */
const MAX_ENTRIES = 100;

export const isJsonObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

/** The first issues, each with its path. `skip` leaves out the start of the path. */
const issuesText = (name: string, { issues }: z.ZodError, skip = 0): Localized =>
  joined(
    issues.slice(0, 2).map((issue) => placed([name, ...issue.path.slice(skip)].join('.'), issueText(issue))),
    CAUSE_SEPARATOR,
  );

/** Adds the entries of a list or a table one by one, so that limits and rules against duplicates hold too. */
function readableEntries(name: string, schema: z.ZodType, value: object): { data: unknown; damage: Localized[] } {
  const build = (entries: [string, unknown][]) =>
    Array.isArray(value) ? entries.map(([, entry]) => entry) : Object.fromEntries(entries);
  const kept: [string, unknown][] = [];
  const damage: Localized[] = [];
  let data: unknown;
  for (const entry of Object.entries(value).slice(0, MAX_ENTRIES)) {
    const result = schema.safeParse(build([...kept, entry]));
    if (result.success) {
      kept.push(entry);
      data = result.data;
    } else damage.push(issuesText(`${name}.${entry[0]}`, result.error, 1));
  }
  return { data, damage };
}

/** Undefined if no part of the value can be read. */
function readableValue(name: string, schema: z.ZodType, value: unknown, reportDamage: ReportDamage): unknown {
  const whole = schema.safeParse(value);
  if (whole.success) return whole.data;
  const parts = typeof value === 'object' && value !== null ? readableEntries(name, schema, value) : null;
  const isPartlyRead = parts?.data !== undefined && parts.damage.length > 0;
  for (const part of isPartlyRead ? parts.damage : [issuesText(name, whole.error)]) reportDamage(part);
  return parts?.data;
}

/** The settings of `content` that fit the schema. A bad setting, or a bad entry of a list, costs only itself. */
export function readableParts<Schema extends z.ZodObject>(
  schema: Schema,
  content: unknown,
  reportDamage: ReportDamage,
): Partial<z.infer<Schema>> {
  if (!isJsonObject(content))
    throw new LocalizedError({ ja: 'JSON のオブジェクトではありません', en: 'not a JSON object' });
  const entries = Object.entries(schema.shape)
    .filter(([name]) => name in content)
    .map(([name, part]) => [name, readableValue(name, part, content[name], reportDamage)]);
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
}
