import { joined, type Localized, sameInBoth } from '../../../../shared/language.ts';
import type { Fact } from '../../../../shared/report.ts';
import { fact, invalidValue, nameIn, UNKNOWN } from '../labels.ts';
import { named, uint } from '../layout.ts';
import { GRADES } from '../meaning.ts';
import { TYPHOON_INTENSITIES, TYPHOON_SCALES, TYPHOON_TIME_TYPES } from '../tables/index.ts';
import { dcrCategory, REPORT_CLASS } from './category.ts';
import { coordinatesAt, coordinatesText, dayClockAt, dayClockText, positionOf } from './common-fields.ts';

const isWindSpeed = (speed: number): boolean => speed >= 15 && speed <= 105;
const MAX_PRESSURE = 1100;

export function windText(speed: number): Localized {
  if (speed === 0) return UNKNOWN;
  return isWindSpeed(speed) ? { ja: `${speed}m/s`, en: `${speed} m/s` } : invalidValue(`${speed} m/s`);
}

export const pressureText = (pressure: number): Localized =>
  pressure <= MAX_PRESSURE ? { ja: `${pressure}hPa`, en: `${pressure} hPa` } : invalidValue(`${pressure} hPa`);

function titleOf(number: number): Localized {
  if (number >= 1 && number <= 99) return { ja: `台風第${number}号`, en: `Typhoon No. ${number}` };
  const invalid = invalidValue(`${number}`);
  return { ja: `台風 番号が${invalid.ja}`, en: `Typhoon, number ${invalid.en}` };
}

export const typhoon = dcrCategory({
  code: 12,
  usualClass: REPORT_CLASS.regular,
  body: {
    validAt: named('Bt', dayClockAt(53)),
    timeType: uint(69, 3, 'Dt'),
    hoursAhead: uint(80, 7, 'Du'),
    number: uint(87, 7, 'Tn'),
    scale: uint(94, 4, 'Sr'),
    strength: uint(98, 4, 'Ic'),
    centre: named('LatLon', coordinatesAt(102)),
    pressure: uint(143, 11, 'Pr'),
    wind: uint(154, 7, 'W1'),
    gust: uint(161, 7, 'W2'),
  },
  areasOf: () => [],
  explain(fields, issuedAt) {
    const { hoursAhead, scale, strength } = fields;
    const type = nameIn(TYPHOON_TIME_TYPES, fields.timeType);
    const step = hoursAhead === 0 ? type : { ja: `${hoursAhead}時間後の${type.ja}`, en: `${type.en} +${hoursAhead} h` };
    const pressure = pressureText(fields.pressure);
    const facts: Fact[] = [
      fact('中心気圧', 'Central pressure', pressure),
      fact('最大風速', 'Maximum wind', windText(fields.wind)),
      fact('最大瞬間風速', 'Maximum gust', windText(fields.gust)),
    ];
    if (scale !== 0) facts.push(fact('大きさ', 'Size', nameIn(TYPHOON_SCALES, scale)));
    if (strength !== 0) facts.push(fact('強さ', 'Strength', nameIn(TYPHOON_INTENSITIES, strength)));

    const wind = windText(fields.wind);
    const keyFigures = [
      ...(fields.pressure > 0 && fields.pressure <= MAX_PRESSURE ? [pressure] : []),
      ...(isWindSpeed(fields.wind) ? [{ ja: `最大風速${wind.ja}`, en: `wind ${wind.en}` }] : []),
    ];
    const common = { title: titleOf(fields.number), grade: GRADES.info };
    const centre = positionOf(fields.centre);
    const label = joined(
      [hoursAhead === 0 ? common.title : sameInBoth(`+${hoursAhead}h`), pressure],
      sameInBoth(' · '),
    );
    return {
      statements: [
        {
          area: null,
          place: step,
          keyFigures,
          // Padded, so that the points of a track sort by their topics.
          topic: `${hoursAhead}`.padStart(3, '0'),
          detail: joined([dayClockText(fields.validAt, issuedAt), coordinatesText(fields.centre), pressure]),
          ...common,
        },
      ],
      facts,
      figures: centre ? [{ type: 'point', symbol: 'typhoon', where: centre, label }] : [],
      ...common,
    };
  },
});
