import type { Report } from '../../../core/qzss/decode.ts';
import { subjectOf } from '../plans/messages.ts';
import type { MessageBits, Pattern, Subject } from '../plans/plan.ts';
import { distanceFrom, messageBitsOf } from '../plans/template.ts';

/** With more changed fields than this, only its onset can place a message. */
const MOST_CHANGED = 3;
/** A twin may differ in this many more fields than the message's own pattern. */
const TWIN_CHANGES = 2;

/** Which patterns a report resembles, by its content alone. */
export interface Match {
  content: MessageBits;
  subject: Subject;
  /** The pattern that the report equals. */
  exact: Pattern | null;
  /** The pattern that it equals, or else the closest one if that has the same subject. */
  own: Pattern | null;
  /** Patterns of other scenarios with the same subject as `own`. */
  twins: Pattern[];
  /** The patterns that the report may be, with the number of fields that differ. */
  near: ReadonlyMap<Pattern, number>;
}

export const isRelated = (a: Subject, b: Subject): boolean =>
  a.what === b.what || (a.where !== '' && a.where === b.where);

const isSame = (a: Subject, b: Subject): boolean =>
  a.what === b.what && a.where === b.where && a.instruction === b.instruction;

export function matchOf(report: Report, patterns: readonly Pattern[]): Match {
  const [content, subject] = [messageBitsOf(report.message), subjectOf(report)];
  const distances = patterns.map((pattern) => ({
    pattern,
    distance: distanceFrom(pattern.template, content, MOST_CHANGED + TWIN_CHANGES),
  }));
  const least = Math.min(MOST_CHANGED, ...distances.map(({ distance }) => distance));
  const alike = distances.filter(({ pattern }) => isSame(pattern.subject, subject));

  const exact = distances.find(({ distance }) => distance === 0)?.pattern ?? null;
  const own = exact ?? (report.drill ? alike.find(({ distance }) => distance === least)?.pattern : null) ?? null;
  const twins = alike.flatMap(({ pattern, distance }) =>
    own && pattern.scenario !== own.scenario && distance <= least + TWIN_CHANGES ? pattern : [],
  );
  // A real alert must not vanish into a lost pattern, so it has to be all but equal to one.
  const near = distances.filter(({ pattern, distance }) => {
    if (distance <= 1) return true;
    if (!report.drill) return distance === 2 && isSame(pattern.subject, subject);
    return distance <= Math.min(least + 1, MOST_CHANGED) && isRelated(pattern.subject, subject);
  });
  return {
    content,
    subject,
    exact,
    own,
    twins,
    near: new Map(near.map(({ pattern, distance }) => [pattern, distance])),
  };
}
