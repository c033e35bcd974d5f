import { z } from 'zod';
import { type Localized, sameInBoth } from '../../../../shared/language.ts';
import { LocalizedError, reasonOf } from '../../../../shared/localized-error.ts';
import { DCR_KINDS, DCX_KINDS } from '../../../../shared/report.ts';
import { jstMidnight } from '../../../../shared/time.ts';
import { issueText } from '../../../base/schema-issues.ts';
import { parseTime } from '../../../input/formats/parse-time.ts';

// The shape of a plan file. docs/reference/test-plans.md describes it.

export const MAX_SLOTS = 2000;
const MAX_MINUTES = 24 * 60;

export type Path = readonly (string | number)[];

/** An error in a plan, with the JSON path of the invalid value. */
export class PlanFault extends LocalizedError {
  readonly path: Path;

  constructor(path: Path, cause: Localized) {
    super(cause);
    this.path = path;
  }
}

export const MISSING: Localized = { ja: 'この項目は省略できません', en: 'it is missing' };
const HINTS = {
  missing: MISSING,
  name: {
    ja: '200 文字までの文字列か、"ja" と "en" のそれぞれの文字列を指定してください',
    en: 'give a text of up to 200 characters, or one each as "ja" and "en"',
  },
  time: {
    ja: '日時は 2026-02-03 13:00 のように指定してください。タイムゾーンがなければ JST です',
    en: 'give a time such as 2026-02-03 13:00; with no zone it is JST',
  },
  id: {
    ja: '文字、数字、ピリオド、ハイフンで 20 文字までにしてください',
    en: 'give up to 20 letters, digits, dots or hyphens',
  },
  at: {
    ja: '開始からの分数を、数値か数値のリストで指定してください',
    en: 'give the minutes from the start as a number, or a list of numbers',
  },
} satisfies Record<string, Localized>;

const words = z.string().trim().min(1).max(200);
const name = z.union([words.transform(sameInBoth), z.strictObject({ ja: words, en: words })], {
  error: HINTS.name.en,
});
const minute = z.number().min(0).max(MAX_MINUTES);
const time = z
  .string()
  .transform((text) => parseTime(text))
  .pipe(z.number({ error: HINTS.time.en }));

const loop = z.strictObject({
  field: z.string().optional(),
  from: z.int().optional(),
  values: z.array(z.unknown()).min(1).max(MAX_SLOTS).optional(),
  each: z.int().min(1).default(1),
});

const scenario = z.strictObject({
  id: z.string().regex(/^[\p{L}\p{N}][\p{L}\p{N}._-]{0,19}$/u, HINTS.id.en),
  like: z.string().optional(),
  name: name.optional(),
  kind: z.enum([...DCR_KINDS, ...DCX_KINDS]).optional(),
  at: z
    .union([minute.transform((only) => [only]), z.array(minute).min(1).max(MAX_SLOTS)], {
      error: HINTS.at.en,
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
    error: ({ input }) => (input === undefined ? MISSING.en : undefined),
  });
  if (data) return data;
  // Report an unknown key first: it may be a misspelling of a missing one.
  const issue = error.issues.find(({ code }) => code === 'unrecognized_keys') ?? error.issues[0];
  const path = (issue?.path ?? []).filter((step) => typeof step !== 'symbol');
  if (issue?.code === 'unrecognized_keys')
    throw new PlanFault([...path, ...issue.keys.slice(0, 1)], {
      ja: 'この名前の項目はありません',
      en: 'there is no such key',
    });
  const hint = Object.values(HINTS).find(({ en }) => en === issue?.message);
  throw new PlanFault(path, hint ?? (issue ? issueText(issue) : reasonOf(error)));
}
