import type { Localized } from '../../../../shared/language.ts';
import { KIND_NAMES } from '../../../../shared/report.ts';
import { AREA, fact, nameIn, undefinedCode } from '../labels.ts';
import { group, slots, uint } from '../layout.ts';
import { GRADES, type Grade } from '../meaning.ts';
import { WEATHER_REGIONS, WEATHER_WARNINGS } from '../tables/index.ts';
import { dcrCategory, REPORT_CLASS } from './category.ts';

export const WEATHER_STATE = { issued: 1, lifted: 2 } as const;
export const WEATHER = { allEmergencies: 7, recordRain: 21, tornado: 22, landslide: 23 } as const;
export const isEmergencyWarning = (warning: number): boolean => warning >= 1 && warning <= WEATHER.allEmergencies;

function adviceFor(warning: number, state: number): { grade: Grade; action: Localized } {
  if (state === WEATHER_STATE.lifted) {
    const action = {
      ja: '警報や注意報は続いている場合があります。引き続き注意してください。',
      en: 'Ordinary warnings or advisories may remain. Stay alert.',
    };
    return { grade: GRADES.lifted, action };
  }
  if (isEmergencyWarning(warning)) {
    const action = { ja: 'ただちに命を守る行動をとってください。', en: 'Act now to protect your life.' };
    return { grade: GRADES.extreme, action };
  }
  if (warning === WEATHER.tornado) {
    const action = {
      ja: '空の様子に注意し、頑丈な建物の中へ移動してください。',
      en: 'Watch the sky, and be ready to go into a sturdy building.',
    };
    return { grade: GRADES.moderate, action };
  }
  const action = {
    ja: '崖や川から離れ、自治体の避難情報を確認してください。',
    en: 'Keep away from slopes and rivers, and check local evacuation information.',
  };
  return { grade: GRADES.severe, action };
}

export const weather = dcrCategory({
  code: 10,
  usualClass: REPORT_CLASS.priority,
  body: {
    state: uint(53, 3, 'Ar'),
    warnings: slots(56, 6, 24, group(0, { warning: uint(0, 5, 'Ww'), region: uint(5, 19, 'Pl') })),
  },
  areasOf: (fields) => fields.warnings.map(({ region }) => region),
  explain: ({ state, warnings }) => ({
    title: KIND_NAMES.weather,
    grade: GRADES.moderate,
    statements: warnings.map(({ warning, region }) => {
      const name = nameIn(WEATHER_WARNINGS, warning, { ja: '気象警報', en: 'weather warning' });
      return {
        area: { scheme: 'weather', code: region },
        place: nameIn(WEATHER_REGIONS, region, AREA),
        title: state === WEATHER_STATE.lifted ? { ja: `${name.ja} 解除`, en: `${name.en} lifted` } : name,
        code: warning,
        topic: `${warning}`,
        ...adviceFor(warning, state),
      };
    }),
    facts:
      state === WEATHER_STATE.issued || state === WEATHER_STATE.lifted
        ? []
        : [fact('発表状況', 'State', undefinedCode(state))],
  }),
});
