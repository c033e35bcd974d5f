import { weightOf } from '../../core/alerts/reports/entry.ts';
import type { Meaning, Statement } from '../../core/qzss/meaning.ts';

export const isWorse = (a: Statement, b: Statement): boolean =>
  (weightOf(a) - weightOf(b) || (a.level ?? 0) - (b.level ?? 0)) > 0;

/** The statement that stands for a report in a list: the most severe, and of those the highest wave or intensity. */
export const leadOf = ({ statements }: Meaning): Statement => statements.reduce((a, b) => (isWorse(b, a) ? b : a));
