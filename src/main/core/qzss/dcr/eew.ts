import { INTENSITIES } from '../../../../shared/intensity.ts';
import type { Localized } from '../../../../shared/language.ts';
import { type Fact, KIND_NAMES } from '../../../../shared/report.ts';
import { AREA, fact, nameIn, UNKNOWN } from '../labels.ts';
import { mask, named, uint } from '../layout.ts';
import type { Grade } from '../meaning.ts';
import { type CodeTable, EEW_INTENSITIES, EEW_REGIONS, LONG_PERIOD_CLASSES } from '../tables/index.ts';
import { dcrCategory, REPORT_CLASS } from './category.ts';
import {
  depthText,
  earthquake,
  earthquakeKeyFigures,
  epicentreName,
  magnitudeText,
  noticeTexts,
  originFact,
} from './common-fields.ts';

/** The prefectural regions that make up each wider region. */
export const WIDE_EEW_REGIONS: ReadonlyMap<number, readonly number[]> = new Map([
  [57, [1, 2, 3, 4]],
  [58, [5, 6, 7, 8, 9, 10]],
  [59, [11, 12, 13, 14, 15, 16, 19]],
  [60, [17]],
  [61, [18]],
  [62, [20, 21, 22, 23]],
  [63, [24, 25]],
  [64, [26, 27, 28, 29]],
  [65, [30, 31, 32, 33, 34, 35]],
  // JMA puts Yamaguchi in Chugoku for earthquakes, but in Kyushu for weather.
  [66, [36, 37, 38, 39, 40]],
  [67, [41, 42, 43, 44]],
  [68, [45, 46, 47, 48, 49, 50, 51]],
  [69, [52]],
  [70, [53, 54, 55, 56]],
]);

// Seconds count, so an early warning has the top severity. The purple tone is kept for the major tsunami warning.
const GRADE: Grade = { severity: 'extreme', tone: 'warning', lifted: false };
export const ACTION: Localized = {
  ja: '強い揺れに警戒してください。姿勢を低くし、頭を守ってください。',
  en: 'Strong shaking is expected. Get down and protect your head.',
};

export interface Scale {
  names: CodeTable;
  orMore: number;
  none: number;
  unknown: number;
}
export const UNKNOWN_INTENSITY = 15;
export const INTENSITY: Scale = { names: EEW_INTENSITIES, orMore: 11, none: 14, unknown: UNKNOWN_INTENSITY };
export const LONG_PERIOD: Scale = { names: LONG_PERIOD_CLASSES, orMore: 6, none: 0, unknown: 7 };

export function limitText({ names, none, unknown }: Scale, code: number): Localized {
  if (code === none) return { ja: 'なし', en: 'none' };
  return code === unknown ? UNKNOWN : nameIn(names, code);
}

function rangeText(scale: Scale, lower: number, upper: number): Localized {
  const from = limitText(scale, lower);
  if (upper === scale.orMore) return { ja: `${from.ja}程度以上`, en: `${from.en} or more` };
  if (upper === lower) return from;
  const to = limitText(scale, upper);
  return { ja: `${from.ja}〜${to.ja}`, en: `${from.en} to ${to.en}` };
}

/** With this depth and magnitude, both are placeholders: the warning was made from shaking alone. */
export const isAssumedHypocentre = ({ depth, magnitude }: { depth: number; magnitude: number }): boolean =>
  depth === 10 && magnitude === 10;

function expectedIntensity(lower: number, upper: number): Localized[] {
  if (!EEW_INTENSITIES.has(lower)) return [];
  const { ja, en } = rangeText(INTENSITY, lower, EEW_INTENSITIES.has(upper) ? upper : INTENSITY.orMore);
  return [{ ja: `予想震度${ja}`, en: `intensity ${en}` }];
}

export const eew = dcrCategory({
  code: 1,
  usualClass: REPORT_CLASS.top,
  body: {
    longPeriodLower: uint(47, 3, 'LgL1'),
    longPeriodUpper: uint(50, 3, 'LgU1'),
    ...earthquake,
    intensityLower: uint(122, 4, 'Ll'),
    intensityUpper: uint(126, 4, 'Ul'),
    regions: named('Pl', mask(130, 80, 'first')),
  },
  areasOf: (fields) => fields.regions,
  explain(fields, issuedAt) {
    const assumed = isAssumedHypocentre(fields);
    const epicentre = epicentreName(fields.epicentre);
    const facts: Fact[] = [
      fact('予想最大震度', 'Expected intensity', rangeText(INTENSITY, fields.intensityLower, fields.intensityUpper)),
      assumed ? fact('震央（仮定）', 'Epicentre (assumed)', epicentre) : fact('震央', 'Epicentre', epicentre),
      fact('規模', 'Magnitude', assumed ? UNKNOWN : magnitudeText(fields.magnitude)),
      fact('深さ', 'Depth', assumed ? UNKNOWN : depthText(fields.depth)),
    ];
    if (fields.longPeriodLower !== LONG_PERIOD.none || fields.longPeriodUpper !== LONG_PERIOD.none) {
      const classes = rangeText(LONG_PERIOD, fields.longPeriodLower, fields.longPeriodUpper);
      facts.push(fact('長周期地震動', 'Long-period motion', classes));
    }
    facts.push(originFact(fields.origin, issuedAt));

    // A wider region's bit only summarizes its prefectural bits, so use it only when none of them is set.
    const warned = fields.regions.filter(
      (code) => !WIDE_EEW_REGIONS.get(code)?.some((member) => fields.regions.includes(member)),
    );
    const keyFigures = [
      ...expectedIntensity(fields.intensityLower, fields.intensityUpper),
      ...(assumed ? [] : earthquakeKeyFigures(fields)),
    ];
    const common = { title: KIND_NAMES.eew, grade: GRADE, action: ACTION, keyFigures };
    return {
      statements: warned.map((code) => ({
        area: { scheme: 'eew', code },
        place: nameIn(EEW_REGIONS, code, AREA),
        // Undefined for "or more", which has no upper limit.
        intensity: INTENSITIES[fields.intensityUpper - 1],
        ...common,
      })),
      facts,
      notices: noticeTexts(fields.notices),
      figures: [
        {
          type: 'point',
          symbol: 'epicentre',
          where: { scheme: 'epicentre', code: fields.epicentre },
          // There are no coordinates, so the mark is only somewhere in the region.
          label: { ja: '震央（概略）', en: 'Epicentre (approx.)' },
        },
      ],
      ...common,
    };
  },
});
