import { z } from 'zod';
import { joined, type Localized, localized } from '../../../../shared/language.ts';
import { type AlertKind, isDcrKind } from '../../../../shared/report.ts';
import { allZero, writeBits } from '../../../core/qzss/bits.ts';
import { REPORT_CLASS } from '../../../core/qzss/dcr/category.ts';
import { reportTimeOf } from '../../../core/qzss/dcr/dates.ts';
import { instructionsOf } from '../../../core/qzss/dcx/alert.ts';
import { additionalEllipseCodes, mainEllipseCodes } from '../../../core/qzss/dcx/ellipses.ts';
import { onsetOf } from '../../../core/qzss/dcx/onset.ts';
import { areasOf, explain, type Report } from '../../../core/qzss/decode.ts';
import { encode, framed } from '../../../core/qzss/encode.ts';
import { KINDS, kindOf } from '../../../core/qzss/kinds.ts';
import { EncodeError, type Span } from '../../../core/qzss/layout.ts';
import type { Message } from '../../../core/qzss/message.ts';
import { PREFECTURES } from '../../../core/qzss/tables/index.ts';
import { cancelledTitle } from '../../../core/qzss/text.ts';
import { type Path, PlanFault } from './format.ts';
import type { Subject } from './plan.ts';

export type Fields = Readonly<Record<string, unknown>>;

const TIME_GROUPS = ['onset', 'reportTime', 'origin', 'activity', 'validAt', 'arrival'];
export const ELLIPSE_CODES = new Map([
  ['ellipse', mainEllipseCodes],
  ['additionalEllipse', additionalEllipseCodes],
]);
const ELLIPSE = z.strictObject({
  lat: z.number().min(-90).max(90),
  lon: z.number().min(-180).max(180),
  semiMajorKm: z.number().positive().max(2500),
  semiMinorKm: z.number().positive().max(2500),
  azimuthDeg: z.number().default(0),
});

export const spansOf = (message: Message): Span[] => KINDS[kindOf(message)].layout.spans(message, 0);
export const timeGroupOf = ({ path }: Span): string | undefined => path.find((name) => TIME_GROUPS.includes(name));
export const isGroup = (value: unknown): value is Fields =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

/** A plan's messages are tests and drills unless it says otherwise. For type 44 that is the default already. */
export function messageFrom(kind: AlertKind, fields: Fields): Message {
  const isDcr = isDcrKind(kind);
  return encode(kind, { ...(isDcr && { reportClass: REPORT_CLASS.drill }), ...fields });
}

function shapeOf(value: unknown): Localized {
  if (typeof value === 'number') return { ja: '数値', en: 'a number' };
  if (Array.isArray(value)) return { ja: 'リスト', en: 'a list' };
  return isGroup(value) ? { ja: 'オブジェクト', en: 'an object' } : { ja: '別の形の値', en: 'something else' };
}

/** The encoder trusts its caller's types, so the shape is compared with what the layout reads back. */
function checkShape(given: unknown, read: unknown, path: Path): void {
  const { ja, en } = shapeOf(read);
  if (read !== undefined && shapeOf(given).en !== en)
    throw new PlanFault(path, { ja: `${ja}を指定してください`, en: `give ${en}` });
  if (typeof given === 'number') return;
  if (Array.isArray(given)) {
    for (const [index, item] of given.entries())
      checkShape(item, (read as unknown[] | undefined)?.[0], [...path, index]);
  } else if (isGroup(given)) {
    for (const [key, item] of Object.entries(given)) {
      checkShape(item, isGroup(read) && Object.hasOwn(read, key) ? read[key] : undefined, [...path, key]);
    }
  } else
    throw new PlanFault(path, {
      ja: 'コードは引用符を付けず、数値で指定してください',
      en: 'give a code as a number, without quotation marks',
    });
}

const readBack = (kind: AlertKind, fields: Fields) => KINDS[kind].layout.read(messageFrom(kind, fields), 0) as Fields;

export function checkName(kind: AlertKind, name: string, path: Path): void {
  const names = Object.keys(readBack(kind, {}));
  if (names.includes(name)) return;
  throw new PlanFault(path, {
    ja: `${kind} に「${name}」というフィールドはありません。使えるのは ${names.join('、')} です`,
    en: `${kind} has no field "${name}". Its fields are ${names.join(', ')}`,
  });
}

