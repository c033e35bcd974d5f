import { type Intensity, reachesIntensity } from '../../../../shared/intensity.ts';
import { MINUTE } from '../../../../shared/time.ts';
import type { Cancel, Forecast, Realtime, Telegram, TelegramStatus, Warning } from '../telegram/telegram.ts';

export type QuakeTelegram = Exclude<Telegram, { type: 'test' }>;

/** The same as the time on air of a satellite early warning. */
const LIFETIME = 5 * MINUTE;

/** Tokyo and Osaka number their reports separately, so compare the issue time before the serial. */
const isLater = (a: QuakeTelegram, b: QuakeTelegram): boolean =>
  (a.issuedAt - b.issuedAt || (a.type === b.type ? a.serial - b.serial : 0)) > 0;

/** The combined state of all telegrams about one earthquake, which may arrive in any order. */
export class Quake {
  /** Includes the status, so that drills, tests and real earthquakes are kept separate. */
  readonly key: string;
  readonly status: TelegramStatus;
  estimate: Forecast | Warning | null = null;
  realtime: Realtime | null = null;
  /** Only a cancellation withdraws a warning; a later report does not. */
  readonly warnedRegions = new Set<number>();
  isWarning = false;
  /** The highest intensity that any report has forecast anywhere. */
  highestIntensity: Intensity | null = null;
  #cancel: Cancel | null = null;
  cancelledAt: number | null = null;
  /** When the last telegram with new information was received, and when it was issued. */
  heardAt = 0;
  issuedAt = 0;

  constructor(key: string, status: TelegramStatus) {
    this.key = key;
    this.status = status;
  }

  get endsAt(): number {
    return this.cancelledAt ?? this.heardAt + LIFETIME;
  }

  /** Applies a telegram. Returns false if it adds nothing new. */
  take(telegram: QuakeTelegram, now: number): boolean {
    const hasChanged = telegram.type === 'cancel' ? this.#applyCancel(telegram, now) : this.#applyReport(telegram);
    if (hasChanged) [this.heardAt, this.issuedAt] = [now, telegram.issuedAt];
    return hasChanged;
  }

  #applyCancel(cancel: Cancel, now: number): boolean {
    if (cancel.cancels === 'realtime') {
      const hadValues = this.realtime !== null;
      this.realtime = null;
      return hadValues;
    }
    // A cancellation repeats a serial and may follow the final report, so only its issue time can order it.
    if (this.cancelledAt !== null || (this.estimate && this.estimate.issuedAt > cancel.issuedAt)) return false;
    this.#cancel = cancel;
    this.cancelledAt = now;
    return true;
  }

  #applyReport(report: Forecast | Warning | Realtime): boolean {
    if (this.#cancel && report.issuedAt <= this.#cancel.issuedAt) return false;
    if (report.type === 'realtime') {
      if (this.realtime && !isLater(report, this.realtime)) return false;
      this.realtime = report;
      return this.cancelledAt === null;
    }
    if (this.cancelledAt !== null) {
      // A report issued after the cancellation is valid, but the earlier warnings stay cancelled.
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
    // Prefer a forecast to the warning made from it: the forecast has more detail.
    const sameSecond =
      estimate?.issuedAt === report.issuedAt && estimate.type === 'warning' && report.type === 'forecast';
    const replaces = !estimate || sameSecond || isLater(report, estimate);
    if (replaces) this.estimate = report;
    return replaces || this.warnedRegions.size > before.regions || this.isWarning !== before.isWarning;
  }
}
