import { joined, type Localized } from '../../../../shared/language.ts';
import { jstMinute } from '../../../../shared/time.ts';
import { AREA, nameIn } from '../labels.ts';
import { group, slots, uint } from '../layout.ts';
import { GRADES, type Grade, type Statement } from '../meaning.ts';
import { TSUNAMI_HEIGHTS, TSUNAMI_WARNINGS, TSUNAMI_ZONES } from '../tables/index.ts';
import { dcrCategory, REPORT_CLASS } from './category.ts';
import { type Arrival, arrival, arrivalText, hasArrived, notices, noticeTexts } from './common-fields.ts';
import { completeArrival } from './dates.ts';

export const TSUNAMI_WARNING = { none: 1, lifted: 2, warning: 3, major: 4, newlyMajor: 5 } as const;
export const NO_ARRIVAL_DATA = { otherDay: 0, hour: 30, minute: 62 } as const;
export const UNKNOWN_HEIGHT = 14;
const NO_HEIGHT_DATA = 13;
const GREATEST_HEIGHT = 6;

/** Whether the code is an actual height. Higher codes mean greater heights. */
export const isMeasuredHeight = (height: number): boolean => height >= 1 && height <= GREATEST_HEIGHT;

const EVACUATE: Localized = {
  ja: '沿岸部や川沿いにいる人は、ただちに高台など安全な場所へ避難してください。',
  en: 'If you are near the coast or a river, go to high ground now.',
};
// The broadcast has no code for an advisory, so a downgrade to one is sent as "lifted" or "no tsunami".
const MAY_BE_AN_ADVISORY: Localized = {
  ja: '津波注意報に切り替わった可能性があります。海や海岸には近づかないでください。',
  en: 'A tsunami advisory may still be in force. Keep away from the sea and the shore.',
};

function gradeOf(warning: number): Grade {
  if (warning === TSUNAMI_WARNING.none || warning === TSUNAMI_WARNING.lifted) return GRADES.lifted;
  return warning === TSUNAMI_WARNING.major || warning === TSUNAMI_WARNING.newlyMajor ? GRADES.extreme : GRADES.severe;
}

type Forecast = Pick<Statement, 'detail' | 'brief'>;

function arrivalForecast(time: Arrival, issuedAt: number | null): Forecast {
  if (hasArrived(time)) {
    return {
      detail: { ja: '津波到達中、または既に到達と推測', en: 'arriving now or already arrived' },
      brief: { ja: '到達', en: 'arrived' },
    };
  }
  if (!time.otherDay && time.hour === NO_ARRIVAL_DATA.hour && time.minute === NO_ARRIVAL_DATA.minute) {
    return { detail: { ja: '到達予想の情報なし', en: 'no arrival time given' } };
  }
  const instant = issuedAt === null ? null : completeArrival(time, issuedAt, [1]);
  const minute = instant === null ? undefined : jstMinute(instant);
  return { detail: arrivalText(time, instant), brief: minute ? { ja: minute, en: minute } : undefined };
}

export function heightForecast(height: number): Forecast {
  if (height === NO_HEIGHT_DATA) return { detail: { ja: '高さの情報なし', en: 'no height given' } };
  if (height === UNKNOWN_HEIGHT) return { detail: { ja: '高さ不明', en: 'height unknown' } };
  const name = nameIn(TSUNAMI_HEIGHTS, height, { ja: '高さ', en: 'height' });
  return isMeasuredHeight(height) ? { detail: { ja: `高さ ${name.ja}`, en: name.en }, brief: name } : { detail: name };
}

function forecastOf(slot: { arrival: Arrival; height: number }, issuedAt: number | null): Forecast {
  const parts = [heightForecast(slot.height), arrivalForecast(slot.arrival, issuedAt)];
  const briefs = parts.flatMap(({ brief }) => brief ?? []);
  return {
    detail: joined(parts.flatMap(({ detail }) => detail ?? [])),
    brief: briefs.length > 0 ? joined(briefs, { ja: ' ', en: ', ' }) : undefined,
  };
}

function heightKeyFigure(height: number): Pick<Statement, 'level' | 'keyFigures'> {
  if (!isMeasuredHeight(height)) return {};
  const { ja, en } = nameIn(TSUNAMI_HEIGHTS, height);
  return { level: height, keyFigures: [{ ja: `予想の高さ 最大${ja}`, en: `max. height ${en.toLowerCase()}` }] };
}

export const tsunami = dcrCategory({
  code: 5,
  usualClass: REPORT_CLASS.top,
  body: {
    notices,
    warning: uint(80, 4, 'Dw'),
    zones: slots(84, 5, 26, group(0, { arrival, height: uint(12, 4, 'Th'), zone: uint(16, 10, 'Pl') })),
  },
  areasOf: (fields) => fields.zones.map(({ zone }) => zone),
  explain({ warning, zones, notices: noticeCodes }, issuedAt) {
    const grade = gradeOf(warning);
    const noun = { ja: '津波警報', en: 'tsunami warning' };
    const common = { grade, action: grade.lifted ? MAY_BE_AN_ADVISORY : EVACUATE };
    // For a zone, "newly major" and "major" are the same warning.
    const zoneCode = warning === TSUNAMI_WARNING.newlyMajor ? TSUNAMI_WARNING.major : warning;
    return {
      title: nameIn(TSUNAMI_WARNINGS, warning, noun),
      statements: zones.map((slot) => ({
        area: { scheme: 'tsunami', code: slot.zone },
        place: nameIn(TSUNAMI_ZONES, slot.zone, AREA),
        title: nameIn(TSUNAMI_WARNINGS, zoneCode, noun),
        code: zoneCode,
        // A lifting fills its slots too, but the values are not forecasts.
        ...(grade.lifted ? {} : { ...forecastOf(slot, issuedAt), ...heightKeyFigure(slot.height) }),
        ...common,
      })),
      notices: noticeTexts(noticeCodes),
      ...common,
    };
  },
});
