import type { Language } from '../../../shared/language.ts';
import type { CheckResult, Hearing, PatternResult } from '../../../shared/test-day.ts';
import { isoUtc } from '../../../shared/time.ts';
import { withStatus } from '../../exercises/test-day/report/wording.ts';
import type { CheckLine, FreeCheck, PlanCheck, ReferenceCheck } from './check-line.ts';

const timeOf = (at: number | null) => (at === null ? null : isoUtc(at));
const hearingOf = ({ count, satellites, firstAt }: Hearing) => ({ count, satellites, firstAt: timeOf(firstAt) });
const nameOf = ({ number, label }: PatternResult, language: Language) => ({ id: number, label: label[language] });

function planRecord(result: CheckResult, language: Language): PlanCheck {
  return {
    plan: result.name[language],
    heard: result.heard,
    missing: withStatus(result, 'missed').map((pattern) => ({
      ...nameOf(pattern, language),
      due: pattern.slots.map(timeOf),
    })),
    deviations: result.deviations.map(({ field, name, count, text, accepted, patterns }) => ({
      field,
      name: name[language],
      count,
      text: text[language],
      accepted,
      patterns,
    })),
    differing: withStatus(result, 'differing').map((pattern) => ({
      ...nameOf(pattern, language),
      differences: pattern.differences.map(({ field, expected, received }) => ({
        field: field[language],
        expected: expected[language],
        received: received[language],
      })),
      hex: pattern.hex,
      ...hearingOf(pattern),
    })),
    ellipses: result.patterns.flatMap(({ id, ellipse }) => (ellipse ? [{ id, outcome: ellipse.outcome }] : [])),
  };
}

const freeRecord = ({ patterns }: CheckResult, language: Language): FreeCheck => ({
  messages: patterns.map((pattern) => ({ ...nameOf(pattern, language), hex: pattern.hex, ...hearingOf(pattern) })),
});

const referenceRecord = (result: CheckResult, language: Language): ReferenceCheck => ({
  end: timeOf(result.end),
  sharedHours: result.reference?.hasSharedHours,
  outside: result.reference?.outside,
  missing: withStatus(result, 'missed').flatMap((pattern) => {
    if (!pattern.inReference) return [];
    const { hex, kind, real } = pattern.inReference;
    return { ...nameOf(pattern, language), hex, kind, real, ...hearingOf(pattern.inReference) };
  }),
  satellites: result.reference?.satellites.flatMap(({ prn, expected, received }) =>
    prn === null ? [] : { prn, expected, received },
  ),
});

const RECORDS = { plan: planRecord, free: freeRecord, reference: referenceRecord };

/** What `check --json` prints. */
export const checkRecord = (result: CheckResult, language: Language): CheckLine => ({
  received: result.received,
  expected: result.expected,
  start: timeOf(result.start),
  ...RECORDS[result.basis](result, language),
  unplanned: result.unplanned.map((message) => {
    const { kind, label, real, hex } = message;
    return { kind, label: label[language], real, hex, ...hearingOf(message) };
  }),
  unlisted: result.unlisted,
});
