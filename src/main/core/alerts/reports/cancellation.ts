import { MINUTE } from '../../../../shared/time.ts';
import { liesWithin } from '../../geo/places/area-containment.ts';
import { areaKey } from '../../qzss/area.ts';
import type { Statement } from '../../qzss/meaning.ts';
import type { Entry } from './entry.ts';
import type { ReceivedReport } from './heard.ts';
import { isIssuedAfter, mayPredate } from './replacement.ts';

// What a cancellation withdraws: only what it can mean, and never a report newer than itself.

/** How long a satellite may go on sending a report after another has sent its cancellation. */
const LAST_COPIES = MINUTE;

export interface Withdrawal {
  entry: Entry;
  /** This very warning was meant. Any other returns if it is still on air. */
  isFinal: boolean;
}

const isNoNewerThan = (report: ReceivedReport, cancellation: ReceivedReport): boolean =>
  report.order === cancellation.order || isIssuedAfter(cancellation, report);

/** All that a report of type 43 says, apart from when it was issued and whether it is a cancellation. */
const bodyOf = ({ report }: ReceivedReport): string =>
  JSON.stringify({ ...report.fields, reportTime: null, informationType: null, reportClass: null });

function repeats(repeated: Statement, statement: Statement, namesStory: boolean): boolean {
  const sameCode = repeated.code === statement.code && repeated.grade.lifted === statement.grade.lifted;
  const sameTopic = repeated.topic === statement.topic;
  // With no area, it can still name one earthquake or volcano, and then means all the areas of that.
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
    // A report issued since the mistaken one is its correction, even where the two agree.
    const mistakenAt = Math.max(...originals.map(({ order }) => order));
    // One of the cancellation's own minute may have been issued again just after it, and then stays on air.
    const isMeant = (source: ReceivedReport): boolean =>
      originals.includes(source) && (source.order < cancellation.order || now - cancellation.firstAt < LAST_COPIES);
    return repeated
      .filter(({ source }) => source.order <= mistakenAt)
      .map((entry) => ({ entry, isFinal: entry.isDefinite && isMeant(entry.source) }));
  }
  const holdsAllOfIt = ({ order, meaning: { statements } }: ReceivedReport): boolean =>
    order < cancellation.order &&
    meaning.statements.every((one) => statements.some((statement) => repeats(one, statement, namesStory)));
  return repeated.map((entry) => ({ entry, isFinal: entry.isDefinite && holdsAllOfIt(entry.source) }));
}

/** Those that pass the test, unless none does. */
function preferring(entries: Entry[], test: (entry: Entry) => boolean): Entry[] {
  const passing = entries.filter(test);
  return passing.length > 0 ? passing : entries;
}

/** A false alarm of J-Alert. It may leave out the areas, the instruction or the onset of what it withdraws. */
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
