import { sameInBoth } from '../../../../shared/language.ts';
import type { AlertKind } from '../../../../shared/report.ts';
import { MINUTE, SECOND } from '../../../../shared/time.ts';
import { decode, type Report } from '../../../core/qzss/decode.ts';
import { kindOf } from '../../../core/qzss/kinds.ts';
import type { Message } from '../../../core/qzss/message.ts';
import { nankaiPagesOf } from '../../../core/qzss/nankai-text.ts';
import { type Loop, MAX_SLOTS, MISSING, type Path, PlanFault, type PlanSource, type ScenarioSource } from './format.ts';
import { checkedValue, checkName, type Fields, isGroup, labelOf, messageFrom, spansOf, subjectOf } from './messages.ts';
import type { Pattern, Plan, PlanScenario, PlanSlot } from './plan.ts';
import { keyOf, partNameOf, templateOf } from './template.ts';

const DEFAULT_SECONDS = 30;
const MAX_PAGES = 63;
const PAGE_FIELDS = ['text', 'page', 'pageCount'];

/** Scenarios by the name used to refer to them in `like`. */
export type ScenariosByName = ReadonlyMap<string, ScenarioSource>;

/** The scenarios by id, each with the values that it inherits through `like`. */
export function resolveScenarios(scenarios: readonly ScenarioSource[], shipped: ScenariosByName): ScenariosByName {
  const own = new Map<string, ScenarioSource>();
  for (const [index, scenario] of scenarios.entries()) {
    const { id, like } = scenario;
    if (own.has(id))
      throw new PlanFault(['scenarios', index, 'id'], {
        ja: `「${id}」は前のシナリオですでに使われています`,
        en: `an earlier scenario is "${id}" too`,
      });
    const model = like === undefined ? {} : (own.get(like) ?? shipped.get(like));
    if (!model)
      throw new PlanFault(['scenarios', index, 'like'], {
        ja: `「${like}」というシナリオは、これより前にも付属の配信計画にもありません`,
        en: `no earlier or shipped scenario is "${like}"`,
      });
    const { fields, orAt, ...rest }: Partial<ScenarioSource> = model;
    own.set(id, { ...rest, ...(!scenario.at && { orAt }), ...scenario, fields: { ...fields, ...scenario.fields } });
  }
  return own;
}

function checkedFields(kind: AlertKind, given: unknown, path: Path): Fields {
  if (!isGroup(given))
    throw new PlanFault(path, {
      ja: 'フィールドをまとめたオブジェクトを指定するか、ループに "field" を指定してください',
      en: 'give an object of fields, or name the loop\'s "field"',
    });
  return Object.fromEntries(
    Object.entries(given).map(([name, value]) => [name, checkedValue(kind, name, value, [...path, name])]),
  );
}

/** Returns a function that gives the fields a loop sets for each pattern index. */
function loopFieldsOf(kind: AlertKind, { field, from, values, each }: Loop, path: Path): (index: number) => Fields {
  if (field !== undefined) checkName(kind, field, [...path, 'field']);
  const set = (value: unknown, place: Path): Fields =>
    field === undefined ? checkedFields(kind, value, place) : { [field]: checkedValue(kind, field, value, place) };
  if (values && from === undefined) {
    const turns = values.map((value, index) => set(value, [...path, 'values', index]));
    return (index) => turns[Math.floor(index / each) % turns.length] ?? {};
  }
  if (values || from === undefined || field === undefined) {
    throw new PlanFault(path, {
      ja: '"values" か、"field" と "from" の組のどちらかを指定してください',
      en: 'give either "values", or "field" with "from"',
    });
  }
  return (index) => set(from + Math.floor(index / each), [...path, 'from']);
}

function pagesOf({ kind, text }: ScenarioSource, path: Path): Fields[] {
  if (text === undefined) return [{}];
  if (kind !== 'nankai')
    throw new PlanFault(path, {
      ja: '"text" を指定できるのは、種類が nankai のときだけです',
      en: 'only the kind nankai has a text',
    });
  const pages = nankaiPagesOf(text);
  if (pages.length > MAX_PAGES)
    throw new PlanFault(path, { ja: `${MAX_PAGES} ページに収まりません`, en: `it needs more than ${MAX_PAGES} pages` });
  return pages.map((bytes, index) => ({ text: bytes, page: index + 1, pageCount: pages.length }));
}

/** A free field may be a part of a group or of a list's items, such as `zones.height`. */
function checkFreeName(kind: AlertKind, name: string, path: Path): void {
  const [field = '', ...rest] = name.split('.');
  checkName(kind, field, path);
  if (rest.length === 0 || spansOf(messageFrom(kind, {})).some((span) => partNameOf(span) === name)) return;
  throw new PlanFault(path, {
    ja: `${field} に「${rest.join('.')}」という部分はありません`,
    en: `${field} has no part "${rest.join('.')}"`,
  });
}

