import { type Localized, sameInBoth } from '../../../../shared/language.ts';
import { KIND_NAMES } from '../../../../shared/report.ts';
import { fact, invalidValue, nameIn } from '../labels.ts';
import { repeated, uint } from '../layout.ts';
import { GRADES, type Grade } from '../meaning.ts';
import { NANKAI_REASONS, NANKAI_SERIALS } from '../tables/index.ts';
import { dcrCategory, REPORT_CLASS } from './category.ts';

export const NANKAI_PAGE_BYTES = 18;

const FOLLOW_OFFICIAL_ADVICE: Localized = {
  ja: '地震への備えを確認し、政府や自治体の呼びかけに従ってください。',
  en: 'Check that you are ready for an earthquake, and follow official advice.',
};
const GRADE_BY_SERIAL: Readonly<Record<number, Grade>> = { 4: GRADES.severe, 6: GRADES.info };

export const isValidPage = ({ page, pageCount }: { page: number; pageCount: number }): boolean =>
  page >= 1 && page <= pageCount;

export const nankai = dcrCategory({
  code: 4,
  usualClass: REPORT_CLASS.priority,
  body: {
    serial: uint(53, 4, 'Is'),
    text: repeated(57, NANKAI_PAGE_BYTES, 8, uint(0, 8, 'Te')),
    page: uint(201, 6, 'Pn'),
    pageCount: uint(207, 6, 'Pm'),
  },
  areasOf: () => [],
  explain(fields) {
    const serial = nameIn(NANKAI_SERIALS, fields.serial, { ja: '情報', en: 'information' });
    const reason = NANKAI_REASONS.get(fields.serial);
    const pages = `${fields.page}/${fields.pageCount}`;
    return {
      title: { ja: `${KIND_NAMES.nankai.ja}（${serial.ja}）`, en: `Nankai Trough: ${serial.en}` },
      grade: GRADE_BY_SERIAL[fields.serial] ?? GRADES.moderate,
      action: FOLLOW_OFFICIAL_ADVICE,
      code: fields.serial,
      statements: [],
      facts: [fact('ページ', 'Page', isValidPage(fields) ? sameInBoth(pages) : invalidValue(pages))],
      notices: reason ? [reason] : [],
    };
  },
});
