import type { TestDayReplies } from '../../shared/test-day-api.ts';
import { Alert } from '../alerts/alert.ts';
import { AlertEngine } from '../alerts/engine.ts';
import { Heard } from '../alerts/heard.ts';
import { alertView } from '../alerts/view.ts';
import { InputError } from '../input-error.ts';
import { type Conditions, policyOf } from '../monitoring/watch.ts';
import { decode } from '../qzss/decode.ts';
import { fromHex } from '../qzss/message.ts';
import type { OpenCheck } from './open-check.ts';
import { slotsOf } from './plans/index.ts';

/** A pattern on its own, as a user would see it. */
export function previewOf(check: OpenCheck, id: string, conditions: Conditions): TestDayReplies['getTestPattern'] {
  const result = check.result();
  const pattern = result.patterns.find((each) => each.id === id);
  if (!pattern) throw new InputError(`The plan has no pattern ${id}.`);
  const start = result.start ?? check.terms.openedAt;
  const slot = slotsOf(check.plan, start).find(({ patternId }) => patternId === id);
  const message = pattern.hex === null ? slot?.message : fromHex(pattern.hex);
  const at = pattern.firstAt ?? slot?.at ?? start;
  const report = message && decode(message, at);
  const known = { pattern: id, received: pattern.hex !== null };
  if (!report || report.kind === 'empty') return { ...known, view: null };

  const heard = new Heard(report, at, 0);
  const alert = new Alert(heard);
  for (const statement of heard.meaning.statements) alert.apply(heard, statement, at);
  if (heard.meaning.cancels) alert.cancel(heard, at);
  const engine = new AlertEngine(policyOf(conditions.settings));
  // A page of a Nankai bulletin gets its text from the engine.
  if (report.kind === 'nankai') engine.hear(report, at);
  // Whatever its flags say, a pattern on this screen must never pass for a live alert.
  const origin = check.terms.source === 'rehearsal' ? 'simulation' : report.drill ? 'live' : 'replay';
  const view = alertView(alert, engine, origin, conditions.boundaries);
  return { ...known, view: view && { ...view, id: `test-day/${id}` } };
}
