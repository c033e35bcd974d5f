import type { Ellipse } from '../../../shared/geography.ts';
import type { Kind } from '../../../shared/report.ts';
import { mainEllipse } from './dcx/ellipses.ts';
import { type FieldsByKind, KINDS, kindOf } from './kinds.ts';
import type { Meaning } from './meaning.ts';
import { DCR, isDisasterMessage, type Message, messageType, toHex } from './message.ts';

export type Report<K extends Kind = Kind> = {
  [P in K]: {
    kind: P;
    /** The values as broadcast. */
    fields: FieldsByKind[P];
    message: Message;
    hex: string;
    /** The same for all repeats of a report, from any satellite. */
    identity: string;
    drill: boolean;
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

function decodeAs<K extends Kind>(kind: K, message: Message, receivedAt: number): Report<K> {
  const spec = KINDS[kind];
  const fields = spec.layout.read(message, 0);
  const hex = toHex(message);
  const [drill, time] = [spec.isDrill(fields), spec.timeOf(fields, receivedAt)];
  return { kind, fields, message, hex, identity: identityOf(message, hex), drill, time };
}

/** Decodes any message of type 43 or 44, whatever its content. Null for other L1S traffic. */
export const decode = (message: Message, receivedAt: number): Report | null =>
  isDisasterMessage(message) ? decodeAs(kindOf(message), message, receivedAt) : null;

/** The area codes in message order. */
export const areasOf = <K extends Kind>(report: Report<K>): number[] => KINDS[report.kind].areasOf(report.fields);

export const explain = <K extends Kind>(report: Report<K>): Meaning =>
  KINDS[report.kind].explain(report.fields, report.time);

export function ellipseOf({ kind, fields }: Report): Ellipse | null {
  const camf = kind === 'unknown' ? fields.dcx : fields;
  return camf && 'ellipse' in camf ? mainEllipse(camf) : null;
}
