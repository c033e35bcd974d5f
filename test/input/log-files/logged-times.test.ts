import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { toHex } from '../../../src/main/core/qzss/message.ts';
import { DAY, HOUR, JST_OFFSET, MINUTE } from '../../../src/shared/time.ts';
import { tarOf, zipOf } from '../../support/archives.ts';
import { dcr, dcx, eew, line } from '../../support/reports.ts';
import { sharedFile } from '../../support/requirements.ts';
import { dated } from './dated.ts';

/** Over midnight in JST, and then after a silence of two days. */
const TIMES = ['2024-01-01T07:06:23Z', '2024-01-01T14:58:09Z', '2024-01-01T15:01:41Z', '2024-01-04T02:30:05Z'].map(
  Date.parse,
);
const ROWS = TIMES.map((at) => ({ at, message: eew(at) }));
const MONTHS = ['Jan', 'Feb', 'Mar', 'Apr', 'May', 'Jun', 'Jul', 'Aug', 'Sep', 'Oct', 'Nov', 'Dec'];

/** The spellings of a row's time and message, on a clock that is `offset` from UTC. */
function spelling({ at, message }, offset = JST_OFFSET) {
  const [date, clock] = new Date(at + offset).toISOString().split(/[T.]/);
  const [year, month, day] = date.split('-').map(Number);
  const [iso, name] = [new Date(at).toISOString(), MONTHS[month - 1]];
  const own = new Date(Math.floor(at / MINUTE) * MINUTE).toISOString();
  return {
    date,
    clock,
    year,
    month,
    day,
    name,
    iso,
    own,
    epoch: at / 1000,
    hex: toHex(message),
    nmea: line(message).trim(),
  };
}
const logOf = (write, head = '', rows = ROWS, offset = JST_OFFSET) =>
  head + rows.map((row) => `${write(spelling(row, offset))}\n`).join('');
const json = (make) => (row) => JSON.stringify(make(row));

const FORMS = {
  "Python's logging": [(r) => `${r.date} ${r.clock},000 - INFO - ${r.nmea}`],
  'a level before the time': [(r) => `INFO [main] ${r.date} ${r.clock} rx.py:120 got ${r.hex}`],
  'journalctl -o short-iso': [(r) => `${r.date}T${r.clock}+0900 pi gnss[512]: ${r.nmea}`],
  'journalctl -o short-unix': [(r) => `${r.epoch}.000000 pi gnss[512]: ${r.nmea}`],
  'gpspipe -uu on a clock in UTC': [(r) => `${r.iso.slice(0, 19).replace('T', ' ')} ${r.epoch}.000000: ${r.nmea}`],
  'an address and a version before the time': [(r) => `10.1.10.5:2947 v1.2.24 ${r.date}_${r.clock} ${r.nmea}`],
  'date and time apart': [(r) => `${r.date} | INFO | ${r.clock} | ${r.nmea}`],
  "a web server's time": [(r) => `- [0${r.day}/${r.name}/${r.year}:${r.clock} +0900] ${r.nmea}`],
  'the output of date': [(r) => `Mon ${r.name}  ${r.day} ${r.clock} JST ${r.year} ${r.nmea}`],
  'Japanese words': [(r) => `受信 ${r.year}年${r.month}月${r.day}日 ${r.clock} みちびき ${r.nmea}`],
  'words after the sentence': [(r) => `${r.iso} ${r.nmea} (ok)`],
  'words and a time after the message': [(r) => `hex=${r.hex} prn=184 at=${r.date} ${r.clock}`],
  'JSON after a topic': [(r) => `qzss/raw {"time":"${r.iso}","hex":"${r.hex}"}`],
  'a clock with dashes': [(r) => `${r.date}_${r.clock.replaceAll(':', '-')} ${r.nmea}`],
  'milliseconds after a colon': [(r) => `${r.date} ${r.clock}:000 ${r.nmea}`],
  'a Markdown table': [(r) => `| ${r.date} ${r.clock} | ${r.hex} |`, '| time | message |\n|---|---|\n'],
  'a "time" that is the report\'s, beside the reception\'s': [
    (r) => `${r.own},${r.hex},${r.date} ${r.clock}`,
    'time,hex,x\n',
  ],
  'JSON with its time deep inside': [json((r) => ({ meta: { rx: { at: r.iso } }, data: { raw: r.nmea } }))],
  'a time after the sentence': [(r) => `${r.nmea},${r.epoch}`],
  'month first, which only the reports can tell': [(r) => `${r.month}/${r.day}/${r.year} ${r.clock} ${r.nmea}`],
  'day first, in a table': [(r) => `0${r.day}.0${r.month}.${r.year} ${r.clock};${r.hex}`, 'Zeit;Nachricht\n'],
  'columns of date and time': [(r) => `${r.year}/${r.month}/${r.day},${r.clock},${r.hex}`, '日付,時間,電文\n'],
  'columns with names of their own': [(r) => `${r.hex},${r.clock},7,${r.date}`, 'bits,clock,n,when\n'],
  'columns with no names': [(r) => `${r.clock}\t${r.date}\t${r.hex}`],
  'columns of digits': [
    (r) => `${r.date.replaceAll('-', '')},${r.clock.replace(/^0|:/g, '')},${r.hex}`,
    'date,time,hex\n',
  ],
  'a column for each unit': [
    (r) => `${r.date.replaceAll('-', ',')},${r.clock.replaceAll(':', ',')},${r.hex}`,
    '年,月,日,時,分,秒,電文\n',
  ],
  'a column of zones': [(r) => `${r.iso.slice(0, 10)},${r.iso.slice(11, 19)},UTC,${r.hex}`, 'date,time,zone,message\n'],
  "the report's time beside the reception's, with no header": [(r) => `${r.hex},${r.own},${r.date} ${r.clock}`],
  'a time column that counts milliseconds': [(r) => `4021,${r.iso},${r.hex}`, 'time,stamp,message\n'],
  "azarashi's text": [
    (r) => `${r.date}T${r.clock}.000000 ${'-'.repeat(32)}\n緊急地震速報\n\n# src: ${r.nmea}\n# hex: ${r.hex}\n`,
  ],
  "azarashi's JSON": [json((r) => ({ received_at: r.iso, satellite: { prn: 184 }, nmea: r.nmea }))],
  "Docker's JSON": [json((r) => ({ log: `${r.nmea}\r\n`, stream: 'stdout', time: r.iso }))],
  'journalctl -o json': [json((r) => ({ __REALTIME_TIMESTAMP: `${r.epoch}000000`, _PID: '512', MESSAGE: r.nmea }))],
  'JSON with a key of its own': [json((r) => ({ ts: r.epoch, issued: r.own, payload: { bits: r.hex } }))],
  'JSON with date and time apart': [json((r) => ({ date: r.date, time: r.clock, hex: r.hex }))],
};

