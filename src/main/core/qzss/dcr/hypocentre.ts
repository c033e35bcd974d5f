import { joined, type Localized, sameInBoth } from '../../../../shared/language.ts';
import { KIND_NAMES } from '../../../../shared/report.ts';
import type { CodedArea } from '../area.ts';
import { fact } from '../labels.ts';
import { named } from '../layout.ts';
import { GRADES } from '../meaning.ts';
import { dcrCategory, REPORT_CLASS } from './category.ts';
import {
  coordinatesAt,
  coordinatesText,
  depthText,
  earthquake,
  earthquakeKeyFigures,
  epicentreName,
  magnitudeText,
  noticeTexts,
  originFact,
  positionOf,
} from './common-fields.ts';

/** Only the hypocentre category uses this magnitude code. */
const GREAT_BUT_UNMEASURED = 126;
const GREAT: Localized = { ja: 'M8を超える巨大地震', en: 'unknown, above M8' };

export const measuredMagnitudeText = (magnitude: number): Localized =>
  magnitude === GREAT_BUT_UNMEASURED ? GREAT : magnitudeText(magnitude);

export const hypocentre = dcrCategory({
  code: 2,
  usualClass: REPORT_CLASS.priority,
  body: { ...earthquake, position: named('LatLon', coordinatesAt(122)) },
  areasOf: (fields) => [fields.epicentre],
  explain(fields, issuedAt) {
    const area: CodedArea = { scheme: 'epicentre', code: fields.epicentre };
    const place = epicentreName(fields.epicentre);
    const magnitude = measuredMagnitudeText(fields.magnitude);
    const notices = noticeTexts(fields.notices);
    const isGreat = fields.magnitude === GREAT_BUT_UNMEASURED;
    const keyFigures = [...(isGreat ? [{ ja: 'M8超', en: 'above M8' }] : []), ...earthquakeKeyFigures(fields)];
    const common = { title: KIND_NAMES.hypocentre, grade: GRADES.info };
    return {
      statements: [
        {
          area,
          place,
          keyFigures,
          action: notices.length > 0 ? joined(notices, { ja: '', en: ' ' }) : undefined,
          ...common,
        },
      ],
      facts: [
        fact('規模', 'Magnitude', magnitude),
        fact('深さ', 'Depth', depthText(fields.depth)),
        originFact(fields.origin, issuedAt),
        fact('位置', 'Position', coordinatesText(fields.position)),
      ],
      notices,
      figures: [
        {
          type: 'point',
          symbol: 'epicentre',
          where: positionOf(fields.position) ?? area,
          label: magnitude.en.startsWith('M') ? joined([place, magnitude], sameInBoth(' ')) : place,
          magnitude: isGreat ? 8 : fields.magnitude <= 101 ? fields.magnitude / 10 : undefined,
        },
      ],
      ...common,
    };
  },
});
