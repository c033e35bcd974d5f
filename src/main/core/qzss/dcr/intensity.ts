import { INTENSITIES } from '../../../../shared/intensity.ts';
import { KIND_NAMES, type Severity, type Tone } from '../../../../shared/report.ts';
import { AREA, nameIn } from '../labels.ts';
import { group, named, slots, uint } from '../layout.ts';
import { GRADES, type Grade } from '../meaning.ts';
import { OBSERVED_INTENSITIES, PREFECTURES } from '../tables/index.ts';
import { dcrCategory, REPORT_CLASS } from './category.ts';
import { dayClockAt, originFact } from './common-fields.ts';

const grade = (severity: Severity, tone: Tone): Grade => ({ severity, tone, lifted: false });

// This scale differs from category 1's. Observed shaking never outranks a warning of shaking to come.
const GRADE_BY_CODE: Readonly<Record<number, Grade>> = {
  1: grade('info', 'intensity-3'),
  2: grade('info', 'intensity-4'),
  3: grade('moderate', 'intensity-5-lower'),
  4: grade('moderate', 'intensity-5-upper'),
  5: grade('severe', 'intensity-6-lower'),
  6: grade('severe', 'intensity-6-upper'),
  7: grade('severe', 'intensity-7'),
};

export const intensity = dcrCategory({
  code: 3,
  usualClass: REPORT_CLASS.priority,
  body: {
    origin: named('Ot', dayClockAt(53)),
    observations: slots(69, 16, 9, group(0, { intensity: uint(0, 3, 'Es'), prefecture: uint(3, 6, 'Pl') })),
  },
  areasOf: (fields) => fields.observations.map(({ prefecture }) => prefecture),
  explain: (fields, issuedAt) => ({
    title: KIND_NAMES.intensity,
    grade: GRADES.info,
    statements: fields.observations.map(({ intensity: code, prefecture }) => {
      const value = nameIn(OBSERVED_INTENSITIES, code);
      return {
        area: { scheme: 'prefecture', code: prefecture },
        place: nameIn(PREFECTURES, prefecture, AREA),
        title: { ja: `震度${value.ja}`, en: `Intensity ${value.en}` },
        brief: value,
        level: code,
        keyFigures: code === 0 ? [] : [{ ja: `最大震度${value.ja}`, en: `max. intensity ${value.en}` }],
        intensity: code === 0 ? undefined : INTENSITIES[code + 2],
        grade: GRADE_BY_CODE[code] ?? GRADES.moderate,
        code,
        action: { ja: '続く揺れに注意してください。', en: 'Be ready for further shaking.' },
      };
    }),
    facts: [originFact(fields.origin, issuedAt)],
  }),
});
