import type { AlertView, Origin } from '../../../shared/alert.ts';
import { publicAlertId } from './alert-id.ts';
import type { Policy } from './policy.ts';
import { Alert } from './reports/alert.ts';
import { Entry } from './reports/entry.ts';
import { type AlertReport, alertIdOf, ReceivedReport } from './reports/received-report.ts';
import { alertView } from './view.ts';

interface PreviewOptions {
  at: number;
  policy: Policy;
  origin: Origin;
  /** A Nankai Trough bulletin's text is spread over its pages. */
  pages?: readonly AlertReport[];
}

/** A view of one report alone, however late it arrived. A cancellation shows what it withdraws. */
export function reportView(report: AlertReport, { at, policy, origin, pages = [report] }: PreviewOptions): AlertView {
  const heard = new ReceivedReport(report, at);
  const alert = new Alert(alertIdOf(report), report.kind);
  if (heard.rule.joinPages) for (const page of pages) alert.add(new ReceivedReport(page, at));
  const entries = heard.meaning.statements.map((statement) => new Entry(heard, statement));
  if (heard.meaning.cancels) for (const entry of entries) entry.end = { reason: 'cancelled', at };
  const view = alertView(alert, { id: publicAlertId(origin, alert.id), origin, policy, drawn: true }, entries);
  if (!view) throw new Error('A report always states something.');
  return { ...view, hexes: [report.hex] };
}
