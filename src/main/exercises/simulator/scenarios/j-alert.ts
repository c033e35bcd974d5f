import { MINUTE } from '../../../../shared/time.ts';
import { ALERT_TYPE } from '../../../core/qzss/dcx/camf.ts';
import { onsetOf } from '../../../core/qzss/dcx/onset.ts';
import { encode } from '../../../core/qzss/encode.ts';
import type { Scenario } from '../scenario.ts';

const [MISSILE_ATTACK, EXTREME] = [8, 3];
const HOKKAIDO_AND_AOMORI = [1, 2];
/** The minute and A11 of each step: launch, take shelter at once, and the stand-down once it has passed over. */
const STEPS = [
  [0, 128],
  [2, 132],
  [5, 129],
] as const;

export const jAlertSequence: Scenario = {
  name: { ja: 'Jアラート（架空のミサイル発射）', en: 'J-Alert: a made-up missile launch' },
  caveat: {
    ja: '架空の内容です。対象は北海道と青森県です。訓練の印を付けずに送ると、本物と見分けがつきません。',
    en: 'It is made up, for Hokkaido and Aomori. Sent without the drill flag, it cannot be told from a real one.',
  },
  originalStart: null,
  airings: (start) =>
    STEPS.map(([minute, instruction]) => {
      const from = start + minute * MINUTE;
      const message = encode('j-alert', {
        alertType: ALERT_TYPE.alert,
        hazard: MISSILE_ATTACK,
        severity: EXTREME,
        onset: onsetOf(from, from),
        instruction,
        targets: { prefectures: HOKKAIDO_AND_AOMORI },
      });
      return { message, from, until: from + MINUTE };
    }),
};