/** Validates a field's value and converts it for the encoder. */
export function checkedValue(kind: AlertKind, name: string, given: unknown, path: Path): unknown {
  checkName(kind, name, path);
  const codesOf = ELLIPSE_CODES.get(name);
  const ellipse = codesOf && ELLIPSE.safeParse(given).data;
  if (codesOf && !ellipse)
    throw new PlanFault(path, {
      ja: 'lat と lon（度）、semiMajorKm、semiMinorKm を指定してください',
      en: 'give lat and lon in degrees, semiMajorKm and semiMinorKm',
    });
  const value = ellipse ? codesOf(ellipse) : given;
  checkShape(value, readBack(kind, {})[name], path);
  try {
    const read = readBack(kind, { [name]: value })[name];
    checkShape(value, read, path);
    // The encoder silently ignores numbers given in place of objects.
    if (Array.isArray(value) && Array.isArray(read) && read.length === 0 && value.some(Boolean)) {
      throw new PlanFault([...path, 0], {
        ja: 'コードを持つオブジェクトを指定してください',
        en: 'give an object with its codes',
      });
    }
  } catch (error) {
    if (error instanceof PlanFault) throw error;
    const cause =
      error instanceof EncodeError
        ? error.problem
        : { ja: 'リストで指定すべき値があります', en: 'a list is needed in it' };
    throw new PlanFault(path, cause);
  }
  return value;
}

/** Returns a copy with `at` in every time field that the plan leaves unset. */
export function withTimes(blank: Message, at: number): Message {
  const parts: Record<string, number> = { ...reportTimeOf(at), ...onsetOf(at, at) };
  const times = spansOf(blank).filter((span) => timeGroupOf(span) && !span.inEmptySlot);
  const keyOf = (span: Span) => `${timeGroupOf(span)}/${span.index}`;
  const given = new Set(times.filter(({ offset, width }) => !allZero(blank, offset, width)).map(keyOf));
  const message = Uint8Array.from(blank);
  for (const span of times) {
    if (!given.has(keyOf(span))) writeBits(message, span.offset, span.width, parts[span.path.at(-1) ?? ''] ?? 0);
  }
  return framed(message);
}

export function subjectOf(report: Report): Subject {
  const { kind, fields } = report;
  const where = areasOf(report).join();
  if ('hazard' in fields) return { what: `${fields.hazard}`, where, instruction: fields.instruction };
  return { what: kind, where, instruction: null };
}

const MAX_PLACES_NAMED = 4;
const MAX_INSTRUCTION_LENGTH = { ja: 24, en: 56 };

function placesText(places: Localized[], isNationwide: boolean): Localized[] {
  if (isNationwide) return [{ ja: '全都道府県', en: 'all prefectures' }];
  if (places.length === 0) return [];
  const { ja, en } = joined(places.slice(0, MAX_PLACES_NAMED), { ja: '、', en: '; ' });
  const more = places.length - MAX_PLACES_NAMED;
  return [more > 0 ? { ja: `${ja} ほか${more}`, en: `${en} and ${more} more` } : { ja, en }];
}

/** The title, places and start of the instruction: enough to tell patterns apart on one line. */
export function labelOf(report: Report): Localized {
  const { title, cancels, statements } = explain(report);
  const places = new Map(statements.flatMap(({ place }) => (place ? [[place.ja, place] as const] : [])));
  const isNationwide = [...PREFECTURES.values()].every(({ ja }) => places.has(ja));
  const instructions = ('instruction' in report.fields ? instructionsOf(report.fields) : []).map((text) =>
    localized((language) => {
      const [whole, longest] = [text[language], MAX_INSTRUCTION_LENGTH[language]];
      return whole.length > longest ? `${whole.slice(0, longest).trimEnd()}…` : whole;
    }),
  );
  const parts = [cancels ? cancelledTitle(title) : title, ...placesText([...places.values()], isNationwide)];
  return joined([...parts, ...instructions], { ja: ' / ', en: ' / ' });
}
