import { afterAll, expect, test } from 'vitest';
import { decode, explain } from '../../src/main/core/qzss/decode.ts';
import { reportText } from '../../src/main/core/qzss/text.ts';
import { chartHistory } from '../../src/main/history/query/chart.ts';
import { queryHistory } from '../../src/main/history/query/reports.ts';
import { openDatabase } from '../../src/main/history/store/database.ts';
import { History } from '../../src/main/history/store/history.ts';
import { distinctivePairs } from '../../src/main/history/store/phrases.ts';
import { KIND_NAMES, SEVERITIES } from '../../src/shared/report.ts';
import { DAY, HOUR, JST_OFFSET, MINUTE } from '../../src/shared/time.ts';
import { diceOf } from '../support/dice.ts';
import { T0 } from '../support/engine-desk.ts';
import { DRILL, eew, tsunami } from '../support/reports.ts';

// The index's short cuts, held against plain filtering of every report.
const dice = diceOf('search');
const history = new History(openDatabase(':memory:'));
afterAll(() => history.close());

history.sql.write(() => {
  for (let count = 0, at = T0; count < 500; count++, at += dice.oneIn(40) ? 30 * HOUR : MINUTE * (1 + dice.below(30))) {
    const drill = dice.oneIn(5) ? DRILL : {};
    const message = dice.oneIn(2)
      ? tsunami(at, dice.pick([2, 3, 4]), [dice.pick([210, 250, 360, 361, 800])], drill)
      : eew(at, { epicentre: dice.pick([250, 287, 289, 390, 391]), regions: [1 + dice.below(50)], ...drill });
    const report = decode(message, at);
    const circumstances = { at, source: dice.pick(['live', 'import']), relevant: dice.oneIn(2), timing: 0 };
    history.count(history.add(report, circumstances), { prn: 184, firstAt: at, lastAt: at, count: 1 });
  }
});
const rows = history.sql.all('SELECT * FROM reports ORDER BY id DESC').map((row) => {
  const report = decode(row.content, row.first_at);
  const text = `${KIND_NAMES[report.kind].ja}\n${reportText({ ...report, time: null }, explain(report), 'ja')}`;
  return { ...row, text: text.normalize('NFKC') };
});

const pairsOf = (text) => [...text].slice(1).map((second, index) => text[index] + second);
const passes = (row, { text = '', drill, source, relevant }) =>
  pairsOf(text).every((pair) => row.text.includes(pair)) &&
  (drill === undefined || row.drill === Number(drill)) &&
  (relevant === undefined || row.relevant === Number(relevant)) &&
  (source === undefined || row.source === source);

function piece() {
  const phrase = dice.pick(dice.pick(rows).text.match(/[\p{Script=Han}\d]{3,}/gu));
  return phrase.substr(dice.below(phrase.length - 1), 2 + dice.below(6));
}
const FILTERS = Array.from({ length: 150 }, () => ({
  text: dice.pick([() => undefined, piece, piece, () => piece() + piece(), () => '福島県沖', () => '石川県沖'])(),
  drill: dice.pick([undefined, false, true]),
  source: dice.pick([undefined, undefined, 'live', 'import']),
  relevant: dice.pick([undefined, undefined, true]),
}));

function listed(filter, stories, cursor = null) {
  const page = queryHistory(history.sql, { filter, stories, cursor, limit: stories ? 7 : 100 });
  return [...page.rows.map(({ id }) => id), ...(page.next === null ? [] : listed(filter, stories, page.next))];
}

test('any mix of text and filters lists and counts exactly the reports that pass', async () => {
  const sizes = [];
  for (const filter of FILTERS) {
    const expected = rows.filter((row) => passes(row, filter)).map(({ id }) => id);
    expect(listed(filter, false), JSON.stringify(filter)).toEqual(expected);
    const chart = await chartHistory(history.sql, { filter, buckets: 5 });
    expect(chart.flatMap(({ counts }) => Object.values(counts)).reduce((a, b) => a + b, 0)).toBe(expected.length);
    sizes.push(expected.length);
  }
  expect(sizes.filter((size) => size === 0).length).toBeGreaterThan(10);
  expect(sizes.filter((size) => size > 0).length).toBeGreaterThan(80);
});

test('each bar of a chart counts its own span, wherever in a day the range begins and ends', async () => {
  const moment = () => {
    const at = dice.pick(rows).first_at;
    const midnight = at - ((at + JST_OFFSET) % DAY);
    return dice.pick([at, midnight]) + dice.pick([-1, 0, 1]);
  };
  for (let turn = 0; turn < 100; turn++) {
    const [since, until] = [moment(), moment()].sort((a, b) => a - b);
    const filter = { since, until, drill: dice.pick([undefined, false]) };
    const chart = await chartHistory(history.sql, { filter, buckets: 1 + dice.below(8) });
    expect([chart[0].since, chart.at(-1).until]).toEqual([since, until]);
    for (const bar of chart) {
      const within = rows.filter(
        (row) => passes(row, filter) && row.first_at >= bar.since && row.first_at <= bar.until,
      );
      const expected = SEVERITIES.map((_, rank) => within.filter(({ id }) => id % 4 === rank).length);
      expect(Object.values(bar.counts)).toEqual(expected);
    }
  }
});

test('over all pages each story stands once, at its latest report that passes', () => {
  for (const filter of FILTERS.slice(0, 50)) {
    const stories = new Set();
    const heads = rows.filter((row) => passes(row, filter) && stories.size < stories.add(row.story).size);
    expect(listed(filter, true), JSON.stringify(filter)).toEqual(heads.map(({ id }) => id));
  }
});

test('a long name is searched for by the one pair that implies the rest', () => {
  expect(distinctivePairs(history.sql, pairsOf('石川県能登地方'))).toEqual(['登地']);
});

test('a write that fails leaves nothing in the index, then or with the next write', () => {
  const at = T0 - HOUR;
  const write = () => {
    history.add(decode(eew(at), at), { at, source: 'live', relevant: true, timing: 0 });
    throw new Error('Disk full');
  };
  expect(() => history.sql.write(write)).toThrow('Disk full');
  history.sql.write(() => {});
  expect(history.sql.number("SELECT count(*) FROM search WHERE search MATCH 'drill_true OR drill_false'")).toBe(500);
});
