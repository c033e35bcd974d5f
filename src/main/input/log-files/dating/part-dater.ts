import type { Position } from '../../../../shared/geography.ts';
import { DAY } from '../../../../shared/time.ts';
import { completeReportTime } from '../../../core/qzss/dcr/dates.ts';
import type { Message } from '../../../core/qzss/message.ts';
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

/** `ambiguity` is what to report if the reports do not settle an ambiguous date. */
type Timed = Extract<LogEntry, { at: number | null }> & { ambiguity?: BadEntry };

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
    const stamp = entry.type === 'message' ? openStampOf(entry) : undefined;
    if (this.#completer || (!this.isHolding && entry.at !== null && !stamp)) {
      this.#date(entry, output);
      return;
    }
    this.#held.push(entry);
    if (entry.type === 'message' && stamp && !stamp.hasZone && stamp.form !== 'date') {
      this.#zone.observe(entry.message, stamp);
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
    const stamped = messages.flatMap((entry): Stamped[] => {
      const stamp = openStampOf(entry);
      return stamp ? [{ message: entry.message, stamp }] : [];
    });
    this.#usesTimesOfDay = !fitsNothing || !stamped.some(({ stamp }) => stamp.form === 'time-of-day');
    if (!this.#usesTimesOfDay) this.#problems.note(NO_CLOCK);
    else if (shift !== 0) this.#problems.note(zoneNote(shift));

    this.#lookAtReports(messages.filter(({ at }) => at === null));
    this.#completer = new StampCompleter(this.#reference, shift);
    this.#completer.begin(stamped, (message) => this.#ownTimeOf(message));
    for (const entry of held) this.#date(entry, output);
  }

  /** Keeps the log in one year, and gives type 44 the week of the first type 43 report. */
  #lookAtReports(undated: readonly MessageEntry[]): void {
    const times = undated.slice(0, LOOK_AHEAD.usual).flatMap(({ message }) => realReportTimeIn(message) ?? []);
    const first = times[0] && this.#reference.complete(times[0]);
    if (typeof first === 'number' && this.#reference.near === null) {
      const later = times.map((time) => completeReportTime(time, first) ?? first);
      const { latest } = this.#reference;
      if (later.some((at) => at > latest && at - first < LONGEST_LOG)) this.#reference.endBefore(first - LONGEST_LOG);
    }
    const seed = times[0] && this.#reference.complete(times[0]);
    if (typeof seed === 'number') this.#clock.reach(seed);
  }

  #ownTimeOf(message: Message): number | null {
    const hasTime = reportTimeIn(message) !== null || onsetIn(message, 0) !== null;
    return hasTime ? new AssumedClock(this.#reference).timeOf(message, null) : null;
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

  #dateMessage(entry: MessageEntry & Timed): DatedMessage {
    const { message, prn, summary } = entry;
    const open = openStampOf(entry);
    const stamp = open?.form === 'time-of-day' && !this.#usesTimesOfDay ? undefined : open;
    const completed = stamp ? (this.#completer?.complete({ message, stamp }) ?? null) : entry.at;
    if (entry.ambiguity && completed === null) this.#problems.add(entry.ambiguity);
    const logged = stamp?.form === 'date' ? null : completed;
    const hasDate = completed !== null && stamp?.form !== 'time-of-day' && stamp?.form !== 'no-year';
    const guess = hasDate ? null : this.#reference.guess;
    if (guess) this.#problems.note(guess);
    if (guess) this.#problems.isDateGuessed = true;

    if (logged === null) {
      const at = this.#clock.timeOf(message, completed && completed + DAY / 2);
      return { type: 'message', message, prn, at, isLogged: false, isDateGuessed: guess !== null };
    }
    this.#clock.reach(logged);
    const wasAssumed = summary?.timeAssumed === true;
    const doubt = wasAssumed ? null : doubtAbout(message, logged);
    if (doubt) this.#problems.note(doubt);
    const dated = { message, prn, at: logged, isLogged: !wasAssumed, isDateGuessed: wasAssumed || guess !== null };
    const lastAt = (summary?.lastAt ?? 0) + logged - (entry.at ?? logged);
    return { type: 'message', ...dated, ...(summary && { summary: { ...summary, lastAt } }) };
  }
}
