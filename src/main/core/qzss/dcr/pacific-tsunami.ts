import { joined, type Localized } from '../../../../shared/language.ts';
import { KIND_NAMES } from '../../../../shared/report.ts';
import { AREA, fact, nameIn } from '../labels.ts';
import { group, slots, uint } from '../layout.ts';
import { GRADES } from '../meaning.ts';
import { PACIFIC_COASTS, PACIFIC_HEIGHTS, PACIFIC_POTENTIALS } from '../tables/index.ts';
import { dcrCategory, REPORT_CLASS } from './category.ts';
import { type Arrival, arrival, arrivalText, hasArrived } from './common-fields.ts';
import { completeArrival } from './dates.ts';

const NO_POTENTIAL = 0;
/** The known heights, lowest first. "High" (510) and "huge" (509) stand in for a warning's and a major warning's. */
const HEIGHT_ORDER: readonly number[] = [1, 2, 510, 3, 4, 508, 509];

function whenText(time: Arrival, issuedAt: number | null): Localized {
  if (hasArrived(time)) return { ja: '既に到達、または到達時刻不明', en: 'already arrived, or arrival unknown' };
  // Here an arrival can lie before the report, so the flag may mean the day before as well.
  return arrivalText(time, issuedAt === null ? null : completeArrival(time, issuedAt, [-1, 1]));
}

export const pacificTsunami = dcrCategory({
  code: 6,
  usualClass: REPORT_CLASS.priority,
  body: {
    potential: uint(53, 3, 'Tp'),
    coasts: slots(56, 5, 28, group(0, { arrival, height: uint(12, 9, 'Th'), coast: uint(21, 7, 'Pl') })),
  },
  areasOf: (fields) => fields.coasts.map(({ coast }) => coast),
  explain(fields, issuedAt) {
    const potential = nameIn(PACIFIC_POTENTIALS, fields.potential);
    const common = {
      title: KIND_NAMES['pacific-tsunami'],
      grade: fields.potential === NO_POTENTIAL ? GRADES.info : GRADES.moderate,
    };
    return {
      statements: fields.coasts.map((slot) => {
        const height = nameIn(PACIFIC_HEIGHTS, slot.height);
        const level = HEIGHT_ORDER.indexOf(slot.height) + 1;
        return {
          area: { scheme: 'pacific-coast', code: slot.coast },
          place: nameIn(PACIFIC_COASTS, slot.coast, AREA),
          detail: joined([{ ja: `高さ ${height.ja}`, en: `height: ${height.en}` }, whenText(slot.arrival, issuedAt)]),
          brief: height,
          level,
          keyFigures:
            level > 0 ? [{ ja: `予想の高さ 最大 ${height.ja}`, en: `max. height ${height.en.toLowerCase()}` }] : [],
          ...common,
        };
      }),
      facts: [fact('津波の可能性', 'Tsunami potential', potential)],
      ...common,
    };
  },
});
