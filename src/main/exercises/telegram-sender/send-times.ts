import { CsvError, parse } from 'csv-parse/sync';
import { DAY, HOUR, MINUTE, SECOND } from '../../../shared/time.ts';
import { InputError, messageOf } from '../../base/errors.ts';
import { readTime } from '../../input/formats/parse-time.ts';

const RESOLUTION = 100;
/** An earthquake longer than this indicates a mistyped time. */
const MAX_DURATION = HOUR;
const FORMAT_HINT = {
  ja: '2016/04/14 21:26:38.0 の形で書いてください。Excel では列の表示形式を yyyy/mm/dd hh:mm:ss.0 にします。',
  en: 'Write it as 2016/04/14 21:26:38.0; in Excel, give the column the format yyyy/mm/dd hh:mm:ss.0.',
};
const CLOCK = /(?:午[前後] ?)?\d\d?[:時]\d\d?[:分]\d\d.*/;

/** `period` is set if the time format wraps around every hour or day. */
interface Reading {
  time: number;
  period?: number;
}

function readCell(cell: string): Reading | null {
  const decimal = cell.replace(',', '.');
  // Excel shows a time with tenths as mm:ss.0, and saves what it shows.
  const [, minutes, seconds] = /^([0-5]?\d):([0-5]\d\.\d+)$/.exec(decimal) ?? [];
  if (seconds) return { time: Number(minutes) * MINUTE + Number(seconds) * SECOND, period: HOUR };
  // Excel's day number. With fewer than six decimals it has lost the tenths of a second.
  if (/^\d{5}\.\d{6,}$/.test(decimal)) return { time: Number(decimal) * DAY };
  const clock = CLOCK.exec(cell)?.[0];
  if (!clock) return null;
  const time = readTime(cell);
  if (typeof time === 'number') return { time };
  // Only the intervals matter, so a missing or ambiguous date is harmless.
  const ofDay = time === 'ambiguous' || clock === cell ? readTime(`2000/01/01 ${clock}`) : null;
  return typeof ofDay === 'number' ? { time: ofDay, period: DAY } : null;
}

function rowsOf(text: string): { line: number; cells: string[] }[] {
  const plain = text.normalize('NFKC').replace(/\r\n?/g, '\n');
  // Detect the delimiter from the character next to a report number, in the first or last column.
  const delimiterMatch =
    /^[\t ,;"']{0,20}?\d+(?:\.0+)?[ "']*([,;\t|])/m.exec(plain) ?? /([,;\t|])[ "']*\d+["']?$/m.exec(plain);
  const delimiter = delimiterMatch?.[1] ?? ',';
  const rows: ReturnType<typeof rowsOf> = [];
  try {
    parse(plain, {
      delimiter,
      relax_column_count: true,
      relax_quotes: true,
      on_record(record: string[], { lines }) {
        const cells = record
          .map((cell) => cell.replace(/^[\s"']+|["']\s*$|\p{Cf}|\p{Cc}/gu, '').trim())
          .filter(Boolean);
        rows.push({ line: lines, cells });
        return null;
      },
    });
  } catch (error) {
    const line = error instanceof CsvError ? `（${error.lines} 行目）` : '';
    throw new InputError({ ja: `CSV として読めません${line}。`, en: messageOf(error) });
  }
  return rows;
}

/** Maps each report number to its send time, in ms after the first report. */
export function readSendTimes(text: string): Map<number, number> {
  const rows = new Map<number, Reading & { line: number }>();
  for (const { line, cells } of rowsOf(text)) {
    const isSwapped = readCell(cells[0] ?? '') !== null && !cells[0]?.startsWith('#');
    const [first = '', cell = ''] = isSwapped ? [cells[1], cells[0]] : cells;
    const isNumbered = /^\d{1,15}(?:\.0+)?$/.test(first);
    // Titles, headers, comments and empty rows.
    if (!isNumbered && (first.startsWith('#') || !readCell(cell))) continue;
    if (!isNumbered)
      throw new InputError({
        ja: `${line} 行目の「${first.slice(0, 40)}」は報番号ではありません。`,
        en: `line ${line}: "${first.slice(0, 40)}" is not a report number.`,
      });
    const reading = readCell(cell);
    if (!reading)
      throw new InputError({
        ja: `${line} 行目の「${cell.slice(0, 40)}」は秒までの時刻ではありません。${FORMAT_HINT.ja}`,
        en: `line ${line}: "${cell.slice(0, 40)}" is not a time with seconds. ${FORMAT_HINT.en}`,
      });
    if (rows.has(Number(first)))
      throw new InputError({
        ja: `${line} 行目: 第 ${first} 報の時刻が重複しています。`,
        en: `line ${line}: report ${first} has a time already.`,
      });
    rows.set(Number(first), { ...reading, line });
  }
  const ordered = [...rows].sort(([a], [b]) => a - b);
  const start = ordered[0]?.[1];
  if (!start)
    throw new InputError({
      ja: '「1, 2016/04/14 21:26:38.0」のような行がありません。',
      en: 'it has no row such as "1, 2016/04/14 21:26:38.0".',
    });
  let last = 0;
  return new Map(
    ordered.map(([number, { time, period = 0, line }]) => {
      const apart = time - start.time;
      const offset = Math.round((apart < -period / 2 ? apart + period : apart) / RESOLUTION) * RESOLUTION;
      if (Math.abs(offset) > MAX_DURATION) {
        throw new InputError({
          ja: `${line} 行目: 第 ${number} 報が最初の報から 1 時間以上離れています。${FORMAT_HINT.ja}`,
          en: `line ${line}: report ${number} is over an hour from the first. ${FORMAT_HINT.en}`,
        });
      }
      if (offset < last)
        throw new InputError({
          ja: `${line} 行目: 第 ${number} 報が前の報より早い時刻です。`,
          en: `line ${line}: report ${number} is earlier than the one before it.`,
        });
      last = offset;
      return [number, offset];
    }),
  );
}
