import { parse } from 'csv-parse/sync';
import { expect, test } from 'vitest';
import { decode } from '../../../src/main/core/qzss/decode.ts';
import { encode } from '../../../src/main/core/qzss/encode.ts';
import { Checker } from '../../../src/main/exercises/test-day/check/checker.ts';
import { PLANS, slotsOf } from '../../../src/main/exercises/test-day/plans/index.ts';
import { csvReport, htmlReport } from '../../../src/main/exercises/test-day/report/index.ts';
import { dcx } from '../../support/reports.ts';

const PLAN = PLANS.get('dcx-2026-02');
const [START] = PLAN.starts;

/** 1.1-02 is lost, 1.1-03 has another duration, all come two seconds early, and a real alert follows. */
function flawedDay() {
  const checker = new Checker(PLAN, { start: START });
  for (const { at, patternId, message } of slotsOf(PLAN, START)) {
    const sent = patternId === '1.1-03' ? encode('l-alert', { ...decode(message, at).fields, duration: 1 }) : message;
    if (patternId !== '1.1-02') checker.hear(decode(sent, at), 184, at - 2000);
  }
  checker.hear(decode(dcx('l-alert', START, { municipality: 4205 }), START), 185, START + 7_000_000);
  return checker.result(null);
}

test('the page gives the outcome, the difference and the real alert', () => {
  const page = htmlReport(flawedDay(), {}, 'en');
  expect(page).toContain('Incomplete: 208 of 209 patterns received');
  expect(page).toContain('207 of 208 patterns as planned');
  expect(page).toMatch(/Needs a look.*A8 Duration: expected 3 .*received 1 .*Unplanned, REAL/s);
  expect(page.match(/<tr id=/g)).toHaveLength(209);
});

test('names and notes stay text, and the page fetches nothing', () => {
  const text = '"></title><script src=x>&';
  const page = htmlReport(
    { ...flawedDay(), name: { ja: text, en: text } },
    { '1.1-01': { verdict: 'right', note: text } },
    'ja',
  );
  expect(page.split('&#34;&#62;&#60;/title&#62;&#60;script src=x&#62;&#38;')).toHaveLength(4);
  expect(page).not.toMatch(/<script|<link|<img|url\(|href="[^#]/);
});

test('the CSV is marked as UTF-8, keeps formulas as text and numbers as numbers', () => {
  const notes = ['=1+1', ' @A1', '＝1', '-2', '表示, "良好"\n次の行'];
  const verdicts = Object.fromEntries(notes.map((note, index) => [`1.1-0${index + 1}`, { verdict: 'wrong', note }]));
  const csv = csvReport(flawedDay(), verdicts, 'ja');
  expect(csv).toMatch(/^\ufeffパターン,.*\r\n/);
  const rows = parse(csv, { bom: true, columns: true });
  expect(rows.slice(0, 5).map((row) => row.メモ)).toEqual(["'=1+1", "' @A1", "'＝1", "'-2", notes[4]]);
  expect(rows[0]).toMatchObject({
    パターン: '#1.1-01',
    予定: '2026-02-03 13:00:00',
    '遅れ（秒）': '-2',
    目視確認: '異常',
  });
  expect([1, 2, 209].map((index) => rows[index].結果)).toEqual(['未受信', '相違あり', '計画外（実際の通報）']);
});
