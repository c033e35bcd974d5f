import type { Localized } from '../../../../shared/language.ts';
import type { Deviation, Difference, PatternResult } from '../../../../shared/test-day.ts';
import { groupBy } from './transmissions.ts';

/** A deviation in this many patterns is stated once, and not marked on each of them. */
const SHARED_BY = 5;
/** Stands for a field's symbol in the deviation of ellipses that do not fit their municipality. */
export const ELLIPSE_FIT = 'ellipse';

type Comparison = { hex: string } & Pick<PatternResult, 'differences' | 'ellipse'>;

/** What was heard of one pattern, before any deviation is accepted. */
export interface Findings
  extends Omit<PatternResult, 'status' | 'mark' | 'hex' | 'differences' | 'ellipse' | 'ellipseMarked'> {
  isOverdue: boolean;
  /** One for each transmission. */
  messages: Comparison[];
}

function scopeText(count: number, received: number): Localized {
  if (count === received && count > 1) return { ja: `全 ${count} パターン`, en: `all ${count} patterns` };
  return { ja: `${count} パターン`, en: `${count} ${count === 1 ? 'pattern' : 'patterns'}` };
}

/** The text that all the items have, or null if they vary. */
function sharedText(texts: readonly Localized[]): Localized | null {
  const [first = null] = texts;
  return texts.every(({ en }) => en === first?.en) ? first : null;
}

function fieldText({ symbol, name }: Difference, all: readonly Difference[], scope: Localized): Localized {
  const [received, expected] = [
    sharedText(all.map((each) => each.received)),
    sharedText(all.map((each) => each.expected)),
  ];
  const field = { ja: `${name.ja} ${symbol}`, en: `${name.en} ${symbol}` };
  if (!received)
    return { ja: `${field.ja} が ${scope.ja}で計画と異なります。`, en: `${field.en} differs in ${scope.en}.` };
  return {
    ja: `${field.ja} が ${scope.ja}で「${received.ja}」です。${expected ? `計画は「${expected.ja}」です。` : ''}`,
    en: `${field.en} is ${received.en} in ${scope.en}${expected ? `; the plan has ${expected.en}` : ''}.`,
  };
}

function deviationsOf(findings: readonly Findings[], received: number): Omit<Deviation, 'accepted'>[] {
  const differences = findings.flatMap(({ id, messages }) =>
    messages.flatMap((message) => message.differences.map((difference) => ({ id, ...difference }))),
  );
  const ofFields = [...groupBy(differences, ({ symbol }) => symbol).values()].flatMap((same) => {
    const [first, patterns] = [same[0], [...new Set(same.map(({ id }) => id))]];
    if (!first) return [];
    const text = fieldText(first, same, scopeText(patterns.length, received));
    return { field: first.symbol, name: first.name, patterns, count: patterns.length, text };
  });

  const misfits = findings.flatMap(({ id, messages }) => {
    const misfit = messages.find(({ ellipse }) => ellipse?.outcome === 'does-not-fit')?.ellipse;
    return misfit ? { id, text: misfit.text } : [];
  });
  if (misfits.length === 0) return ofFields;
  const [scope, why] = [scopeText(misfits.length, received), sharedText(misfits.map(({ text }) => text))];
  const text = {
    ja: `${scope.ja}で、楕円が市区町村と合いません。${why?.ja ?? ''}`,
    en: `The ellipse does not fit the municipality in ${scope.en}. ${why?.en ?? ''}`.trimEnd(),
  };
  const name = { ja: '楕円の範囲', en: 'Fit of the ellipse' };
  return [
    ...ofFields,
    { field: ELLIPSE_FIT, name, patterns: misfits.map(({ id }) => id), count: misfits.length, text },
  ];
}

/** Gathers the differences by field, and gives each pattern its status. `accepted` holds the fields' symbols. */
export function withDeviations(
  findings: readonly Findings[],
  accepted: readonly string[],
): { patterns: PatternResult[]; deviations: Deviation[] } {
  const received = findings.filter(({ messages }) => messages.length > 0).length;
  const deviations = deviationsOf(findings, received)
    .map((deviation) => ({ ...deviation, accepted: accepted.includes(deviation.field) }))
    .sort((a, b) => b.count - a.count);
  const marked = new Set(
    deviations.flatMap(({ field, count, accepted }) => (accepted || count >= SHARED_BY ? [] : field)),
  );

  const patterns = findings.map(({ isOverdue, messages, ...pattern }): PatternResult => {
    const [shown] = messages
      .map((message) => ({
        ...message,
        differences: message.differences.filter(({ symbol }) => !accepted.includes(symbol)),
      }))
      .sort((a, b) => b.differences.length - a.differences.length);
    if (!shown) {
      const status = isOverdue ? 'missed' : 'waiting';
      return { ...pattern, status, mark: status, hex: null, differences: [], ellipse: null, ellipseMarked: false };
    }
    return {
      ...pattern,
      ...shown,
      status: shown.differences.length > 0 ? 'differing' : 'heard',
      mark: shown.differences.some(({ symbol }) => marked.has(symbol)) ? 'differing' : 'heard',
      ellipseMarked: shown.ellipse?.outcome === 'does-not-fit' && marked.has(ELLIPSE_FIT),
    };
  });
  return { patterns, deviations };
}
