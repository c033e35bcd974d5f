import { z } from 'zod';
import { InputError } from '../../../base/errors.ts';
import { fromHex } from '../../../core/qzss/message.ts';
import { BAD_SUMMARY, entryOfItems, entryOfRecord, instantSchema, prnSchema } from './exported-records.ts';
import { type LineFormat, LineReader, type LineResult } from './line-reader.ts';
import { CAUSES, type LogEntry, type LogReader } from './log-entry.ts';
import { RAW_HEADER, rawFormat } from './raw-format.ts';
import { exportLayout } from './table-layout.ts';
import { TableReader } from './table-reader.ts';

const JSON_RECORD = /^[^\w#{]*\{.*"hex"\s*:/;
const INDENTED_JSON = /^\s*"hex"\s*:/;
const COLLECTION = /^[^\w#{]*\{\s*"type"\s*:\s*"FeatureCollection"/;
const BRACKETS_ONLY = /^[[\]},\s]*$/;
const CAP_NAMESPACE = 'urn:oasis:names:tc:emergency:cap:';
const CAP_NAME = '<valueName>qzss-monitor</valueName>';
const CAP_VALUE = /^\s*<value>\s*(\w+)( [^<]*)<\/value>/;

const recordSchema = z.looseObject({ hex: z.string() });
const featureSchema = z.object({ properties: recordSchema });
const collectionSchema = z.object({ features: z.array(z.unknown()) });

function parsed(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

function readRecord(record: z.infer<typeof recordSchema>): LineResult[] {
  const message = fromHex(record.hex.trim());
  if (!message) return [CAUSES.crc];
  const summarised = 'firstAt' in record ? entryOfRecord(message, record) : undefined;
  if (summarised) return [summarised];
  const time = record.firstAt ?? record.receivedAt ?? null;
  const at = instantSchema.safeParse(time).data ?? null;
  const entry: LogEntry = { type: 'message', message, prn: prnSchema.safeParse(record.prn).data ?? null, at };
  if (summarised === null) return [BAD_SUMMARY, entry];
  return time !== null && at === null ? [CAUSES['bad-time'], entry] : [entry];
}

/** NDJSON, the lines of `decode --json`, and GeoJSON, with no record spread over several lines. */
function jsonFormat(): LineFormat {
  let lastFeature = '';

  function readValue(value: unknown): LineResult[] {
    const feature = featureSchema.safeParse(value).data?.properties;
    const record = feature ?? recordSchema.safeParse(value).data;
    if (!record) return [{ ja: 'オブジェクトに "hex" がありません', en: 'no "hex" in the object' }];
    // The features of one report are adjacent, so only the first is read.
    const key = feature ? `${record.hex}/${record.firstAt}` : '';
    if (feature && key === lastFeature) return [];
    lastFeature = key;
    return readRecord(record);
  }

  return (text) => {
    if (BRACKETS_ONLY.test(text) || (COLLECTION.test(text) && !text.includes('"hex"'))) return [];
    const value = parsed(text.replace(/^,|,$/g, ''));
    if (value === undefined) return [{ ja: '完全な JSON オブジェクトではありません', en: 'not a whole JSON object' }];
    return (collectionSchema.safeParse(value).data?.features ?? [value].flat()).flatMap(readValue);
  };
}

/** Reads only our own CAP parameter. Text in other elements has its `<` escaped, so it cannot imitate the parameter. */
function capFormat(): LineFormat {
  let awaitsValue = false;
  return (text) => {
    const values = ((awaitsValue ? CAP_NAME : '') + text).split(CAP_NAME).slice(1);
    // An editor may have put the value on a line of its own.
    awaitsValue = values.at(-1) === '';
    if (awaitsValue) values.pop();
    return values.map((value) => {
      const [, hex, items = ''] = CAP_VALUE.exec(value) ?? [];
      const message = fromHex(hex ?? '');
      if (!message) return hex ? CAUSES.crc : CAUSES.damaged;
      return entryOfItems(message, items) ?? BAD_SUMMARY;
    });
  };
}

/** A reader for one of our own exports or raw recordings, if this line identifies one. */
export function ownFormatReader(text: string, line: number): LogReader | null {
  if (text.includes(RAW_HEADER)) return new LineReader(rawFormat());
  if (JSON_RECORD.test(text) || COLLECTION.test(text)) return new LineReader(jsonFormat());
  if (INDENTED_JSON.test(text))
    throw new InputError({
      ja: `${line} 行目は字下げされた JSON の一部です。jq -c のように 1 行 1 レコードで保存してください。`,
      en: `Line ${line} is part of indented JSON. Save it with one record a line, as jq -c does.`,
    });
  if (text.includes(CAP_NAMESPACE)) return new LineReader(capFormat());
  const layout = exportLayout(text, line);
  return layout && new TableReader(layout);
}
