// The public API, which other programs import as "qzss-monitor". Add to it, but never change what is released.
import type { Ellipse } from '../shared/geography.ts';
import { LANGUAGES, type Language } from '../shared/language.ts';
import type { Kind } from '../shared/report.ts';
import { isoUtc } from '../shared/time.ts';
import { areasOf, decode as decodeMessage, ellipseOf } from './core/qzss/decode.ts';
import { encode as encodeFields } from './core/qzss/encode.ts';
import { type FieldsByKind, KINDS } from './core/qzss/kinds.ts';
import type { Draft } from './core/qzss/layout.ts';
import { BARE_HEX, checkedMessage, fromHex, MESSAGE_BYTES, type Message } from './core/qzss/message.ts';
import { ReportFormatter } from './core/qzss/report-formatter.ts';
import { qzqsmFramer } from './input/formats/framers/qzqsm.ts';
import { l1sPrn } from './input/formats/satellite-ids.ts';
import { toSentence as writeSentence } from './input/formats/writers.ts';

export type { Ellipse, Kind, Language, Message };

/** The values of one kind of report, as broadcast. */
export type Fields<K extends Kind> = FieldsByKind[K];

/** Plain data, which survives JSON. Testing `kind` narrows `fields`. */
export type Report<K extends Kind = Kind> = {
  [P in K]: {
    kind: P;
    /** 63 upper-case hex digits, as in `$QZQSM`. */
    hex: string;
    /** The same for all repeats of a report, from any satellite. Only for comparing. */
    identity: string;
    /** A drill or a test, never to be treated as real. */
    drill: boolean;
    /** The report time of type 43 or the onset of type 44, in ISO form and UTC. */
    time: string | null;
    /** The area codes in message order. */
    areas: number[];
    ellipse?: Ellipse;
    fields: Fields<P>;
  };
}[K];

export interface Reception {
  message: Message;
  /** The satellite, where the text names a known one. */
  prn: number | null;
}

const DAMAGED = 'The message is damaged: its CRC does not match.';

function intact(bytes: Message): Message {
  if (!(bytes instanceof Uint8Array) || bytes.length !== MESSAGE_BYTES) {
    throw new TypeError(`A message is a Uint8Array of ${MESSAGE_BYTES} bytes.`);
  }
  const message = checkedMessage(bytes);
  if (!message) throw new RangeError(DAMAGED);
  return message;
}

/** Reads a line that ends in a `$QZQSM` sentence, or 63 or 64 hex digits. Throws on anything else, or a bad CRC. */
export function parse(text: string): Reception {
  if (typeof text !== 'string') throw new TypeError('The text to parse must be a string.');
  const line = text.trim();
  if (BARE_HEX.test(line)) {
    const message = fromHex(line);
    if (!message) throw new RangeError(DAMAGED);
    return { message, prn: null };
  }
  const found = qzqsmFramer(line);
  if (typeof found === 'string') throw new RangeError(DAMAGED);
  const frame = found?.frames[0];
  if (frame?.type !== 'message') throw new SyntaxError('This is neither a $QZQSM sentence nor 63 or 64 hex digits.');
  return { message: frame.message, prn: frame.prn };
}

/** Null for the positioning traffic that shares L1S. The broadcast has no year, so `receivedAt` completes its dates. */
export function decode(message: Message, receivedAt: Date): Report | null {
  if (!(receivedAt instanceof Date) || Number.isNaN(receivedAt.getTime())) {
    throw new TypeError('The time of reception must be a valid Date.');
  }
  const report = decodeMessage(intact(message), receivedAt.getTime());
  if (!report) return null;
  const { kind, hex, identity, drill, fields } = report;
  const time = report.time === null ? null : isoUtc(report.time);
  const ellipse = ellipseOf(report);
  return { kind, hex, identity, drill, time, areas: areasOf(report), ...(ellipse && { ellipse }), fields } as Report;
}

/** A function that words reports as plain text. Keep one for a stream: it joins the pages of a Nankai Trough text. */
export function createNarrator(language: Language): (report: Report) => string {
  if (!LANGUAGES.includes(language)) throw new RangeError(`The language must be ${LANGUAGES.join(' or ')}.`);
  const formatter = new ReportFormatter(language);
  return ({ hex, time }) => {
    const report = decodeMessage(parse(hex).message, 0);
    if (!report) throw new RangeError('The message is no disaster report.');
    // Reuse the time worked out on reception: the wording needs nothing else from that moment.
    return formatter.text(Object.assign(report, { time: time === null ? null : Date.parse(time) }));
  };
}

/** Fields that are left out are zero, or the usual value of the kind. Throws a RangeError for a value that does not fit. */
export function encode<K extends Kind>(kind: K, fields: Draft<Fields<K>>): Message {
  if (!Object.hasOwn(KINDS, kind)) throw new RangeError(`There is no kind of report "${kind}".`);
  return encodeFields(kind, fields);
}

/** A `$QZQSM` sentence without a line end. With no `prn`, the satellite id is 00. */
export function toSentence(message: Message, prn: number | null = null): string {
  if (prn !== null && (!Number.isInteger(prn) || l1sPrn(prn) === null)) {
    throw new RangeError(`${prn} is not the PRN of a satellite that sends L1S.`);
  }
  return writeSentence(intact(message), prn);
}
