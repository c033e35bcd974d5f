import type { AlertView } from '../../../shared/alert.ts';
import type { ComposableKind } from '../../../shared/composer-api.ts';
import { DEFAULT_SETTINGS } from '../../../shared/default-settings.ts';
import { Alert } from '../../alerts/alert.ts';
import { AlertEngine } from '../../alerts/engine.ts';
import { Heard } from '../../alerts/heard.ts';
import { alertView } from '../../alerts/view.ts';
import { policyOf } from '../../monitoring/watch.ts';
import type { Report } from '../../qzss/decode.ts';

/** A report as if just heard, whatever its time. `pages` are all the messages that belong to it. */
export function previewOf(report: Report<ComposableKind>, pages: Report<ComposableKind>[], now: number): AlertView {
  const at = report.time ?? now;
  const engine = new AlertEngine(policyOf(DEFAULT_SETTINGS));
  for (const page of pages) engine.hear(page, at);
  const heard = new Heard(report, at, 0);
  const { statements, cancels } = heard.meaning;
  const alert = new Alert(heard);
  for (const statement of statements) alert.apply(heard, statement, at);
  if (cancels) alert.cancel(heard, at);
  const view = alertView(alert, engine, 'simulation');
  if (!view) throw new Error('The composed message states nothing.');
  return view;
}
