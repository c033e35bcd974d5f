import type { TestDayReplies } from '../../../shared/test-day-api.ts';
import { InputError } from '../../base/errors.ts';
import { policyOf, type SessionConfig } from '../../core/alerts/alert-session.ts';
import { reportView } from '../../core/alerts/preview.ts';
import { decode } from '../../core/qzss/decode.ts';
import { fromHex } from '../../core/qzss/message.ts';
import type { OpenCheck } from './open-check.ts';
import { slotsOf } from './plans/index.ts';

/** A pattern on its own, as a user would see it. */
export function previewOf(
  check: OpenCheck,
  id: string,
  sessionConfig: SessionConfig,
): TestDayReplies['getTestPattern'] {
  const result = check.result();
  const pattern = result.patterns.find((each) => each.id === id);
  if (!pattern)
    throw new InputError({ ja: `配信計画にパターン ${id} はありません。`, en: `The plan has no pattern ${id}.` });
  const start = result.start ?? check.settings.openedAt;
  const slot = check.plan && slotsOf(check.plan, start).find(({ patternId }) => patternId === id);
  const hex = pattern.hex ?? pattern.inReference?.hex;
  const message = hex === undefined ? slot?.message : fromHex(hex);
  const at = pattern.firstAt ?? pattern.inReference?.firstAt ?? slot?.at ?? start;
  const report = message && decode(message, at);
  const known = { pattern: id, received: pattern.hex !== null };
  if (!report || report.kind === 'empty') return { ...known, view: null };

  // Whatever its flags, a previewed pattern must never look like a real, live alert.
  const origin = check.settings.source === 'rehearsal' ? 'simulation' : report.drill ? 'live' : 'replay';
  const view = reportView(report, {
    at,
    origin,
    policy: policyOf(sessionConfig),
  });
  return { ...known, view: { ...view, id: `test-day/${id}` } };
}
