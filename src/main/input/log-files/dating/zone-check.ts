import type { Localized } from '../../../../shared/language.ts';
import type { Kind } from '../../../../shared/report.ts';
import { DAY, HOUR, JST_OFFSET, MINUTE } from '../../../../shared/time.ts';
import { completeReportTime } from '../../../core/qzss/dcr/dates.ts';
import { type Content, timeOf } from '../../../core/qzss/decode.ts';
import { DCR, messageType } from '../../../core/qzss/message.ts';
import type { Stamp } from '../../formats/parse-time.ts';
import { realReportTimeIn } from './own-time.ts';

/** When a new report is first received, counted from its own time. The logger's clock may be a little slow. */
const FRESH = { from: -2 * MINUTE, to: 10 * MINUTE };
/** A reception earlier than this before its report shows a wrong clock or zone. */
export const EARLY_SLACK = 15 * MINUTE;
/** These are on air for two hours at most. */
const SHORT_LIVED: readonly Kind[] = ['eew', 'hypocentre', 'intensity'];
const TOO_LATE = 5 * HOUR;
/** By then every report that was on air at the start of a log has been heard. */
const WARM_UP = 5 * MINUTE;
const CERTAIN_SCORE = 3;
/** What must be added to a time that was read as JST, for each zone from JST westwards. */
const SHIFTS = Array.from({ length: 43 }, (_, halfHours) => (halfHours * HOUR) / 2);

const withinDay = (span: number): number => ((span % DAY) + DAY) % DAY;

/** Works out the zone of times that name none, from how they lie to the reports' own times. */
export class ZoneCheck {
  /** For each shift, the weight of the new reports that it fits. */
  readonly #scores = new Map<number, number>();
  readonly #seen = new Set<number>();
  #start: number | null = null;
  /** How far the earliest reception lies before its report. */
  #lead = Number.NEGATIVE_INFINITY;
  #freshWeight = 0;

  observe(report: Content, { form, readings }: Stamp): void {
    this.#start ??= readings[0];
    const time = timeOf(report, readings[0]);
    if (time === null || this.#seen.has(time)) return;
    this.#seen.add(time);
    const isReal = messageType(report.message) === DCR && !report.drill;
    // A real alert of type 44 can have its onset hours ahead, but a test has it at the time of sending.
    if (!isReal && !report.drill) return;
    const hasDate = isReal && form !== 'time-of-day';
    const lags = readings.map((at) => at - (timeOf(report, at) ?? at));
    const lag = lags.reduce((a, b) => (Math.abs(b) < Math.abs(a) ? b : a));
    if (hasDate) this.#lead = Math.max(this.#lead, -lag);

    const isNew = SHORT_LIVED.includes(report.kind) || withinDay(readings[0] - this.#start) > WARM_UP;
    const weight = report.kind === 'eew' && isReal ? 2 : Number(isNew);
    if (isReal) this.#freshWeight += weight;
    for (const shift of isReal ? SHIFTS : [0, JST_OFFSET]) {
      const sinceFresh = lag + shift - FRESH.from;
      const age = hasDate ? sinceFresh : withinDay(sinceFresh);
      if (age >= 0 && age <= FRESH.to - FRESH.from) this.#scores.set(shift, this.#scoreOf(shift) + weight);
    }
  }

  get isCertain(): boolean {
    return this.#scoreOf(0) >= CERTAIN_SCORE || this.#scoreOf(JST_OFFSET) >= CERTAIN_SCORE;
  }

  /** No zone fits the new reports, so times without a date count something else, such as the time since the start. */
  get fitsNothing(): boolean {
    return this.#freshWeight >= 2 * CERTAIN_SCORE && 2 * this.#scoreOf(this.shift) < this.#freshWeight;
  }

  /** What to add to the times. */
  get shift(): number {
    const isPossible = (shift: number): boolean => shift >= this.#lead + FRESH.from;
    const best = [0, JST_OFFSET, ...SHIFTS].reduce((a, b) => (this.#scoreOf(b) > this.#scoreOf(a) ? b : a));
    const isUsual = best === 0 || best === JST_OFFSET;
    const needed = isUsual || this.#lead > EARLY_SLACK ? 2 : CERTAIN_SCORE;
    if (this.#scoreOf(best) >= needed && (best === 0 || isPossible(best))) return best;
    return this.#lead > HOUR && isPossible(JST_OFFSET) ? JST_OFFSET : 0;
  }

  #scoreOf(shift: number): number {
    return this.#scores.get(shift) ?? 0;
  }
}

export function zoneNote(shift: number): Localized {
  const hours = (JST_OFFSET - shift) / HOUR;
  const zone = hours === 0 ? 'UTC' : `UTC${hours > 0 ? '+' : ''}${hours}`;
  return {
    ja: `時刻にタイムゾーンがなく、JST では通報より前に受信したことになるため、${zone} として読みました。`,
    en: `Its times name no zone, and in JST the reports would be later than their reception, so they were read as ${zone}.`,
  };
}

const TOO_EARLY_NOTE = {
  ja: '通報の発表時刻より前の受信時刻があります。ログのタイムゾーンか時計が誤っています。',
  en: "Some reports are later than their reception: the log's zone or clock is wrong.",
};
const TOO_LATE_NOTE = {
  ja: '地震の通報の受信時刻が、配信の終わった何時間も後になっています。ログのタイムゾーンか時計が誤っているおそれがあります。',
  en: "Some earthquake reports were received hours after they went off air: the log's zone or clock may be wrong.",
};

/** A warning if the message cannot have been received at this time. */
export function doubtAbout(content: Content, at: number): Localized | null {
  const time = realReportTimeIn(content);
  const lag = at - ((time && completeReportTime(time, at)) ?? at);
  if (lag < -EARLY_SLACK) return TOO_EARLY_NOTE;
  return lag > TOO_LATE && SHORT_LIVED.includes(content.kind) ? TOO_LATE_NOTE : null;
}