test.each(Object.entries(FORMS))('a log with %s has its true times, and nothing is said', async (_, form) => {
  for (const chunkBytes of [8192, 3]) {
    expect(await dated(logOf(...form), { chunkBytes })).toMatchObject({ times: TIMES, said: [] });
  }
});

describe('times with no date', () => {
  const at = Date.parse('2024-01-01T00:00:00+09:00');

  test.each([
    ['a time of day', (r) => `${r.clock}.000 -> ${r.nmea}`, ''],
    ['a time of day among words', (r) => `[COM3] ${r.clock} RX ${r.nmea}`, ''],
    ['a column of times of day', (r) => `${r.clock},${r.hex}`, 'time,hex\n'],
    ["syslog's month and day", (r) => `${r.name}  ${r.day} ${r.clock} pi gnss[512]: ${r.nmea}`, ''],
    ['a Japanese journal', (r) => ` ${r.month}月 0${r.day} ${r.clock} pi gnss[512]: ${r.nmea}`, ''],
  ])('%s rolls over midnight, with its date from the user or from the reports', async (_, write, head) => {
    expect(await dated(logOf(write, head), { at })).toMatchObject({ times: TIMES, said: [] });
    const named = await dated(logOf(write, head), { origin: { name: 'log-2024.txt' } });
    expect(named).toMatchObject({ times: TIMES, said: [expect.stringContaining("the file's name (2024)")] });
    expect(named.messages[0]).toMatchObject({ isLogged: true, isDateGuessed: true });
  });

  test('messages before the first report are counted back over midnight', async () => {
    const rows = [{ at: TIMES[1], message: dcx('l-alert', TIMES[1]) }, ROWS[2]];
    const log = logOf((r) => `${r.clock} ${r.nmea}`, '', rows);
    expect((await dated(log, { now: TIMES[3] })).times).toEqual(TIMES.slice(1, 3));
  });

  test('the time since the logger began is not taken for the time of day', async () => {
    const log = ROWS.map(({ message }, index) => `01:0${index}:00 ${line(message)}`).join('');
    const { times, said } = await dated(log, { at });
    expect(times).toEqual(TIMES.map((time) => time - (time % MINUTE)));
    expect(said).toEqual([expect.stringContaining('were not used')]);
  });

  test('a date alone is not taken for midnight', async () => {
    const { messages } = await dated(logOf((r) => `${r.date},${r.hex}`, 'date,hex\n'));
    expect(messages).toMatchObject(TIMES.map((time) => ({ at: time - (time % MINUTE), isLogged: false })));
  });
});

