import { decodeText } from '../../../base/text-encoding.ts';
import { fromHex, type Message } from '../../../core/qzss/message.ts';
import type { Stamp } from '../../formats/parse-time.ts';
import { l1sPrn } from '../../formats/satellite-ids.ts';
import { readLine } from '../../formats/text-line.ts';
import { entryOfRecord } from './exported-records.ts';
import { type JsonPiece, JsonSplitter, NOT_AN_OBJECT, NOT_WHOLE } from './json-splitter.ts';
import { entriesAt, type LineResult } from './line-reader.ts';
import { CAUSES, type LogEntry, stampedEntry, type TextReader } from './log-entry.ts';
import { mayHoldMessage } from './table-layout.ts';
import { findTimeColumns, plainName, stampIn, type TimeColumns } from './time-columns.ts';

type JsonObject = Record<string, unknown>;
type Value = [key: string, text: string];

const OBJECT_START = /^[^\w#{]*\{\s*"/;
const KEY_START = /^\s*"[^"]*"\s*:/;
const OWN_KEY = /"hex"\s*:|"type"\s*:\s*"FeatureCollection"/;
const JSON_LINE = /^(?:\xef\xbb\xbf)?\s*(?:[{}\]]|,\s*\{|\[\s*(?:[{\]]|$))/;
/** No byte of a character of several bytes is below 0x30, so text can be cut after such a byte. */
const UNFINISHED = /[0-\xff]{0,4096}$/;
const SEVERAL_TIMES = {
  ja: '時刻が複数あります。受信時刻のキーを「timestamp」としてください',
  en: 'it has several times; name the reception time "timestamp"',
};

/** Whether a line shows that a log is JSON. */
export const opensJson = (line: string): boolean =>
  (OBJECT_START.test(line) || KEY_START.test(line)) && (OWN_KEY.test(line) || mayHoldMessage(line));

const isObject = (value: unknown): value is JsonObject =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

const withInner = (object: JsonObject): JsonObject[] => [
  object,
  ...Object.values(object).filter(isObject).flatMap(withInner),
];

/** The record's own values, then those of the objects in it. */
function valuesOf(record: JsonObject): Value[] {
  return withInner(record)
    .flatMap((object) => Object.entries(object))
    .filter(([, value]) => value === null || typeof value !== 'object')
    .map(([key, value]) => [key, String(value ?? '').trim()]);
}

/** Reads JSON objects that each hold a message: our own exports and `decode --json`, and other programs' logs. */
export class JsonReader implements TextReader {
  readonly #splitter: JsonSplitter;
  #unfinished = '';
  #lastFeature = '';
  #layout: { keys: string; times: TimeColumns | number; prn: number } | null = null;

  constructor(linesAbove: number) {
    this.#splitter = new JsonSplitter(linesAbove);
  }

  claims(line: string): boolean {
    return JSON_LINE.test(line) || (this.#splitter.isInRecord && /^[\s"]/.test(line));
  }

  push(text: string): LogEntry[] {
    // Decoded first, because the second byte of a Shift_JIS character can be a backslash or a bracket.
    const whole = this.#unfinished + text;
    const end = /[\r\n]$/.test(whole)
      ? whole.length
      : whole.length - (UNFINISHED.exec(whole.slice(-4096))?.[0].length ?? 0);
    this.#unfinished = whole.slice(end);
    return this.#read(this.#splitter.push(decodeText(whole.slice(0, end))));
  }

  end(): LogEntry[] {
    return this.#read([...this.#splitter.push(decodeText(this.#unfinished)), ...this.#splitter.end()]);
  }

  #read(pieces: JsonPiece[]): LogEntry[] {
    return pieces.flatMap((piece) =>
      entriesAt(piece.line, 'text' in piece ? this.#parse(piece.text) : [piece.problem]),
    );
  }

  #parse(text: string): LineResult[] {
    let record: JsonObject;
    try {
      record = JSON.parse(text);
    } catch {
      return [NOT_WHOLE];
    }
    if (record.type !== 'Feature' || !isObject(record.properties)) return this.#readRecord(record);
    // The features of one report are adjacent, so only the first is read.
    const key = `${JSON.stringify([record.properties.hex, record.properties.firstAt])}`;
    if (key === this.#lastFeature) return [];
    this.#lastFeature = key;
    return this.#readRecord(record.properties);
  }

  #readRecord(record: JsonObject): LineResult[] {
    const own = typeof record.hex === 'string' && 'firstAt' in record ? fromHex(record.hex.trim()) : null;
    const exported = own && entryOfRecord(own, record);
    if (exported) return [exported];

    // In our own records, `time` is the report's and `fields` are its content.
    const values = valuesOf('fields' in record ? { ...record, time: {}, fields: {} } : record);
    const texts = values.filter(([key, text]) => key === 'hex' || mayHoldMessage(text) || text.startsWith('$'));
    const readings = texts.map(([, text]) => readLine(Buffer.from(text).toString('latin1')));
    const frames = readings.flatMap((reading) => reading.frames);
    const messages = frames.filter((frame) => frame.type === 'message');
    const frame = messages.find(({ prn }) => prn !== null) ?? messages[0];
    if (!frame) {
      if (frames.length > 0) return [];
      const inner = Object.values(record).filter(Array.isArray).flat().filter(isObject);
      if (texts.length === 0 && inner.length > 0) return inner.flatMap((each) => this.#readRecord(each));
      return [readings[0]?.fault ? CAUSES[readings[0].fault.cause] : NOT_AN_OBJECT];
    }

    const { times, prn } = this.#layoutOf(values, frame.message);
    const found = typeof times === 'number' ? null : stampIn(times, (index) => values[index]?.[1] ?? '');
    const stamp: Stamp | null = found === 'invalid' ? null : found;
    const satellite = l1sPrn(Number(values[prn]?.[1])) ?? frame.prn;
    // A time that was estimated before still tells the day.
    const entry = stampedEntry(
      frame.message,
      satellite,
      stamp && record.timeAssumed === true ? { ...stamp, form: 'date' } : stamp,
    );
    if (own) return [CAUSES['bad-summary'], entry];
    if (typeof times === 'number') return [{ type: 'note', text: SEVERAL_TIMES }, entry];
    if (stamp && stamp.readings.length > 1) return [CAUSES['ambiguous-time'], entry];
    if (found === 'invalid') return [CAUSES['bad-time'], entry];
    return [stamp ? entry : { ...(frame.stamp && { stamp: frame.stamp }), ...entry, at: frame.stampedAt }];
  }

  #layoutOf(values: Value[], message: Message) {
    const keys = values.map(([key]) => key).join();
    if (this.#layout?.keys !== keys) {
      const names = values.map(([key]) => plainName(key));
      const texts = values.map(([, text]) => text);
      const prn = names.findIndex((name) => /^(?:satellite)?prn$/.test(name));
      this.#layout = { keys, times: findTimeColumns(names, texts, message), prn };
    }
    return this.#layout;
  }
}
