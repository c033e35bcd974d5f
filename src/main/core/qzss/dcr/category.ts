import { type Localized, sameInBoth } from '../../../../shared/language.ts';
import type { Fact } from '../../../../shared/report.ts';
import { fact, invalidValue, undefinedCode } from '../labels.ts';
import { type Draft, group, type Members, named, uint, type ValuesOf } from '../layout.ts';
import type { Figure, Grade, KindSpec, Meaning, Statement } from '../meaning.ts';
import { DCR } from '../message.ts';
import { INFORMATION_TYPES, REPORT_CLASSES } from '../tables/index.ts';
import { clockDigits } from './common-fields.ts';
import { completeReportTime } from './dates.ts';

/** What every message of type 43 has. */
export const DCR_HEADER = {
  messageType: uint(8, 6, 'MT'),
  reportClass: uint(14, 3, 'Rc'),
  category: uint(17, 4, 'Dc'),
  reportTime: named('At', group(21, { month: uint(0, 4), day: uint(4, 5), hour: uint(9, 5), minute: uint(14, 6) })),
  informationType: uint(41, 2, 'It'),
  version: uint(214, 6, 'Vn'),
};
export type DcrHeader = ValuesOf<typeof DCR_HEADER>;

export const REPORT_CLASS = { top: 1, priority: 2, regular: 3, drill: 7 } as const;
export const INFORMATION_TYPE = { issue: 0, correction: 1, cancellation: 2 } as const;
const KNOWN_VERSION = 1;

/** The meaning of a category's message body. */
export interface BodyMeaning {
  title: Localized;
  /** Used when the report names no area. */
  grade: Grade;
  action?: Localized;
  code?: number;
  keyFigures?: Localized[];
  statements: Statement[];
  facts?: Fact[];
  notices?: Localized[];
  figures?: Figure[];
}

interface Category<Body extends Members> {
  code: number;
  usualClass: number;
  body: Body;
  areasOf(fields: ValuesOf<Body>): number[];
  explain(fields: ValuesOf<Body>, issuedAt: number | null): BodyMeaning;
}

/** Lists only the header values that are unusual. */
function headerFacts(header: DcrHeader, issuedAt: number | null): Fact[] {
  const { reportTime, reportClass, informationType, version } = header;
  const facts: Fact[] = [];
  if (issuedAt === null) {
    const raw = `${reportTime.month}/${reportTime.day} ${clockDigits(reportTime)}`;
    facts.push(fact('発表時刻', 'Report time', invalidValue(raw)));
  }
  if (informationType !== INFORMATION_TYPE.issue && informationType !== INFORMATION_TYPE.cancellation) {
    const type = INFORMATION_TYPES.get(informationType) ?? undefinedCode(informationType);
    facts.push(fact('情報形態', 'Information type', type));
  }
  if (!REPORT_CLASSES.has(reportClass)) facts.push(fact('通報区分', 'Report class', undefinedCode(reportClass)));
  if (version !== KNOWN_VERSION) facts.push(fact('未対応のバージョン', 'Unfamiliar version', sameInBoth(`${version}`)));
  return facts;
}

export function explainDcr(header: DcrHeader, issuedAt: number | null, body: BodyMeaning): Meaning {
  const { title, grade, action, code, keyFigures, statements, facts = [], notices = [], figures = [] } = body;
  return {
    title,
    cancels: header.informationType === INFORMATION_TYPE.cancellation,
    statements:
      statements.length > 0 ? statements : [{ area: null, place: null, title, grade, action, code, keyFigures }],
    facts: [...facts, ...headerFacts(header, issuedAt)],
    notices,
    figures,
  };
}

export const isDcrDrill = (header: DcrHeader): boolean => header.reportClass === REPORT_CLASS.drill;

/** One disaster category of message type 43: the common header around a body of its own. */
export function dcrCategory<Body extends Members>(category: Category<Body>) {
  type Fields = DcrHeader & ValuesOf<Body>;
  const defaults: Draft<DcrHeader> = {
    messageType: DCR,
    reportClass: category.usualClass,
    category: category.code,
    version: KNOWN_VERSION,
  };
  const spec: KindSpec<Fields> = {
    layout: group(0, { ...DCR_HEADER, ...category.body }) as KindSpec<Fields>['layout'],
    defaults: defaults as Draft<Fields>,
    isDrill: isDcrDrill,
    timeOf: (fields, receivedAt) => completeReportTime(fields.reportTime, receivedAt),
    areasOf: category.areasOf,
    explain: (fields, issuedAt) => explainDcr(fields, issuedAt, category.explain(fields, issuedAt)),
  };
  return { ...spec, code: category.code };
}
