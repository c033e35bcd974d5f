import type { Position } from '../../../../shared/geography.ts';
import { DAY } from '../../../../shared/time.ts';
import { completeReportTime } from '../../../core/qzss/dcr/dates.ts';
import { type Content, receivedAt } from '../../../core/qzss/decode.ts';
import type { BadEntry, LogEntry, MessageEntry } from '../reading/log-entry.ts';
import type { LogProblems } from '../reading/problems.ts';
import { AssumedClock } from './assumed-clock.ts';
import type { DateReference } from './date-reference.ts';
import type { DatedEntry, DatedMessage } from './dated-entry.ts';
import { onsetIn, realReportTimeIn, reportTimeIn } from './own-time.ts';
import { StampCompleter, type Stamped } from './stamp-completer.ts';
import { doubtAbout, ZoneCheck, zoneNote } from './zone-check.ts';

/** How many entries are looked at before the first is dated. Finding a zone can take a day of four satellites. */
const LOOK_AHEAD = { usual: 1000, forZone: 100_000 };
/** A log of this length that seems to straddle today is from last year. */
const LONGEST_LOG = 45 * DAY;
const NO_CLOCK = {
  ja: '行の時刻が通報の時刻と合わないため、使いませんでした。',
  en: "Its times of day do not fit the reports' own, and were not used.",
};

interface ReadMessage {
  type: 'message';
  entry: MessageEntry;
  content: Content;
  /** What to report if the reports do not settle an ambiguous date. */
  ambiguity: BadEntry | undefined;
}

type Timed = ReadMessage | Extract<LogEntry, { type: 'position' }>;

/** A stamp that is needed for its date gives way to a GNSS time. */
const openStampOf = ({ at, stamp }: MessageEntry) => (at === null || stamp?.form === 'full' ? stamp : undefined);

/** Dates one part of a log: a stretch of one file in one format, whose times are all of a kind. */
export class PartDater {
  readonly #reference: DateReference;
  readonly #problems: LogProblems;
  readonly #zone = new ZoneCheck();
  readonly #clock: AssumedClock;
  #held: Timed[] = [];
  #needsZone = false;
  /** Null until enough has been seen. */
  #completer: StampCompleter | null = null;
  #usesTimesOfDay = true;
  /** A fix with no time, which takes that of the next message. */
  #position: Position | null = null;

  constructor(reference: DateReference, problems: LogProblems) {
    this.#reference = reference;
    this.#problems = problems;
    this.#clock = new AssumedClock(reference);
  }

  get isHolding(): boolean {
    return this.#held.length > 0;
  }

  add(entry: Timed, output: DatedEntry[]): void {
    const stamp = entry.type === 'message' ? openStampOf(entry.entry) : undefined;
    const { at } = entry.type === 'message' ? entry.entry : entry;
    if (this.#completer || (!this.isHolding && at !== null && !stamp)) {
      this.#date(entry, output);
      return;
    }
    this.#held.push(entry);
    if (entry.type === 'message' && stamp && !stamp.hasZone && stamp.form !== 'date') {
      this.#zone.observe(entry.content, stamp);
      this.#needsZone = true;
    }
    const limit = this.#needsZone && !this.#zone.isCertain ? LOOK_AHEAD.forZone : LOOK_AHEAD.usual;
    if (this.#held.length >= limit) this.release(output);
  }

  release(output: DatedEntry[]): void {
    if (!this.isHolding) return;
    const held = this.#held.splice(0);
    const messages = held.filter((entry) => entry.type === 'message');
    const { shift, fitsNothing } = this.#zone;
    const stamped = messages.flatMap(({ entry, content }): Stamped[] => {
      const stamp = openStampOf(entry);
      return stamp ? [{ content, stamp }] : [];
    });
    this.#usesTimesOfDay = !fitsNothing || !stamped.some(({ stamp }) => stamp.form === 'time-of-day');
    if (!this.#usesTimesOfDay) this.#problems.note(NO_CLOCK);
    else if (shift !== 0) this.#problems.note(zoneNote(shift));

    this.#lookAtReports(messages.filter(({ entry }) => entry.at === null));
    this.#completer = new StampCompleter(this.#reference, shift);
    this.#completer.begin(stamped, (content) => this.#ownTimeOf(content));
    for (const entry of held) this.#date(entry, output);
  }

  /** Keeps the log in one year, and gives type 44 the week of the first type 43 report. */
  #lookAtReports(undated: readonly ReadMessage[]): void {
    const times = undated.slice(0, LOOK_AHEAD.usual).flatMap(({ content }) => realReportTimeIn(content) ?? []);
    const first = times[0] && this.#reference.complete(times[0]);
    if (typeof first === 'number' && this.#reference.near === null) {
      const later = times.map((time) => completeReportTime(time, first) ?? first);
      const { latest } = this.#reference;
      if (later.some((at) => at > latest && at - first < LONGEST_LOG)) this.#reference.endBefore(first - LONGEST_LOG);
    }
    const seed = times[0] && this.#reference.complete(times[0]);
    if (typeof seed === 'number') this.#clock.reach(seed);
  }

  #ownTimeOf(content: Content): number | null {
    const hasTime = reportTimeIn(content) !== null || onsetIn(content, 0) !== null;
    return hasTime ? new AssumedClock(this.#reference).timeOf(content, null) : null;
  }

  #date(entry: Timed, output: DatedEntry[]): void {
    if (entry.type === 'position') {
      const { at, lat, lon } = entry;
      if (at === null) this.#position = { lat, lon };
      else output.push({ type: 'position', at, lat, lon });
      return;
    }
    const dated = this.#dateMessage(entry);
    if (this.#position) output.push({ type: 'position', at: dated.at, ...this.#position });
    this.#position = null;
    output.push(dated);
  }

  #dateMessage({ entry, content, ambiguity }: ReadMessage): DatedMessage {
    const open = openStampOf(entry);
    const stamp = open?.form === 'time-of-day' && !this.#usesTimesOfDay ? undefined : open;
    const completed = stamp ? (this.#completer?.complete({ content, stamp }) ?? null) : entry.at;
    if (ambiguity && completed === null) this.#problems.add(ambiguity);
    const hasDate = completed !== null && stamp?.form !== 'time-of-day' && stamp?.form !== 'no-year';
    const guess = hasDate ? null : this.#reference.guess;
    if (guess) this.#problems.noteGuess(guess);

    const logged = stamp?.form === 'date' ? null : completed;
    const at = logged ?? this.#clock.timeOf(content, completed && completed + DAY / 2);
    const wasAssumed = entry.summary?.timeAssumed === true;
    const isLogged = logged !== null && !wasAssumed;
    if (logged !== null) this.#clock.reach(logged);
    const doubt = isLogged ? doubtAbout(content, at) : null;
    if (doubt) this.#problems.note(doubt);
    const summary = entry.summary && { ...entry.summary, lastAt: entry.summary.lastAt + at - (entry.at ?? at) };
    const isDateGuessed = wasAssumed || guess !== null;
    return { type: 'message', report: receivedAt(content, at), prn: entry.prn, at, isLogged, isDateGuessed, summary };
  }
}
