import { intensityName } from '../../shared/intensity.ts';
import { joined, type Localized } from '../../shared/language.ts';
import { jstSecond } from '../../shared/time.ts';
import type { TelegramOutcome } from '../core/alerts/engine.ts';
import { quakeView } from '../core/jma/quakes/view.ts';

/** What the monitor did about a telegram, for the history. */
export function outcomeText({ type, card, events }: TelegramOutcome): Localized {
  if (type === 'stale') {
    return { ja: '発表から時間が経っているため破棄しました。', en: 'Discarded: issued too long ago.' };
  }
  if (type === 'nothing-new') {
    return { ja: '受信済み、または古い報のため使いませんでした。', en: 'Not used: already known, or overtaken.' };
  }
  if (type === 'withheld') {
    return {
      ja: '設定により動作せず、前の報を表示しています。',
      en: 'Not acted on, by the settings. The earlier report stands.',
    };
  }
  if (!card?.quake?.state) {
    return { ja: 'この地震の予報は未受信です。', en: 'No forecast of this earthquake has been received.' };
  }
  const { quake, state } = card.quake;
  if (state.status === 'cancelled') return { ja: '取り消しました。', en: 'Cancelled.' };
  const { forecast, arrivalAt, timeDoubt } = quakeView(card.publicId, quake, state);
  const ours = forecast?.ours && intensityName(forecast.ours);
  const hasAlarmed = events.some(({ news }) => news.some((one) => one.card === card && one.alarm));
  const parts = [
    hasAlarmed ? { ja: 'ポップアップで通知', en: 'Popup raised' } : { ja: '表示のみ', en: 'Shown with no new alarm' },
    ours && { ja: `${forecast.site.ja}の予想震度 ${ours.ja}`, en: `intensity ${ours.en} at ${forecast.site.en}` },
    forecast?.regional && {
      ja: `気象庁の予想震度 ${forecast.regional.text.ja}`,
      en: `JMA's figure ${forecast.regional.text.en}`,
    },
    arrivalAt !== null && { ja: `S波到達 ${jstSecond(arrivalAt)}`, en: `S wave at ${jstSecond(arrivalAt)}` },
    timeDoubt && { ja: '発表時刻が時計と不一致', en: 'its time does not fit the clock' },
    state.assessment.withheld && { ja: '設定により動作せず', en: 'not acted on, by the settings' },
  ];
  return joined(parts.flatMap((part) => part || []));
}
