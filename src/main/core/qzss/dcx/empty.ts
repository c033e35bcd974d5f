import { type Localized, sameInBoth } from '../../../../shared/language.ts';
import { type Fact, KIND_NAMES } from '../../../../shared/report.ts';
import { fact } from '../labels.ts';
import { group } from '../layout.ts';
import { GRADES, type KindSpec } from '../meaning.ts';
import { DCX } from '../message.ts';
import { CAMF, type Camf, JAPAN } from './camf.ts';

export const PRN_BEFORE_FIRST = 182;
const NONE: Localized = { ja: 'なし', en: 'none' };

function designationFact({ isStatus, satellites }: Camf['designation']): Fact {
  const prns = satellites.map((satellite) => `PRN ${satellite + PRN_BEFORE_FIRST}`);
  const value = prns.length > 0 ? sameInBoth(prns.join(', ')) : NONE;
  return isStatus
    ? fact('配信中の衛星', 'Satellites transmitting', value)
    : fact('海外向けの衛星', 'Satellites serving other countries', value);
}

/** Sent when there is no alert. It carries only the satellite designation, and shows that reception works. */
export const empty: KindSpec<Camf> = {
  layout: group(0, CAMF),
  defaults: { messageType: DCX, country: JAPAN },
  isDrill: () => false,
  timeOf: () => null,
  areasOf: () => [],
  explain: ({ designation }) => ({
    title: KIND_NAMES.empty,
    cancels: false,
    statements: [{ area: null, place: null, title: KIND_NAMES.empty, grade: GRADES.info }],
    facts: [designationFact(designation)],
    notices: [],
    figures: [],
  }),
};