describe('zones', () => {
  const plain = (r) => `${r.date} ${r.clock} ${r.nmea}`;

  test.each([
    ['UTC', 0, plain],
    ['UTC+5.5', 5.5 * HOUR, plain],
    ['UTC-8', -8 * HOUR, plain],
    ['UTC', 0, (r) => `${r.clock} ${r.nmea}`],
  ])('times in %s that name no zone are corrected, and the user is told', async (zone, offset, write) => {
    const { times, said } = await dated(logOf(write, '', ROWS, offset), { at: TIMES[0] });
    expect([times, said]).toEqual([TIMES, [expect.stringContaining(`read as ${zone}.`)]]);
  });

  test('hours of an old report, which would fit JST too, are corrected by what follows', async () => {
    const old = dcr('marine', TIMES[0] - 20 * HOUR, {});
    const repeats = Array.from({ length: 3000 }, (_, step) => ({ at: TIMES[0] - (3000 - step) * 4000, message: old }));
    const rows = [...repeats, ROWS[0]];
    expect((await dated(logOf(plain, '', rows, 0))).times).toEqual(rows.map((row) => row.at));
  });

  test('a test day in UTC is known by its onsets, but a real onset hours ahead proves nothing', async () => {
    const rowsOf = (alertType, ahead) =>
      [0, 10, 20]
        .map((minutes) => TIMES[0] + minutes * MINUTE)
        .map((at) => ({ at, message: dcx('l-alert', at + ahead, { alertType }) }));
    const times = rowsOf(0, 0).map((row) => row.at);
    expect((await dated(logOf(plain, '', rowsOf(0, 0), 0))).times).toEqual(times);
    expect(await dated(logOf(plain, '', rowsOf(1, 9 * HOUR)))).toMatchObject({ times, said: [] });
  });

  test.each([
    ['a zone that is named but wrong', (r) => `${r.date}T${r.clock}+09:00 ${r.nmea}`, 0, 'later than their reception'],
    ['JST marked as UTC', (r) => `${r.date}T${r.clock}Z ${r.nmea}`, JST_OFFSET, 'hours after they went off air'],
    ['a clock that is days behind', plain, -3 * DAY, 'later than their reception'],
  ])('%s is left as it is, with a warning', async (_, write, offset, words) => {
    expect((await dated(logOf(write, '', ROWS, offset))).said).toEqual([expect.stringContaining(words)]);
  });

  test('a date that the reports cannot settle is named by line, and not called skipped', async () => {
    const { problems, messages } = await dated(`01/02/2024 16:06 ${line(dcx('l-alert', TIMES[0]))}`);
    expect(problems).toMatchObject({
      count: 1,
      untimedCount: 1,
      lines: [expect.stringMatching(/^line 1: .*more than/)],
    });
    expect(messages).toMatchObject([{ isLogged: false }]);
  });
});

