import type { Localized } from '../../../../shared/language.ts';
import { jstDay, jstMinute } from '../../../../shared/time.ts';
import { AREA, fact, invalidValue, nameIn, UNKNOWN } from '../labels.ts';
import { named, slots, uint } from '../layout.ts';
import { type Figure, GRADES, type Grade, type Statement } from '../meaning.ts';
import { LOCAL_GOVERNMENTS, VOLCANIC_WARNINGS, VOLCANOES } from '../tables/index.ts';
import { dcrCategory, REPORT_CLASS } from './category.ts';
import { dayClockAt, dayClockText } from './common-fields.ts';
import { completePastDayClock, type DayClock } from './dates.ts';

/** Whether the code reports an eruption. The other codes set the alert level. */
export const isEruption = (warning: number): boolean => warning === 52 || warning === 62;

function gradeOf(warning: number): Grade {
  if ([14, 15, 24, 25].includes(warning)) return GRADES.extreme;
  if ([13, 23].includes(warning)) return GRADES.severe;
  return [11, 21, 35].includes(warning) ? GRADES.info : GRADES.moderate;
}

const EVACUATE: Localized = {
  ja: '自治体の避難情報に従い、危険な地域から避難してください。',
  en: 'Leave the endangered areas as the local authorities direct.',
};
const KEEP_OUT: Localized = {
  ja: '規制された範囲には立ち入らず、自治体の指示に従ってください。',
  en: 'Stay out of restricted areas, and follow the local authorities.',
};

const AMBIGUITY = { exact: 0, hour: 4, day: 5 } as const;

/** `ambiguity` gives the time's precision. Finer parts of the time may hold any value. */
function activityText(time: DayClock, ambiguity: number, issuedAt: number | null): Localized {
  const isOldUnknown = time.day === 0 && time.hour === 31 && time.minute === 63;
  if (ambiguity > AMBIGUITY.day || isOldUnknown) return UNKNOWN;
  if (ambiguity === AMBIGUITY.day) {
    // A UTC day straddles two days of JST, so it is not shifted.
    return time.day === 0
      ? invalidValue('0')
      : { ja: `${time.day}日頃（UTC）`, en: `around day ${time.day} of the month (UTC)` };
  }
  const usable = ambiguity === AMBIGUITY.hour ? { ...time, minute: 0 } : time;
  const instant = issuedAt === null ? null : completePastDayClock(usable, issuedAt);
  if (instant === null || ambiguity === AMBIGUITY.exact) return dayClockText(usable, issuedAt, completePastDayClock);
  const [day, minute] = [jstDay(instant), jstMinute(instant)];
  const clock = ambiguity === AMBIGUITY.hour ? `${Number(minute.slice(0, 2))}時` : minute;
  return { ja: `${day.ja} ${clock}頃`, en: `${day.en}, around ${minute} JST` };
}

export const volcanoName = (code: number): Localized => nameIn(VOLCANOES, code, { ja: '火山', en: 'volcano' });

export const volcanoFigure = (code: number): Figure => ({
  type: 'point',
  symbol: 'volcano',
  where: { scheme: 'volcano', code },
  label: volcanoName(code),
});

/** The seven-digit code is the JIS code and two more digits. */
export const municipalityOf = (code: number): Pick<Statement, 'area' | 'place'> => ({
  area: { scheme: 'municipality', code: Math.floor(code / 100) },
  place: nameIn(LOCAL_GOVERNMENTS, code, AREA),
});

export const volcano = dcrCategory({
  code: 8,
  usualClass: REPORT_CLASS.priority,
  body: {
    ambiguity: uint(50, 3, 'Du'),
    activity: named('Td', dayClockAt(53)),
    warning: uint(69, 7, 'Dw'),
    volcano: uint(76, 12, 'Vo'),
    municipalities: slots(88, 5, 23, uint(0, 23, 'Pl')),
  },
  areasOf: (fields) => fields.municipalities,
  explain(fields, issuedAt) {
    const name = volcanoName(fields.volcano);
    const warning = nameIn(VOLCANIC_WARNINGS, fields.warning, { ja: '火山情報', en: 'volcanic warning' });
    const common = {
      title: { ja: `${name.ja} ${warning.ja}`, en: `${name.en}: ${warning.en}` },
      grade: gradeOf(fields.warning),
      code: fields.warning,
      action: gradeOf(fields.warning) === GRADES.extreme ? EVACUATE : KEEP_OUT,
    };
    return {
      statements: fields.municipalities.map((code) => ({ ...common, ...municipalityOf(code) })),
      facts: [fact('現象の時刻', 'Time of activity', activityText(fields.activity, fields.ambiguity, issuedAt))],
      figures: [volcanoFigure(fields.volcano)],
      ...common,
    };
  },
});
