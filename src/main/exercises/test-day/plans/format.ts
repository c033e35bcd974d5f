import { z } from 'zod';
import { sameInBoth } from '../../../../shared/language.ts';
import { DCR_KINDS, DCX_KINDS } from '../../../../shared/report.ts';
import { jstMidnight } from '../../../../shared/time.ts';
import { parseTime } from '../../../input/formats/parse-time.ts';

// The shape of a plan file. docs/reference/test-plans.md describes it.

export const MAX_SLOTS = 2000;
const MAX_MINUTES = 24 * 60;

export type Path = readonly (string | number)[];

/** An error in a plan, with the JSON path of the invalid value. */
export class PlanFault extends Error {
  readonly path: Path;

  constructor(path: Path, cause: string) {
    super(cause);
    this.path = path;
  }
}

const words = z.string().trim().min(1).max(200);
const name = z.union([words.transform(sameInBoth), z.strictObject({ ja: words, en: words })], {
  error: 'give a text of up to 200 characters, or one each as "ja" and "en"',
});
const minute = z.number().min(0).max(MAX_MINUTES);
const time = z
  .string()
  .transform((text) => parseTime(text))
  .pipe(z.number({ error: 'give a time such as 2026-02-03 13:00; with no zone it is JST' }));

const loop = z.strictObject({
  field: z.string().optional(),
  from: z.int().optional(),
  values: z.array(z.unknown()).min(1).max(MAX_SLOTS).optional(),
  each: z.int().min(1).default(1),
});

const scenario = z.strictObject({
  id: z.string().regex(/^[\p{L}\p{N}][\p{L}\p{N}._-]{0,19}$/u, 'give up to 20 letters, digits, dots or hyphens'),
  like: z.string().optional(),
  name: name.optional(),
  kind: z.enum([...DCR_KINDS, ...DCX_KINDS]).optional(),
  at: z
    .union([minute.transform((only) => [only]), z.array(minute).min(1).max(MAX_SLOTS)], {
      error: 'give the minutes from the start as a number, or a list of numbers',
    })
    .optional(),
  orAt: minute.optional(),
  everySeconds: z.number().min(1).max(3600).optional(),
  count: z.int().min(1).max(MAX_SLOTS).optional(),
  fields: z.record(z.string(), z.unknown()).optional(),
  loops: z.array(loop).max(20).optional(),
  text: z.string().min(1).optional(),
  free: z.array(z.string()).max(40).optional(),
  ellipse: z.enum(['covers', 'within']).optional(),
});

const plan = z.strictObject({
  name,
  starts: z.array(time).max(100).default([]),
  days: z.array(time.transform(jstMidnight)).max(100).default([]),
  minutes: minute.positive(),
  scenarios: z.array(scenario).min(1).max(MAX_SLOTS),
});

export type Loop = z.output<typeof loop>;
export type ScenarioSource = z.output<typeof scenario>;
export type PlanSource = z.output<typeof plan>;

export function planSourceOf(json: unknown): PlanSource {
  const { data, error } = plan.safeParse(json, {
    error: ({ input }) => (input === undefined ? 'it is missing' : undefined),
  });
  if (data) return data;
  // Report an unknown key first: it may be a misspelling of a missing one.
  const issue = error.issues.find(({ code }) => code === 'unrecognized_keys') ?? error.issues[0];
  const path = (issue?.path ?? []).filter((step) => typeof step !== 'symbol');
  if (issue?.code === 'unrecognized_keys')
    throw new PlanFault([...path, ...issue.keys.slice(0, 1)], 'there is no such key');
  throw new PlanFault(path, issue?.message ?? error.message);
}