describe('files of several parts', () => {
  const PARTS = {
    stream: (rows) => logOf(...FORMS["Python's logging"], '', rows),
    'a stream in UTC': (rows) => logOf((r) => `[${r.date} ${r.clock}] ${r.nmea}`, '', rows, 0),
    CSV: (rows) => logOf((r) => `${r.hex},震度,${r.date} ${r.clock}`, '電文,種類,受信日時\n', rows),
    TSV: (rows) => logOf((r) => `${r.iso}\t${r.nmea}\tx`, 'timestamp\tsentence\tnote\n', rows),
    JSON: (rows) => logOf(...FORMS["azarashi's JSON"], '', rows),
    azarashi: (rows) => logOf(...FORMS["azarashi's text"], '', rows),
  };
  const ENCODINGS = {
    'UTF-8': (text) => Buffer.from(`\ufeff${text}`),
    Shift_JIS: (text) => iconv.encode(text, 'shift_jis'),
    'UTF-16': (text) => iconv.encode(text, 'utf-16le', { addBOM: true }),
    'UTF-16 with no mark': (text) => iconv.encode(text.replaceAll('\n', '\r\n'), 'utf-16le'),
    'UTF-16BE': (text) => iconv.encode(text, 'utf-16be', { addBOM: true }),
  };
  const pairsOf = (object) => Object.keys(object).flatMap((a) => Object.keys(object).map((b) => [a, b]));
  const [early, late] = [ROWS.slice(0, 2), ROWS.slice(2)];
  // Two streams are one part, which has one zone.
  const isMixable = (pair) => pair[0] === pair[1] || !pair.every((name) => name.includes('stream'));

  test.each(pairsOf(PARTS).filter(isMixable))('%s followed by %s is read whole', async (first, second) => {
    for (const chunkBytes of [8192, 5]) {
      const { times, problems } = await dated(PARTS[first](early) + PARTS[second](late), { chunkBytes });
      expect([times, problems.lines]).toEqual([TIMES, []]);
    }
  });

  test.each(pairsOf(ENCODINGS))('%s followed by %s is read whole', async (first, second) => {
    for (const chunkBytes of [8192, 1, 7]) {
      const bytes = Buffer.concat([ENCODINGS[first](PARTS.stream(early)), ENCODINGS[second](PARTS.TSV(late))]);
      expect(await dated(bytes, { chunkBytes })).toMatchObject({ times: TIMES, said: [] });
    }
  });

  const FILES = {
    'logs/README.txt': 'Logs of the new year\n',
    'logs/a.csv': ENCODINGS['UTF-16'](PARTS.CSV(early)),
    '__MACOSX/logs/._a.csv': '\0\x05\x16\x07',
    'logs/b.log.gz': gzipSync(`${PARTS.stream(late)}$QZQSM,56,00\n`),
  };

  test.each([
    ['zip', zipOf(FILES)],
    ['tar', tarOf(FILES)],
    ['tar.gz', gzipSync(tarOf(FILES))],
  ])('every log in a %s is read, and the other files are named', async (_, bytes) => {
    for (const chunkBytes of [8192, 11]) {
      const said = [
        'logs/b.log.gz: line 3: cut short or damaged',
        'logs/README.txt was left out. It holds no message.',
      ];
      expect(await dated(bytes, { chunkBytes })).toMatchObject({ times: TIMES, said });
    }
  });

  test.each([
    ['zip', zipOf],
    ['tar', tarOf],
  ])('an undated log in a %s is dated by its own time there, and one cut short says so', async (_, pack) => {
    const packed = pack({ 'a.nmea': line(ROWS[0].message).repeat(40) });
    const { times, said } = await dated(packed);
    expect([times[0], said]).toEqual([TIMES[0] - 23_000, [expect.stringContaining('2024-02-01')]]);
    await expect(dated(packed.subarray(0, packed.length / 2))).rejects.toThrow(/cut short/);
    expect((await dated(pack({ 'inner.zip': zipOf(FILES) }))).said).toEqual([
      expect.stringContaining('inside another'),
    ]);
  });
});

describe('JSON', () => {
  const good = FORMS["azarashi's JSON"][0](spelling(ROWS[0]));

  test('Shift_JIS characters that end in a backslash or a bracket are text', async () => {
    const text = logOf(json((r) => ({ text: '発表能登ボ', hex: r.hex, 受信日時: r.iso })));
    expect(await dated(iconv.encode(text, 'shift_jis'), { chunkBytes: 3 })).toMatchObject({ times: TIMES, said: [] });
  });

  test('records in a wrapper are found', async () => {
    const text = `{"station":"roof","items":[${ROWS.map((row) => FORMS["Docker's JSON"][0](spelling(row)))}]}`;
    expect(await dated(text)).toMatchObject({ times: TIMES, said: [] });
  });

  test.each([
    ['many values', `{"hex":"","x":[${'0,'.repeat(60_000)}0]}`, 'past the limit'],
    ['deep nesting', `{"hex":${'['.repeat(40)}${']'.repeat(40)}}`, 'past the limit'],
    ['a long text', `{"hex":"${'x'.repeat(1_100_000)}"}`, 'past the limit'],
    ['zeros in place of records', `[${'0,'.repeat(600_000)}0]`, 'not an object'],
  ])('a line with %s is one bad line, and is never parsed', async (_, text, cause) => {
    const { times, said } = await dated(`${good}\n${text}\n${good}\n`);
    expect([times, said]).toEqual([[TIMES[0], TIMES[0]], [expect.stringMatching(new RegExp(`^line 2: .*${cause}`))]]);
  });
});

test.for(Object.entries(FORMS))(
  'the real Noto log keeps its 246 times when saved with %s',
  async ([name, form], context) => {
    const { messages, times } = await dated(readFileSync(sharedFile(context, 'samples/receivers/noto-2024-01.csv')));
    // The made-up report time of these forms is the real one only for a report heard within its own minute.
    const rows = name.includes('beside the reception') ? messages.slice(0, 1) : messages;
    expect(await dated(logOf(form[0], form[1], rows))).toMatchObject({ times: times.slice(0, rows.length), said: [] });
  },
);
