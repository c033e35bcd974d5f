import type { Localized } from '../../../../shared/language.ts';
import { KIND_NAMES } from '../../../../shared/report.ts';
import { nameIn } from '../labels.ts';
import { group, slots, uint } from '../layout.ts';
import { GRADES, type Grade, type Statement } from '../meaning.ts';
import { FLOOD_LEVELS, RIVERS } from '../tables/index.ts';
import { dcrCategory, REPORT_CLASS } from './category.ts';

const KEEP_AWAY: Localized = {
  ja: '川に近づかず、自治体の避難情報を確認してください。',
  en: 'Keep away from the river, and check local evacuation information.',
};
const GO_HIGHER: Localized = {
  ja: '川の近くにいる人は、ただちに高い場所へ移動し、命を守ってください。',
  en: 'If you are near the river, move higher now to protect your life.',
};
// Advisories are not broadcast, so a downgrade to one is sent as "lifted".
const MAY_BE_AN_ADVISORY: Localized = {
  ja: '氾濫注意情報が続いている場合があります。',
  en: 'A flood advisory may still be in force.',
};
const LIFTED = 1;
const FLOODING = 4;
const ACTION_BY_LEVEL: Readonly<Record<number, Localized>> = { [LIFTED]: MAY_BE_AN_ADVISORY, [FLOODING]: GO_HIGHER };
const GRADE_BY_LEVEL: Readonly<Record<number, Grade>> = {
  [LIFTED]: GRADES.lifted,
  2: GRADES.moderate,
  [FLOODING]: GRADES.extreme,
};

/** Codes 2 to 4 correspond to levels 3 to 5 of the national scale for evacuation. */
function alertLevelOf(code: number): Pick<Statement, 'level' | 'keyFigures'> {
  if (code <= LIFTED || code > FLOODING) return {};
  const level = code + 1;
  return { level, keyFigures: [{ ja: `警戒レベル${level}相当`, en: `alert level ${level} equivalent` }] };
}

export const flood = dcrCategory({
  code: 11,
  usualClass: REPORT_CLASS.priority,
  body: { rivers: slots(53, 3, 44, group(0, { level: uint(0, 4, 'Lv'), river: uint(4, 40, 'Pl') })) },
  areasOf: (fields) => fields.rivers.map(({ river }) => river),
  explain: (fields) => ({
    title: KIND_NAMES.flood,
    grade: GRADES.moderate,
    statements: fields.rivers.map(({ level, river }) => {
      const place = nameIn(RIVERS, river, { ja: '河川', en: 'river' });
      return {
        area: { scheme: 'river', code: river },
        place,
        title: nameIn(FLOOD_LEVELS, level, { ja: '洪水予報', en: 'flood level' }),
        grade: GRADE_BY_LEVEL[level] ?? GRADES.severe,
        code: level,
        brief: place,
        ...alertLevelOf(level),
        action: ACTION_BY_LEVEL[level] ?? KEEP_AWAY,
      };
    }),
  }),
});
