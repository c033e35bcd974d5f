import { WEEK } from '../../../shared/time.ts';
import { alertKey } from '../../core/alerts/alert-id.ts';
import { withdrawalsOf } from '../../core/alerts/reports/cancellation.ts';
import { Entry } from '../../core/alerts/reports/entry.ts';
import { alertIdOf, type ReceivedReport } from '../../core/alerts/reports/received-report.ts';

/** Of each kind. Keeps memory flat, however long the export. */
const MAX_REMEMBERED = 500;

/** Finds the earlier reports of an export that a cancellation withdraws, by the rules of the alert engine. */
export class CancelledReports {
  readonly #recent = new Map<string, ReceivedReport[]>();

  /** Call for each report, oldest first. Empty unless it is a cancellation. */
  take(heard: ReceivedReport): ReceivedReport[] {
    const { report, rule, firstAt } = heard;
    const key = `${report.drill} ${report.kind}`;
    const recent = this.#recent.get(key) ?? [];
    if (!heard.meaning.cancels) {
      this.#recent.set(key, [...recent.slice(1 - MAX_REMEMBERED), heard]);
      return [];
    }
    const story = alertKey(alertIdOf(report));
    const mayBeMeant = (earlier: ReceivedReport): boolean =>
      rule.cancelsWholeKind
        ? earlier.endsAt >= (report.time ?? firstAt)
        : alertKey(alertIdOf(earlier.report)) === story && firstAt - earlier.firstAt < WEEK;
    const entries = recent
      .filter(mayBeMeant)
      .flatMap((earlier) => earlier.meaning.statements.map((statement) => new Entry(earlier, statement)));
    const found = withdrawalsOf(heard, entries, firstAt);
    const certain = found.filter(({ isFinal }) => isFinal);
    return [...new Set((certain.length > 0 ? certain : found).map(({ entry }) => entry.source))];
  }
}
