import { expect, test } from 'vitest';
import { readEarthquake } from '../../../src/main/exercises/telegram-sender/earthquake-folder.ts';
import { exampleFile, ID, shortEarthquake } from './support.ts';

const FIRST = `Nowcast/${ID}_01.txt`;
const read = (changes) => readEarthquake('quake', shortEarthquake(changes));

test.for([
  ['the specified form', '#No, Time\r\n1, 2016/04/14 21:26:38.0\r\n3, 2016/04/14 21:26:39.5\r\n'],
  ["Excel's mm:ss.0, over the hour", '#No,Time\n1,59:59.0\n3,00:00.5\n,\n'],
  ["Excel's day numbers", '1,42474.89349537\n3,42474.89351273'],
  ['swapped columns', 'Time,#No\n2016/04/14 21:26:38.0,1\n2016/04/14 21:26:39.5,3'],
  ['times of day, over midnight', '1,23:59:59\n3,0:00:00.5'],
  ['semicolons and decimal commas', 'sep=;\nNo;Time\n1;14.04.2016 21:26:38,0\n3;14.04.2016 21:26:39,5'],
  ['an American date, quoted, with a mark', '\ufeff"1","4/5/2016 9:26:38 PM"\n"3","4/5/2016 9:26:39.5 PM"'],
  ['Unicode text, out of order', Buffer.from('\ufeff番号\t時刻\r\n3\t21:26:39.5\r\n１\t21:26:38\r\n', 'utf16le')],
])('sendtime.csv is read in %s', ([, content]) => {
  expect(read({ 'sendtime.csv': content }).steps.map(({ offset }) => offset)).toEqual([0, 0, 1500, 1500, 1500]);
});

test.for([
  ['quake: it has no sendtime.csv', { 'sendtime.csv': null }],
  ['sendtime.csv: it has no row', { 'sendtime.csv': '' }],
  ['sendtime.csv: line 2: "2016/4/14 21:26" is not a time with seconds', { 'sendtime.csv': '#\n1,2016/4/14 21:26' }],
  ['sendtime.csv: line 2: report 3 is earlier', { 'sendtime.csv': '1,10:00:05\n3,10:00:04' }],
  ['sendtime.csv: line 2: report 3 is over an hour', { 'sendtime.csv': '1,10:00:05\n3,12:00:04' }],
  ['sendtime.csv: line 2: report 1 has a time already', { 'sendtime.csv': '1,10:00:05\n1,10:00:06' }],
  ['_03.txt: sendtime.csv has no time for report 3', { 'sendtime.csv': '1,10:00:05' }],
  [`${FIRST}: The telegram is longer than`, { [FIRST]: exampleFile(FIRST).replace('EBI', ' '.repeat(720_000)) }],
  ['lists report 1, but Nowcast has no file', { [FIRST]: null }],
  [`quake: ${FIRST}: `, { [FIRST]: exampleFile(FIRST).slice(0, 90) }],
  [`${FIRST}: it is a realtime telegram`, { [FIRST]: exampleFile(`NowcastReal/${ID}_Real_01.txt`) }],
  ['_03.txt: its event ID is not that of', { [FIRST]: exampleFile(FIRST).replace(ID, '20260115100007') }],
  ['Nowcast/notes.txt: its name must end in the number', { 'Nowcast/notes.txt': '' }],
])('a faulty folder is refused with "%s"', ([message, changes]) => {
  expect(() => read(changes)).toThrow(message);
});

test('NowcastReal may be absent, and stray files are passed over', () => {
  const files = shortEarthquake({ 'Nowcast/._x.txt': '?', 'Nowcast/Thumbs.db': '?' });
  const { steps } = readEarthquake(
    'quake',
    files.filter(([path]) => !path.includes('Real')),
  );
  expect(steps.map(({ telegram }) => telegram.type)).toEqual(['forecast', 'forecast', 'warning']);
});
