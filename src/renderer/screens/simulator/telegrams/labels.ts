import type { Localized } from '../../../../shared/language.ts';
import type { LineState, SenderView } from '../../../../shared/sender-api.ts';

/** The words and colours of the PLUM Simulator's tables 2-1 and 2-2. */
export const STATES: Readonly<Record<LineState | SenderView['state'], Localized & { colour: string }>> = {
  unused: { ja: '未使用', en: 'Unused', colour: 'grey' },
  connected: { ja: '接続', en: 'Connected', colour: 'blue' },
  waiting: { ja: '待機中', en: 'Waiting', colour: 'green' },
  disconnected: { ja: '切断', en: 'Disconnected', colour: 'red' },
  preparing: { ja: '準備中', en: 'Not ready', colour: 'grey' },
  ready: { ja: '送信可', en: 'Ready', colour: 'blue' },
  sending: { ja: '送信中', en: 'Sending', colour: 'orange' },
};

export const lineName = (index: number): Localized =>
  index < 2
    ? { ja: `予報・警報 ${index + 1} 系`, en: `Forecast and warning ${index + 1}` }
    : { ja: `リアルタイム震度 ${index - 1} 系`, en: `Real-time intensity ${index - 1}` };

export const peersOf = ({ lines }: SenderView): string => lines.flatMap(({ peer }) => peer ?? []).join(', ');
