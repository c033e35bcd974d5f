import { MINUTE } from '../../../../shared/time.ts';
import { liesWithin } from '../../geo/places/area-containment.ts';
import { areaKey } from '../../qzss/area.ts';
import type { Statement } from '../../qzss/meaning.ts';
import type { Entry } from './entry.ts';
import type { ReceivedReport } from './received-report.ts';
import { isIssuedAfter, mayPredate } from './replacement.ts';

// Finds the entries that a cancellation withdraws: only those it can refer to, and never a newer report.

/** How long a satellite may go on sending a report after another has sent its cancellation. */
const LAST_COPY_DELAY = MINUTE;

export interface Withdrawal {
  entry: Entry;
  /** The cancellation certainly refers to this entry. Otherwise the entry returns if it is still on air. */
  isFinal: boolean;
}

const isNoNewerThan = (report: ReceivedReport, cancellation: ReceivedReport): boolean =>
  report.order === cancellation.order || isIssuedAfter(cancellation, report);

/** The content of a type 43 report, without its report time, information type and report class. */
const bodyOf = ({ report }: ReceivedReport): string =>
  JSON.stringify({ ...report.fields, reportTime: null, informationType: null, reportClass: null });

function repeats(repeated: Statement, statement: Statement, namesStory: boolean): boolean {
  const sameCode = repeated.code === statement.code && repeated.grade.lifted === statement.grade.lifted;
  const sameTopic = repeated.topic === statement.topic;
  // A cancellation with no area can still name one earthquake or volcano, and then applies to all its areas.
  if (repeated.area === null && repeated.topic === undefined && namesStory)
    return repeated.code === undefined || sameCode;
  return sameCode && sameTopic && areaKey(repeated.area) === areaKey(statement.area);
}

function withdrawalsOfType43(cancellation: ReceivedReport, entries: readonly Entry[], now: number): Withdrawal[] {
  const { rule, report, meaning } = cancellation;
  const older = entries.filter(({ source }) => isNoNewerThan(source, cancellation));
  if (rule.cancelsWholeKind) return older.map((entry) => ({ entry, isFinal: false }));

  const namesStory = rule.story(report.fields) !== '';
  const repeated = older.filter(({ statement }) =>
    meaning.statements.some((one) => repeats(one, statement, namesStory)),
  );
  const sources = [...new Set(repeated.map(({ source }) => source))];
  const body = bodyOf(cancellation);
  const originals = sources.filter((source) => bodyOf(source) === body);
  if (originals.length > 0) {
    // A report issued after the mistaken one is its correction and is kept, even where the two agree.
    const mistakenAt = Math.max(...originals.map(({ order }) => order));
    // A report from the cancellation's own minute may have been reissued just after it; if so, it stays on air.
    const isTarget = (source: ReceivedReport): boolean =>
      originals.includes(source) && (source.order < cancellation.order || now - cancellation.firstAt < LAST_COPY_DELAY);
    return repeated
      .filter(({ source }) => source.order <= mistakenAt)
      .map((entry) => ({ entry, isFinal: entry.isDefinite && isTarget(entry.source) }));
  }
  const containsAllCancelled = ({ order, meaning: { statements } }: ReceivedReport): boolean =>
    order < cancellation.order &&
    meaning.statements.every((one) => statements.some((statement) => repeats(one, statement, namesStory)));
  return repeated.map((entry) => ({ entry, isFinal: entry.isDefinite && containsAllCancelled(entry.source) }));
}

/** The entries that pass the test, or all of them if none does. */
function preferring(entries: Entry[], test: (entry: Entry) => boolean): Entry[] {
  const passing = entries.filter(test);
  return passing.length > 0 ? passing : entries;
}

/** A J-Alert false alarm. The cancellation may omit the areas, instruction or onset of the alert it withdraws. */
function withdrawalsOfType44(cancellation: ReceivedReport, entries: readonly Entry[]): Withdrawal[] {
  const { rule, report, meaning } = cancellation;
  const isNamed = ({ statement: { area: inner } }: Entry): boolean =>
    meaning.statements.some(({ area: outer }) => {
      if (!outer) return true;
      const areCoded = inner && inner.scheme !== 'ellipse' && outer.scheme !== 'ellipse';
      return areCoded ? liesWithin(inner, outer) : areaKey(inner) === areaKey(outer);
    });
  const named = entries.filter(
    (entry) => entry.end?.reason !== 'cancelled' && isNamed(entry) && !mayPredate(cancellation, entry.source),
  );
  const sameInstruction = preferring(named, (entry) => entry.instruction === rule.instruction?.(report.fields));
  const sameOnset = preferring(sameInstruction, ({ stated }) => stated.time === report.time);
  return sameOnset.map((entry) => ({ entry, isFinal: true }));
}

export const withdrawalsOf = (cancellation: ReceivedReport, entries: readonly Entry[], now: number): Withdrawal[] =>
  cancellation.repeats ? withdrawalsOfType43(cancellation, entries, now) : withdrawalsOfType44(cancellation, entries);
