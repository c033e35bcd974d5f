import { InputError } from '../../../base/errors.ts';
import { DCX_GROUPS } from '../../../core/qzss/inspector/dcx-terms.ts';
import { fieldsOf } from '../../../core/qzss/inspector/fields.ts';
import { spansOf } from '../plans/messages.ts';
import type { Plan } from '../plans/plan.ts';
import { ELLIPSE_FIT } from './deviations.ts';
import { ELLIPSE_SYMBOLS, symbolOf } from './differences.ts';
import { groupBy } from './transmissions.ts';

const normalized = (text: string): string =>
  text
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[\s_–-]/g, '');

/** The symbols that the user means by symbols or names of the plan's fields, in either language. */
export function symbolsFor(words: readonly string[], plans: readonly Plan[]): string[] {
  if (words.length === 0) return [];
  const oneOfEachScenario = plans
    .flatMap(({ patterns }) => [...groupBy(patterns, ({ scenario }) => scenario).values()])
    .flatMap((all) => all.slice(0, 1));
  const fields = oneOfEachScenario.flatMap(({ message }) => fieldsOf(message));
  const spans = oneOfEachScenario.flatMap(({ message }) => spansOf(message));
  const spellings = [
    { symbol: ELLIPSE_FIT, names: [] },
    ...spans.flatMap(({ path: [group = ''], symbol: part = '' }) => {
      const symbol = ELLIPSE_SYMBOLS.get(group);
      return symbol ? { symbol, names: [part, ...Object.values(DCX_GROUPS[group] ?? {})] } : [];
    }),
    ...fields.map((field) => {
      const [symbol, names] = [symbolOf(field), Object.values(field.name)];
      return { symbol, names: [...names, ...names.map((name) => `${symbol} ${name}`)] };
    }),
  ];
  return words.flatMap((word) => {
    if (normalized(word) === ELLIPSE_FIT) return ELLIPSE_FIT;
    const meant = spellings.filter(({ symbol, names }) =>
      [symbol, ...names].map(normalized).includes(normalized(word)),
    );
    if (meant.length > 0) return meant.map(({ symbol }) => symbol);
    const symbols = [...new Set(spellings.map(({ symbol }) => symbol))].join(', ');
    throw new InputError({
      ja: `計画に「${word}」というフィールドはありません。フィールド: ${symbols}`,
      en: `The plan has no field "${word}". Its fields are ${symbols}.`,
    });
  });
}
