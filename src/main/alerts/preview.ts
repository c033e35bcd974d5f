import type { AlertView, Origin } from '../../shared/alert.ts';
import type { Boundaries } from '../places/boundaries.ts';
import { Alert } from './alert.ts';
import { AlertEngine } from './engine.ts';
import { type AlertReport, Heard } from './heard.ts';
import type { Policy } from './policy.ts';
import { alertView } from './view.ts';

interface Setting {
  at: number;
  policy: Policy;
  origin: Origin;
  boundaries?: Boundaries;
  /** A Nankai Trough bulletin's text is spread over its pages. */
  pages?: readonly AlertReport[];
}

/** All that one report says, however late it came. A cancellation shows what it withdraws. */
export function reportView(
  report: AlertReport,
  { at, policy, origin, boundaries, pages = [report] }: Setting,
): AlertView {
  const heard = new Heard(report, at, 0);
  const alert = new Alert(heard);
  for (const statement of heard.meaning.statements) alert.apply(heard, statement, at);
  if (heard.meaning.cancels) alert.cancel(heard, at);
  const engine = new AlertEngine(policy);
  if (report.kind === 'nankai') for (const page of pages) engine.hear(page, at);
  const view = alertView(alert, engine, origin, boundaries);
  if (!view) throw new Error('A report always states something.');
  return view;
}
