import type { ClockCorrection, ClockStatus } from '../../../shared/clock.ts';
import type { Localized } from '../../../shared/language.ts';
import { CLOCK_FAULT, type Fault } from '../../../shared/state.ts';
import { SECOND, spanText } from '../../../shared/time.ts';

/** The fault shown when a report's time does not fit the clock, which may be wrong. */
export function clockFault({ verified }: ClockStatus): Fault {
  const text = verified
    ? {
        ja: '通報の時刻が PC の時計とは合い、受信機の時刻とは合いません。受信機の日付が誤っている可能性があります。通知は続けます。',
        en: "A report's time fits the computer's clock but not the receiver's. The receiver's date may be wrong. Alerts go on.",
      }
    : {
        ja: '通報の時刻が時計と合いません。GNSS の時刻で確認できていないため、PC の時計を確認してください。通知は続けます。',
        en: "A report's time does not fit the clock, and no GNSS time has verified it. Check the computer's clock. Alerts go on.",
      };
  return { id: CLOCK_FAULT, text };
}

/** `lag` is the last telegram's age on arrival. The hourly test telegram reveals a wrong clock before an earthquake. */
export function telegramTimeFault(lag: number, staleSeconds: number, { verified }: ClockStatus): Fault | null {
  const seconds = Math.round(Math.abs(lag) / SECOND);
  if (seconds <= staleSeconds) return null;
  const result = verified
    ? { ja: '古い電文は破棄されます。', en: 'Stale telegrams are discarded' }
    : { ja: '到達までの秒数は表示できません。', en: 'No countdown can be given' };
  const text = {
    ja: `電文の発表時刻が時計と ${seconds} 秒ずれています。${result.ja}時計と回線を確認してください。`,
    en: `The last telegram's time is ${seconds} s from the clock's. ${result.en}: check the clock and the line.`,
  };
  return { id: 'telegram-time', text };
}

export function correctionText({ step }: ClockCorrection): Localized {
  const { ja, en } = spanText(step);
  return {
    ja: `時計が ${ja}${step < 0 ? '進んで' : '遅れて'}いたため、GNSS の時刻に合わせて通報を判定し直しました。`,
    en: `The clock was ${en} ${step < 0 ? 'fast' : 'slow'}. GNSS time is now used, and the reports were judged again.`,
  };
}
