import { type Localized, sameInBoth } from '../../../shared/language.ts';
import { KIND_NAMES } from '../../../shared/report.ts';
import { DCR_HEADER, type DcrHeader, explainDcr, isDcrDrill, REPORT_CLASS } from './dcr/category.ts';
import { completeReportTime } from './dcr/dates.ts';
import { explainDcx, isDcxDrill } from './dcx/alert.ts';
import { CAMF, type Camf } from './dcx/camf.ts';
import { completeOnset } from './dcx/onset.ts';
import { fact } from './labels.ts';
import { choice, group } from './layout.ts';
import { GRADES, type KindSpec, type Meaning } from './meaning.ts';
import { DCR, DCX } from './message.ts';

const CHECK_ELSEWHERE: Localized = {
  ja: '内容を解読できません。テレビやラジオなどで情報を確認してください。',
  en: 'Its content cannot be decoded. Check television, radio or another source.',
};

function explainCategory(header: DcrHeader | undefined, issuedAt: number | null): Meaning {
  const body = { title: KIND_NAMES.unknown, action: CHECK_ELSEWHERE, statements: [] };
  if (!header) throw new TypeError('Only messages of types 43 and 44 are reports.');
  return explainDcr(header, issuedAt, {
    ...body,
    grade: header.reportClass === REPORT_CLASS.top ? GRADES.severe : GRADES.moderate,
    facts: [fact('災害種別コード', 'Disaster category code', sameInBoth(`${header.category}`))],
  });
}

const UNLISTED_PROVIDER: Localized = {
  ja: '発信機関のコードが仕様にないため、警報としては扱いません。',
  en: 'Its provider code is not in the specification, so it is not treated as a warning.',
};

/** IS-QZSS-DCX-004, section 5.7, discards unlisted providers. We show them as information, in case one is new. */
function explainProvider(camf: Camf, onset: number | null): Meaning {
  const meaning = explainDcx(camf, onset, { targets: [] });
  const statements = meaning.statements.map((statement) =>
    statement.grade.lifted ? statement : { ...statement, grade: GRADES.info },
  );
  return { ...meaning, statements, facts: [fact('扱い', 'Handling', UNLISTED_PROVIDER), ...meaning.facts] };
}

/**
 * A type 43 category, or a Japanese type 44 provider, that no specification lists yet. The common fields can still be
 * decoded, and the report may still be a warning.
 */
export const unknown: KindSpec<{ dcr?: DcrHeader; dcx?: Camf }> = {
  layout: choice(DCR_HEADER.messageType, { dcr: [DCR, group(0, DCR_HEADER)], dcx: [DCX, group(0, CAMF)] }),
  defaults: {},
  isDrill: ({ dcr, dcx }) => (dcx ? isDcxDrill(dcx) : dcr !== undefined && isDcrDrill(dcr)),
  timeOf({ dcr, dcx }, receivedAt) {
    if (dcx) return completeOnset(dcx.onset, receivedAt);
    return dcr ? completeReportTime(dcr.reportTime, receivedAt) : null;
  },
  areasOf: () => [],
  explain: ({ dcr, dcx }, time) => (dcx ? explainProvider(dcx, time) : explainCategory(dcr, time)),
};
