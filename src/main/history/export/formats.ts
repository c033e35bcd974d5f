import type { ExportFormat } from '../../../shared/history-api.ts';
import { writeCap } from './cap.ts';
import { writeGeoJson } from './geojson.ts';
import type { Writer } from './records.ts';
import { writeCsv, writeNdjson, writeNmea } from './text-formats.ts';

export const FORMATS: Readonly<Record<ExportFormat, { write: Writer; ending: string }>> = {
  csv: { write: writeCsv, ending: 'csv' },
  ndjson: { write: writeNdjson, ending: 'ndjson' },
  nmea: { write: writeNmea, ending: 'nmea' },
  geojson: { write: writeGeoJson, ending: 'geojson' },
  cap: { write: writeCap, ending: 'cap.xml' },
};

/** Reads from a writer until it has at least `length` characters or the writer ends. */
export function takePiece(pieces: Iterator<string>, length: number): { text: string; done: boolean } {
  let text = '';
  while (text.length < length) {
    const next = pieces.next();
    if (next.done) return { text, done: true };
    text += next.value;
  }
  return { text, done: false };
}
