import { z } from 'zod';
import { fromHex } from '../qzss/message.ts';
import { RAW_HEADER, rawFormat } from '../recordings/raw-format.ts';
import { type LineFormat, LineReader } from './line-reader.ts';
import { CAUSES, type LogReader } from './log-entry.ts';
import { BAD_SUMMARY, entryOfItems, entryOfRecord, instantSchema, prnSchema } from './summary.ts';
import { exportLayout } from './table-layout.ts';
import { TableReader } from './table-reader.ts';

const JSON_RECORD = /^[^\w#{]*\{.*"hex"\s*:/;
const COLLECTION = /^[^\w#{]*\{\s*"type"\s*:\s*"FeatureCollection"/;
const BRACKETS_ONLY = /^[\]},\s]*$/;
const CAP_NAMESPACE = 'urn:oasis:names:tc:emergency:cap:';
const CAP_NAME = '<valueName>qzss-monitor</valueName>';
const CAP_VALUE = /^\s*<value>\s*(\w+)( [^<]*)<\/value>/;

const recordSchema = z.looseObject({ hex: z.string() });
const featureSchema = z.object({ properties: recordSchema });
const receptionSchema = z.object({ prn: prnSchema, receivedAt: instantSchema.nullish() });

function parsed(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** NDJSON, the lines of `decode --json`, and GeoJSON with one feature a line. */
function jsonFormat(): LineFormat {
  let lastFeature = '';
  return (text) => {
    if (BRACKETS_ONLY.test(text) || (COLLECTION.test(text) && !text.includes('"hex"'))) return [];
    const value = parsed(text.replace(/^,|,$/g, ''));
    if (value === undefined) return 'not a whole JSON object';
    const feature = featureSchema.safeParse(value).data?.properties;
    const record = feature ?? recordSchema.safeParse(value).data;
    if (!record) return 'no "hex" in the object; GeoJSON must have one feature a line';
    // The features of one report stand together.
    const key = feature ? `${record.hex}/${record.firstAt}` : '';
    if (feature && key === lastFeature) return [];
    lastFeature = key;
    const message = fromHex(record.hex);
    if (!message) return CAUSES.crc;
    if ('firstAt' in record) {
      const entry = entryOfRecord(message, record);
      return entry ? [entry] : BAD_SUMMARY;
    }
    const { data } = receptionSchema.safeParse(record);
    return data ? [{ type: 'message', message, prn: data.prn, at: data.receivedAt ?? null }] : BAD_SUMMARY;
  };
}

/** Only our own parameter is read. Text in other elements has its `<` escaped, so it cannot pose as one. */
function capFormat(): LineFormat {
  let awaitsValue = false;
  return (text) => {
    const values = ((awaitsValue ? CAP_NAME : '') + text).split(CAP_NAME).slice(1);
    // An editor may have put the value on a line of its own.
    awaitsValue = values.at(-1) === '';
    if (awaitsValue) values.pop();
    const entries = [];
    for (const value of values) {
      const [, hex, items = ''] = CAP_VALUE.exec(value) ?? [];
      const message = fromHex(hex ?? '');
      if (!message) return hex ? CAUSES.crc : CAUSES.damaged;
      const entry = entryOfItems(message, items);
      if (!entry) return BAD_SUMMARY;
      entries.push(entry);
    }
    return entries;
  };
}

/** The reader of the export or raw recording that this line gives away, if it does. */
export function ownFormatReader(text: string, line: number): LogReader | null {
  if (text.includes(RAW_HEADER)) return new LineReader(rawFormat());
  if (JSON_RECORD.test(text) || COLLECTION.test(text)) return new LineReader(jsonFormat());
  if (text.includes(CAP_NAMESPACE)) return new LineReader(capFormat());
  const layout = exportLayout(text, line);
  return layout && new TableReader(layout);
}
