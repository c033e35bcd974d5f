import { type Intensity, reachesIntensity } from '../../../../shared/intensity.ts';
import { MINUTE } from '../../../../shared/time.ts';
import type { Cancel, Forecast, Realtime, Telegram, TelegramStatus, Warning } from '../telegram/telegram.ts';

export type QuakeTelegram = Exclude<Telegram, { type: 'test' }>;

/** As long as a satellite's early warning is on air. */
const LIFETIME = 5 * MINUTE;

/** Tokyo and Osaka count their reports apart, so the time of issue comes before the serial. */
const isLater = (a: QuakeTelegram, b: QuakeTelegram): boolean =>
  (a.issuedAt - b.issuedAt || (a.type === b.type ? a.serial - b.serial : 0)) > 0;

/** All that the telegrams have said of one earthquake, in whatever order they came. */
export class Quake {
  /** Drill, test and real never share an earthquake. */
  readonly key: string;
  readonly status: TelegramStatus;
  estimate: Forecast | Warning | null = null;
  realtime: Realtime | null = null;
  /** A warning is not taken back by a later report, only by a cancellation. */
  readonly warnedRegions = new Set<number>();
  isWarning = false;
  /** The most that any report has expected anywhere. */
  highestIntensity: Intensity | null = null;
  #cancel: Cancel | null = null;
  cancelledAt: number | null = null;
  /** When the last telegram that told something new was heard, and when it was issued. */
  heardAt = 0;
  issuedAt = 0;

  constructor(key: string, status: TelegramStatus) {
    this.key = key;
    this.status = status;
  }

  get endsAt(): number {
    return this.cancelledAt ?? this.heardAt + LIFETIME;
  }

  /** False if the telegram tells nothing new. */
  take(telegram: QuakeTelegram, now: number): boolean {
    const isNews = telegram.type === 'cancel' ? this.#takeCancel(telegram, now) : this.#takeReport(telegram);
    if (isNews) [this.heardAt, this.issuedAt] = [now, telegram.issuedAt];
    return isNews;
  }

  #takeCancel(cancel: Cancel, now: number): boolean {
    if (cancel.cancels === 'realtime') {
      const hadValues = this.realtime !== null;
      this.realtime = null;
      return hadValues;
    }
    // A cancellation repeats a serial and may follow the final report, so only its time tells.
    if (this.cancelledAt !== null || (this.estimate && this.estimate.issuedAt > cancel.issuedAt)) return false;
    this.#cancel = cancel;
    this.cancelledAt = now;
    return true;
  }

  #takeReport(report: Forecast | Warning | Realtime): boolean {
    if (this.#cancel && report.issuedAt <= this.#cancel.issuedAt) return false;
    if (report.type === 'realtime') {
      if (this.realtime && !isLater(report, this.realtime)) return false;
      this.realtime = report;
      return this.cancelledAt === null;
    }
    if (this.cancelledAt !== null) {
      // Issued after the cancellation, so it stands, but nothing from before does.
      this.cancelledAt = null;
      this.isWarning = false;
      this.warnedRegions.clear();
    }
    const before = { regions: this.warnedRegions.size, isWarning: this.isWarning };
    for (const { code, warned } of report.regions) if (warned) this.warnedRegions.add(code);
    for (const code of report.type === 'warning' ? report.warned.regions : []) this.warnedRegions.add(code);
    this.isWarning ||= report.type === 'warning' || report.includesWarning;

    const { estimate, highestIntensity } = this;
    if (report.maxIntensity && reachesIntensity(report.maxIntensity, highestIntensity))
      this.highestIntensity = report.maxIntensity;
    // Of a forecast and the warning made from it, the forecast says more.
    const sameSecond =
      estimate?.issuedAt === report.issuedAt && estimate.type === 'warning' && report.type === 'forecast';
    const replaces = !estimate || sameSecond || isLater(report, estimate);
    if (replaces) this.estimate = report;
    return replaces || this.warnedRegions.size > before.regions || this.isWarning !== before.isWarning;
  }
}