/** The messages for one run of the scenario. Throws if there would be more than `room`. */
function messagesOf(scenario: ScenarioSource, room: number, path: Path): Message[] {
  const { kind, loops = [], free = [] } = scenario;
  if (!kind) throw new PlanFault([...path, 'kind'], MISSING);
  if (scenario.count === undefined && loops.length > 0 && loops.every(({ values }) => !values)) {
    throw new PlanFault([...path, 'count'], {
      ja: '"values" を持つループがないため、この項目は省略できません',
      en: 'it is missing, and no loop has values to count',
    });
  }
  const count = scenario.count ?? Math.max(1, ...loops.map(({ values = [], each }) => values.length * each));
  const pages = pagesOf(scenario, [...path, 'text']);
  if (count * pages.length > room)
    throw new PlanFault(path, {
      ja: `配信計画の枠は ${MAX_SLOTS} 個までです`,
      en: `a plan may have at most ${MAX_SLOTS} slots`,
    });
  for (const [index, name] of free.entries()) checkFreeName(kind, name, [...path, 'free', index]);

  const common = checkedFields(kind, scenario.fields, [...path, 'fields']);
  const turns = loops.map((loop, index) => loopFieldsOf(kind, loop, [...path, 'loops', index]));
  return Array.from({ length: count }, (_, index) => index).flatMap((index) =>
    pages.map((page) => {
      const message = messageFrom(kind, Object.assign({}, common, ...turns.map((turn) => turn(index)), page));
      if (decode(message, 0)?.kind === kind) return message;
      throw new PlanFault(path, {
        ja: `パターン ${index + 1} のフィールドでは、種類が ${kind} ではなく ${kindOf(message)} になります`,
        en: `the fields of pattern ${index + 1} make it ${kindOf(message)}, not ${kind}`,
      });
    }),
  );
}

/** Unrolls the loops. Slots with the same fixed content share one pattern. */
export function expand(source: PlanSource, shipped: ScenariosByName): Plan {
  const durationMs = source.minutes * MINUTE;
  const patterns = new Map<string, Pattern>();
  const scenarios: PlanScenario[] = [];
  const slots: PlanSlot[] = [];

  for (const [index, scenario] of [...resolveScenarios(source.scenarios, shipped).values()].entries()) {
    const path = ['scenarios', index];
    const { id, at, orAt, ellipse = null } = scenario;
    if (!at) throw new PlanFault([...path, 'at'], MISSING);
    if (orAt !== undefined && at.length > 1)
      throw new PlanFault([...path, 'orAt'], {
        ja: '"at" が 1 つのときだけ指定できます',
        en: 'it needs a single "at"',
      });
    const messages = messagesOf(scenario, (MAX_SLOTS - slots.length) / at.length, path);
    const free = [...(scenario.free ?? []), ...(scenario.text === undefined ? [] : PAGE_FIELDS)];
    const lengthMs = Math.round((scenario.everySeconds ?? DEFAULT_SECONDS) * SECOND);
    const periods = at.map((minute) => {
      const fromMs = Math.round(minute * MINUTE);
      return { fromMs, toMs: Math.round(Math.max(minute, orAt ?? 0) * MINUTE) + messages.length * lengthMs };
    });
    if (periods.some(({ toMs }) => toMs > durationMs)) {
      throw new PlanFault([...path, 'at'], {
        ja: `シナリオが配信計画の ${source.minutes} 分に収まりません`,
        en: `the scenario runs past the plan's ${source.minutes} minutes`,
      });
    }
    scenarios.push({ id, name: scenario.name ?? sameInBoth(id), periods });

    for (const [turn, message] of messages.entries()) {
      const template = templateOf(message, free);
      const report = decode(message, 0) as Report;
      const pattern = patterns.get(keyOf(template)) ?? {
        id: `${id}-${String(turn + 1).padStart(2, '0')}`,
        scenario: id,
        label: labelOf(report),
        message,
        template,
        subject: subjectOf(report),
        ellipse,
      };
      patterns.set(keyOf(template), pattern);
      const otherMs = orAt === undefined ? [] : [Math.round(orAt * MINUTE) + turn * lengthMs];
      for (const { fromMs } of periods) {
        slots.push({ pattern, message, offsetsMs: [fromMs + turn * lengthMs, ...otherMs], roundMs: fromMs, lengthMs });
      }
    }
  }
  slots.sort((a, b) => a.offsetsMs[0] - b.offsetsMs[0]);
  const { name, starts, days } = source;
  const inOrder = [...new Set(slots.map(({ pattern }) => pattern))];
  return { name, starts, days, durationMs, scenarios, patterns: inOrder, slots };
}
