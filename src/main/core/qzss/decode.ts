import type { Ellipse } from '../../../shared/geography.ts';
import type { Kind } from '../../../shared/report.ts';
import { mainEllipse } from './dcx/ellipses.ts';
import { type FieldsByKind, KINDS, kindOf } from './kinds.ts';
import type { Meaning } from './meaning.ts';
import { DCR, isDisasterMessage, type Message, messageType, toHex } from './message.ts';
import { RepeatCache } from './repeat-cache.ts';

/** What a message says, which is the same whenever it is received. */
export type Content<K extends Kind = Kind> = {
  [P in K]: {
    kind: P;
    /** The values as broadcast. */
    fields: FieldsByKind[P];
    message: Message;
    hex: string;
    /** The same for all repeats of a report, from any satellite. */
    identity: string;
    drill: boolean;
  };
}[K];

export type Report<K extends Kind = Kind> = {
  [P in K]: Content<P> & {
    /** The report time of type 43 or the onset of type 44, completed by the time of reception. */
    time: number | null;
  };
}[K];

/**
 * Repeats differ in preamble, reserved bits and CRC, and for type 44 in the satellite designation.
 * What is left is bits 8-219 of type 43, and the type with bits 24-219 of type 44.
 */
function identityOf(message: Message, hex: string): string {
  return messageType(message) === DCR ? hex.slice(2, 55) : `B000${hex.slice(6, 55)}`;
}

function contentAs<K extends Kind>(kind: K, message: Message, hex: string, known?: Content<K>): Content<K> {
  const spec = KINDS[kind];
  const fields = known?.fields ?? spec.layout.read(message, 0);
  const identity = known?.identity ?? identityOf(message, hex);
  return { kind, fields, message, hex, identity, drill: known?.drill ?? spec.isDrill(fields) };
}

export const timeOf = <K extends Kind>({ kind, fields }: Content<K>, receivedAt: number): number | null =>
  KINDS[kind].timeOf(fields, receivedAt);

export function receivedAt<K extends Kind>(content: Content<K>, at: number): Report<K> {
  const { kind, fields, message, hex, identity, drill } = content;
  return { kind, fields, message, hex, identity, drill, time: timeOf(content, at) } as Report<K>;
}

/** Decodes any message of type 43 or 44, whatever its content. Null for other L1S traffic. */
export const decode = (message: Message, at: number): Report | null =>
  isDisasterMessage(message) ? receivedAt(contentAs(kindOf(message), message, toHex(message)), at) : null;

/** Reads the messages of a log. Nearly all are repeats, which share the fields of the first: that halves the time. */
export class ContentReader {
  readonly #known = new RepeatCache<Content>();

  /** Null for other L1S traffic. */
  read(message: Message): Content | null {
    if (!isDisasterMessage(message)) return null;
    const hex = toHex(message);
    const first = this.#known.getOrMake(message, () => contentAs(kindOf(message), message, hex));
    return first.message === message ? first : contentAs(first.kind, message, hex, first);
  }
}

/** The area codes in message order. */
export const areasOf = <K extends Kind>(report: Report<K>): number[] => KINDS[report.kind].areasOf(report.fields);

export const explain = <K extends Kind>(report: Report<K>): Meaning =>
  KINDS[report.kind].explain(report.fields, report.time);

export function ellipseOf({ kind, fields }: Report): Ellipse | null {
  const camf = kind === 'unknown' ? fields.dcx : fields;
  return camf && 'ellipse' in camf ? mainEllipse(camf) : null;
}
