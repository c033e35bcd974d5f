import { joined, type Localized } from '../../../../shared/language.ts';
import { KIND_NAMES } from '../../../../shared/report.ts';
import { fact, invalidValue, nameIn } from '../labels.ts';
import { group, named, slots, uint } from '../layout.ts';
import { GRADES } from '../meaning.ts';
import { ASH_FALL_AMOUNTS, ASH_FALL_TYPES } from '../tables/index.ts';
import { dcrCategory, REPORT_CLASS } from './category.ts';
import { dayClockAt, dayClockText } from './common-fields.ts';
import { municipalityOf, volcanoFigure, volcanoName } from './volcano.ts';

const LIGHT_ASH = 1;
const FALLING_ROCKS = 4;
const ACTION: Localized = {
  ja: '窓を閉め、外ではマスクなどで身を守ってください。',
  en: 'Close the windows, and wear a mask outdoors.',
};

export const hoursText = (hours: number): Localized =>
  hours >= 1 && hours <= 6 ? { ja: `${hours}時間後`, en: `after ${hours} h` } : invalidValue(`${hours} h`);

export const ashfall = dcrCategory({
  code: 9,
  usualClass: REPORT_CLASS.priority,
  body: {
    activity: named('Td', dayClockAt(53)),
    forecastType: uint(69, 2, 'Dw1'),
    volcano: uint(71, 12, 'Vo'),
    falls: slots(
      83,
      4,
      29,
      group(0, { hours: uint(0, 3, 'Ho'), amount: uint(3, 3, 'Dw2'), municipality: uint(6, 23, 'Pl') }),
    ),
  },
  areasOf: (fields) => fields.falls.map(({ municipality }) => municipality),
  explain(fields, issuedAt) {
    const name = volcanoName(fields.volcano);
    return {
      title: { ja: `${name.ja} ${KIND_NAMES.ashfall.ja}`, en: `${name.en}: ${KIND_NAMES.ashfall.en}` },
      grade: GRADES.info,
      statements: fields.falls.map(({ hours, amount, municipality }) => ({
        title: joined([name, nameIn(ASH_FALL_AMOUNTS, amount, { ja: '降灰', en: 'ash fall' })], { ja: ' ', en: ': ' }),
        grade: amount === LIGHT_ASH ? GRADES.info : GRADES.moderate,
        code: amount,
        level: amount <= FALLING_ROCKS ? amount : 0,
        keyFigures: ASH_FALL_AMOUNTS.has(amount) ? [nameIn(ASH_FALL_AMOUNTS, amount)] : [],
        topic: `${amount}@${hours}`,
        detail: hoursText(hours),
        action: ACTION,
        ...municipalityOf(municipality),
      })),
      facts: [
        fact('基点時刻', 'Counted from', dayClockText(fields.activity, issuedAt)),
        fact('予報の種類', 'Forecast', nameIn(ASH_FALL_TYPES, fields.forecastType)),
      ],
      figures: [volcanoFigure(fields.volcano)],
    };
  },
});
