import { stringify } from 'csv-stringify/sync';
import { isoUtc, jstStamp } from '../../../shared/time.ts';
import { toSentence } from '../../input/formats/writers.ts';
import { historyRecord, receptionsText, type Writer } from './records.ts';

// The export formats that write report by report: text, NDJSON, CSV and NMEA.

export const writeText: Writer = function* (reports, formatter) {
  for (const { report, firstAt, lastAt, count, satellites } of reports) {
    const from = satellites.length > 0 ? `  PRN ${satellites.join(', ')}` : '';
    yield `${jstStamp(firstAt)} – ${jstStamp(lastAt)} JST  ×${count}${from}\n${formatter.text(report)}\n\n`;
  }
};

export const writeNdjson: Writer = function* (reports, formatter) {
  for (const stored of reports) yield `${JSON.stringify(historyRecord(stored, formatter))}\n`;
};

const CSV_COLUMNS = [
  'firstAt',
  'lastAt',
  'count',
  'satellites',
  'kind',
  'drill',
  'time',
  'areas',
  'text',
  'hex',
  'receptions',
];

export const writeCsv: Writer = function* (reports, formatter) {
  // Without the byte-order mark, Japanese Excel reads UTF-8 as Shift_JIS.
  yield stringify([CSV_COLUMNS], { bom: true, record_delimiter: 'windows' });
  for (const stored of reports) {
    yield stringify([{ ...historyRecord(stored, formatter), receptions: receptionsText(stored) }], {
      columns: CSV_COLUMNS,
      record_delimiter: 'windows',
      quoted_match: /[\r\n]/,
      escape_formulas: true,
      cast: { boolean: String, object: (list) => Object.values(list).join(' ') },
    });
  }
};

/** Writes a sentence for each satellite's first and last reception. The times in between are not stored. */
export const writeNmea: Writer = function* (reports) {
  for (const { report, receptions } of reports) {
    const heard = receptions.flatMap(({ prn, firstAt, lastAt }) =>
      [...new Set([firstAt, lastAt])].map((at) => ({ prn, at })),
    );
    for (const { prn, at } of heard.sort((a, b) => a.at - b.at))
      yield `${isoUtc(at)} ${toSentence(report.message, prn)}\r\n`;
  }
};
