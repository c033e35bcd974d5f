import { type EarthquakeSummary, isEarthquakeFile } from '../../../shared/sender-api.ts';
import { SECOND } from '../../../shared/time.ts';
import { InputError } from '../../base/errors.ts';
import { toLatin1 } from '../../base/text-encoding.ts';
import { decodeTextFile } from '../../base/text-file.ts';
import { type Forecast, parseCode, type Realtime, type Warning, warningsFrom } from '../../core/jma/telegram/index.ts';
import { readSendTimes } from './send-times.ts';

/** Each file's content, by its path in the folder. */
export type FolderFiles = (readonly [path: string, bytes: Buffer])[];

export interface Step {
  /** In ms after the first report. */
  offset: number;
  telegram: Forecast | Warning | Realtime;
  /** The text of the telegram's file. Warnings have no file. */
  text?: string;
}

export interface Earthquake {
  name: string;
  /** In the order of sending. The first is a forecast at offset 0. */
  steps: [Step, ...Step[]];
}

const TIMES_FILE = 'sendtime.csv';

function plainText(bytes: Buffer): string {
  if (toLatin1(bytes.subarray(0, 4)).startsWith('PK\x03\x04'))
    throw new InputError({
      ja: 'Excel のブックです。CSV で保存してください。',
      en: 'it is an Excel workbook. Save it as CSV.',
    });
  return decodeTextFile(bytes);
}

function withErrorContext<Result>(place: string, read: () => Result): Result {
  try {
    return read();
  } catch (error) {
    throw error instanceof InputError ? error.within(place) : error;
  }
}

function readReports(files: FolderFiles, folder: string, type: 'forecast' | 'realtime', times: Map<number, number>) {
  const reports = new Map<number, Step & { path: string }>();
  for (const [path, bytes] of files.filter(([each]) => each.toLowerCase().startsWith(`${folder}/`))) {
    withErrorContext(path, () => {
      const number = Number(/_(\d+)\.txt$/i.exec(path)?.[1]);
      if (Number.isNaN(number))
        throw new InputError({
          ja: 'ファイル名は _01.txt のように報番号で終わる必要があります。',
          en: 'its name must end in the number of the report, as in _01.txt.',
        });
      if (reports.has(number))
        throw new InputError({
          ja: `${reports.get(number)?.path} も第 ${number} 報です。`,
          en: `${reports.get(number)?.path} is report ${number} too.`,
        });
      const text = plainText(bytes)
        .normalize('NFKC')
        .replace(/\r\n?/g, '\n')
        .replace(/[^\P{Cc}\n\t]|\p{Cf}/gu, '')
        .trim();
      const telegram = parseCode(text);
      if ((telegram.type !== 'forecast' && telegram.type !== 'realtime') || telegram.type !== type) {
        throw new InputError({
          ja: 'このフォルダーに置く種類の電文ではありません。',
          en: `it is a ${telegram.type} telegram, where a ${type} telegram belongs.`,
        });
      }
      const offset = times.get(number);
      if (offset === undefined)
        throw new InputError({
          ja: `${TIMES_FILE} に第 ${number} 報の時刻がありません。`,
          en: `${TIMES_FILE} has no time for report ${number}.`,
        });
      reports.set(number, { path, offset, telegram, text });
    });
  }
  return new Map([...reports].sort(([a], [b]) => a - b));
}

function readSteps(files: FolderFiles): Earthquake['steps'] {
  const timesFile = files.find(([path]) => path.toLowerCase() === TIMES_FILE);
  if (!timesFile)
    throw new InputError({
      ja: `${TIMES_FILE} がありません。${TIMES_FILE} と Nowcast のあるフォルダーを選んでください。`,
      en: `it has no ${TIMES_FILE}. Choose the folder that holds it and Nowcast.`,
    });
  const times = withErrorContext(TIMES_FILE, () => readSendTimes(plainText(timesFile[1])));
  const forecasts = readReports(files, 'nowcast', 'forecast', times);
  const realtime = readReports(files, 'nowcastreal', 'realtime', times);
  const [first, ...later] = forecasts.values();
  const absent = [...times.keys()].find((number) => !forecasts.has(number));
  if (!first || absent !== undefined) {
    throw new InputError({
      ja: `${TIMES_FILE} にある第 ${absent} 報のファイルが Nowcast にありません。`,
      en: `${TIMES_FILE} lists report ${absent}, but Nowcast has no file for it.`,
    });
  }
  const mismatched = [...later, ...realtime.values()].find(
    ({ telegram }) => telegram.eventId !== first.telegram.eventId,
  );
  if (mismatched)
    throw new InputError({
      ja: `${mismatched.path}: 地震 ID が ${first.path} と異なります。`,
      en: `${mismatched.path}: its event ID is not that of ${first.path}.`,
    });

  const ordered = [first, ...later];
  const warnings = warningsFrom(
    ordered.flatMap(({ telegram }) => (telegram.type === 'forecast' ? [telegram] : [])),
  ).map(({ after, warning }): Step => ({ offset: ordered[after]?.offset ?? 0, telegram: warning }));
  return [first, ...[...later, ...warnings, ...realtime.values()].sort((a, b) => a.offset - b.offset)];
}

/** Throws an InputError that names the file and the cause if the folder is invalid. */
export function readEarthquake(name: string, files: FolderFiles): Earthquake {
  return { name, steps: withErrorContext(name, () => readSteps(files.filter(([path]) => isEarthquakeFile(path)))) };
}

export function summaryOf({ steps }: Earthquake): EarthquakeSummary {
  const count = (type: Step['telegram']['type']): number =>
    steps.filter(({ telegram }) => telegram.type === type).length;
  const seconds = (steps.at(-1)?.offset ?? 0) / SECOND;
  return { reports: count('forecast'), warnings: count('warning'), realtime: count('realtime'), seconds };
}
