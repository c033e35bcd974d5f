import type { Localized } from './language.ts';
import type { RunState } from './simulator-api.ts';

export const RUN_STATES: Readonly<Record<RunState, Localized>> = {
  waiting: { ja: '待機中', en: 'Waiting' },
  sending: { ja: '送信中', en: 'Sending' },
  cancelling: { ja: '取消を送信中', en: 'Sending the cancellation' },
  finished: { ja: '送信完了', en: 'Finished' },
  stopped: { ja: '停止しました', en: 'Stopped' },
  cancelled: { ja: '取り消しました', en: 'Cancelled' },
  failed: { ja: '送信に失敗しました', en: 'Failed' },
};
