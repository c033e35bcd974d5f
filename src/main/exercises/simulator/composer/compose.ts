import {
  COMPOSABLE_KINDS,
  type ComposableKind,
  type Composed,
  type ComposerReplies,
  type Draft,
} from '../../../../shared/composer-api.ts';
import { DEFAULT_SETTINGS } from '../../../../shared/default-settings.ts';
import { localized } from '../../../../shared/language.ts';
import { KIND_NAMES } from '../../../../shared/report.ts';
import { policyOf } from '../../../core/alerts/alert-session.ts';
import { reportView } from '../../../core/alerts/preview.ts';
import { NANKAI_PAGE_BYTES } from '../../../core/qzss/dcr/nankai.ts';
import { additionalEllipse } from '../../../core/qzss/dcx/ellipses.ts';
import { decode, ellipseOf, type Report } from '../../../core/qzss/decode.ts';
import { encode, framed } from '../../../core/qzss/encode.ts';
import { fromHex, type Message } from '../../../core/qzss/message.ts';
import { nankaiPagesOf } from '../../../core/qzss/nankai-text.ts';
import { ReportFormatter } from '../../../core/qzss/report-formatter.ts';
import { inspect } from '../../../input/formats/inspect-text.ts';
import { toSentence } from '../../../input/formats/writers.ts';
import { examplesAt } from './examples.ts';
import { shapesOf, TEXT_NAME } from './field-tree.ts';
import { FieldError, membersToCodes, membersToForm, throwFieldError } from './values.ts';

type Composable = Report<ComposableKind>;

const MAX_PAGES = 63;
const SHOWN_PRN = 184;

const isComposable = (report: Report | null): report is Composable =>
  COMPOSABLE_KINDS.some((kind) => kind === report?.kind);

function pagesOf(text: unknown): number[][] {
  const most = MAX_PAGES * NANKAI_PAGE_BYTES;
  if (typeof text === 'string' && text !== '' && Buffer.byteLength(text) <= most) return nankaiPagesOf(text);
  return throwFieldError([{ key: 'text', name: TEXT_NAME }], {
    ja: `UTF-8 で 1 から ${most} バイトの文章`,
    en: `from 1 to ${most} bytes of UTF-8`,
  });
}

function messagesOf({ kind, values: { text, ...values } }: Draft, now: number): Message[] {
  const issuedAt = typeof values.reportTime === 'number' ? values.reportTime : now;
  const codes = membersToCodes(shapesOf(kind), values, { now, issuedAt, hazard: Number(values.hazard) });
  if (kind !== 'nankai') return [encode(kind, codes)];
  return pagesOf(text).map((bytes, turn, { length }) =>
    encode(kind, { ...codes, text: bytes, page: turn + 1, pageCount: length }, { turn }),
  );
}

function reportsOf(draft: Draft, now: number): Composable[] {
  return messagesOf(draft, now).map((message) => {
    const report = decode(message, now);
    if (isComposable(report) && report.kind === draft.kind) return report;
    const { ja, en } = KIND_NAMES[report?.kind ?? 'unknown'];
    throw new FieldError(draft.kind === 'overseas' ? 'country' : 'provider', {
      ja: `国・地域と発信機関：この値では「${ja}」になります。`,
      en: `Country and provider: these make it another kind (${en}).`,
    });
  });
}

/** Throws a FieldError that names the invalid field. */
export function compose(draft: Draft, now: number): Composed {
  const reports = reportsOf(draft, now);
  const [first] = reports as [Composable];
  return {
    messages: reports.map(({ hex, message }) => ({ hex, sentence: toSentence(message, SHOWN_PRN) })),
    wording: localized((language) => {
      const formatter = new ReportFormatter(language);
      return reports.map((report) => formatter.text(report)).at(-1) ?? '';
    }),
    preview: reportView(first, {
      at: first.time ?? now,
      policy: policyOf({ settings: DEFAULT_SETTINGS }),
      origin: 'simulation',
      pages: reports,
    }),
    ellipses: {
      ellipse: ellipseOf(first),
      additionalEllipse: 'additionalEllipse' in first.fields ? additionalEllipse(first.fields.additionalEllipse) : null,
    },
  };
}

function draftOf(report: Composable, now: number): Draft {
  const { kind, fields } = report;
  const context = { now, issuedAt: report.time ?? now, hazard: 'hazard' in fields ? fields.hazard : 0 };
  const values = membersToForm(shapesOf(kind), fields, context);
  if (report.kind === 'nankai') {
    // A page may begin or end in the middle of a character.
    values.text = Buffer.from(report.fields.text).toString().replaceAll('\0', '').replaceAll('\uFFFD', '');
  }
  return { kind, values };
}

/** An example draft for the kind. It is encoded and decoded again, to fill in the fields that it leaves out. */
export function exampleOf(kind: ComposableKind, now: number): Draft {
  const values = examplesAt(now)[kind];
  const [report] = reportsOf({ kind, values }, now) as [Composable];
  const draft = draftOf(report, now);
  return values.text ? { kind, values: { ...draft.values, text: values.text } } : draft;
}

function roundTrips(draft: Draft, message: Message, now: number): boolean {
  try {
    return messagesOf(draft, now).every((made) => Buffer.from(framed(made)).equals(framed(message)));
  } catch (failure) {
    if (failure instanceof FieldError) return false;
    throw failure;
  }
}

export function load(text: string, now: number): ComposerReplies['composerLoad'] {
  const inspection = inspect(text, now);
  const message = inspection && fromHex(inspection.hex);
  const report = message && decode(message, now);
  if (isComposable(report)) {
    const draft = draftOf(report, now);
    return { ...draft, exact: roundTrips(draft, report.message, now) };
  }
  if (report) {
    const { ja, en } = KIND_NAMES[report.kind];
    throw new FieldError(null, { ja: `「${ja}」は編集できません。`, en: `${en}: there is no form for it.` });
  }
  throw new FieldError(
    null,
    inspection?.problems[0] ?? {
      ja: 'メッセージが見つかりません。$QZQSM センテンスか 63 桁の 16 進数を貼り付けてください。',
      en: 'No message found. Paste a $QZQSM sentence or 63 hex digits.',
    },
  );
}
