import { KIND_NAMES } from '../../../../shared/report.ts';
import { nameIn } from '../labels.ts';
import { group, slots, uint } from '../layout.ts';
import { GRADES, type Grade } from '../meaning.ts';
import { MARINE_AREAS, MARINE_WARNINGS } from '../tables/index.ts';
import { dcrCategory, REPORT_CLASS } from './category.ts';

// 0 is "lifted" here, not an empty slot. 22 and 23 are the storm and typhoon warnings.
const GRADE_BY_WARNING: Readonly<Record<number, Grade>> = {
  0: GRADES.lifted,
  22: GRADES.moderate,
  23: GRADES.moderate,
};

export const marine = dcrCategory({
  code: 14,
  usualClass: REPORT_CLASS.regular,
  body: { warnings: slots(53, 8, 19, group(0, { warning: uint(0, 5, 'Dw'), region: uint(5, 14, 'Pl') })) },
  areasOf: (fields) => fields.warnings.map(({ region }) => region),
  explain: (fields) => ({
    title: KIND_NAMES.marine,
    grade: GRADES.info,
    statements: fields.warnings.map(({ warning, region }) => ({
      area: { scheme: 'marine', code: region },
      place: nameIn(MARINE_AREAS, region, { ja: '海域', en: 'sea area' }),
      title: nameIn(MARINE_WARNINGS, warning, { ja: '海上警報', en: 'marine warning' }),
      grade: GRADE_BY_WARNING[warning] ?? GRADES.info,
      code: warning,
      topic: `${warning}`,
    })),
  }),
});
