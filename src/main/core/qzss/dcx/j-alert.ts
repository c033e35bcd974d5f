import { AREA, nameIn } from '../labels.ts';
import { choice, mask, named, slots, uint } from '../layout.ts';
import { PREFECTURES } from '../tables/index.ts';
import { dcxAlert, fromJapan, municipalityTarget, type Target, usesJapanLibrary } from './alert.ts';
import { ALERT_TYPE, PROVIDER } from './camf.ts';

/** A stand-down is sent as an Alert; only these instruction codes distinguish it from a call to shelter. */
const STAND_DOWNS: readonly number[] = [129, 130, 131, 135];

const prefectureTarget = (code: number): Target => ({
  area: { scheme: 'prefecture', code },
  place: nameIn(PREFECTURES, code, AREA),
});

export const jAlert = dcxAlert({
  providers: [PROVIDER.fireAgency, PROVIDER.ministries],
  defaults: fromJapan(PROVIDER.fireAgency),
  extension: {
    targets: choice(uint(146, 1, 'EX8'), {
      prefectures: [0, named('EX9', mask(147, 47, 'last'))],
      municipalities: [1, slots(147, 4, 16, uint(0, 16, 'EX9'))],
    }),
  },
  areasOf: ({ targets }) => targets.prefectures ?? targets.municipalities ?? [],
  explain(fields) {
    const { prefectures = [], municipalities = [] } = fields.targets;
    const targets = [...prefectures.map(prefectureTarget), ...municipalities.map(municipalityTarget)];
    // For J-Alert an All Clear means that the alert was false (section 5.4.2).
    if (fields.alertType === ALERT_TYPE.allClear) return { targets, ending: 'cancelled' };
    if (usesJapanLibrary(fields) && STAND_DOWNS.includes(fields.instruction)) {
      return { targets, ending: 'lifted', endedTitle: { ja: '避難の呼びかけを解除', en: 'Call to shelter lifted' } };
    }
    return { targets };
  },
});
