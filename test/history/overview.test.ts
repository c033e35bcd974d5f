import { expect, onTestFinished, test } from 'vitest';
import { overviewHistory } from '../../src/main/history/query/overview.ts';
import { queryHistory } from '../../src/main/history/query/reports.ts';
import { historyFile, openDatabase } from '../../src/main/history/store/database.ts';
import { History } from '../../src/main/history/store/history.ts';
import { DAY, HOUR } from '../../src/shared/time.ts';
import { minute, T0 } from '../support/engine-desk.ts';
import { CANCEL, DRILL, dcr, dcx, eew, tsunami } from '../support/reports.ts';
import { scratchFolder } from '../support/scratch.ts';
import { heard } from './support.ts';

const coast = (zone, height) => ({ zone, height, arrival: { hour: 31, minute: 63 } });
const quake = (at, fields = {}) =>
  dcr('hypocentre', at, {
    depth: 10,
    magnitude: 76,
    epicentre: 390,
    position: { latDegrees: 37, lonDegrees: 137 },
    ...fields,
  });

/** From rows of message and time. */
function historyOf(reports) {
  const history = new History(openDatabase(historyFile(scratchFolder())));
  onTestFinished(() => history.close());
  history.sql.write(() => reports.map(([message, at]) => history.record(heard(message, at))));
  const rows = (filter = {}, stories = false) =>
    queryHistory(history.sql, { filter, stories, cursor: null, limit: 500 }).rows.reverse();
  return {
    rows,
    overview: (filter = {}, limits = undefined) => overviewHistory(history.sql, filter, undefined, limits),
  };
}
const together = (messages) => historyOf(messages.map((message, index) => [message, T0 + index * 4000]));
const figuresOf = ({ keyFigures }, language) => keyFigures.map((figure) => figure[language]).join(' / ');

test('a row has the known key figures of its kind, and a cancellation or a lifting has none', () => {
  const observations = [5, 7, 2].map((intensity, index) => ({ intensity, prefecture: 16 + index }));
  const cases = [
    [quake(T0), 'M7.6 / 深さ10km', 'M7.6 / depth 10 km'],
    [quake(T0, { magnitude: 126, depth: 0 }), 'M8超 / ごく浅い', 'above M8 / very shallow'],
    [quake(T0, { magnitude: 127, depth: 511 }), '', ''],
    [eew(T0), '予想震度6強程度以上 / M7.4 / 深さ10km', 'intensity 6-upper or more / M7.4 / depth 10 km'],
    [eew(T0, { magnitude: 10, intensityUpper: 9 }), '予想震度6強', 'intensity 6-upper'],
    [dcr('intensity', T0, { observations }), '最大震度7', 'max. intensity 7'],
    [tsunami(T0, 4, [coast(360, 4), coast(361, 6), coast(370, 14)]), '予想の高さ 最大10m超', 'max. height over 10 m'],
    [dcr('flood', T0, { rivers: [{ level: 3, river: 1 }] }), '警戒レベル4相当', 'alert level 4 equivalent'],
    [dcr('typhoon', T0, { pressure: 950, wind: 40 }), '950hPa / 最大風速40m/s', '950 hPa / wind 40 m/s'],
    [dcx('l-alert', T0), '深刻度 重大', 'severity: severe'],
    [dcx('l-alert', T0, { alertType: 3 }), '', ''],
    [eew(T0, CANCEL), '', ''],
    [tsunami(T0, 2, [360]), '', ''],
  ];
  const rows = together(cases.map(([message]) => message)).rows();
  expect(rows.map((row) => [figuresOf(row, 'ja'), figuresOf(row, 'en')])).toEqual(cases.map(([, ...texts]) => texts));
});

test('a story has the highest wave of its latest bulletin, whichever part holds it', () => {
  const parts = [tsunami(T0, 4, [coast(360, 4)]), tsunami(T0, 4, [coast(361, 5)]), tsunami(T0, 3, [coast(370, 3)])];
  expect(
    together(parts)
      .rows({}, true)
      .map((row) => figuresOf(row, 'en')),
  ).toEqual(['max. height 10 m']);
});

test('the counts are those of the list, for whole days and parts of days', async () => {
  const makers = [quake, eew, (at) => eew(at, DRILL), (at) => tsunami(at, 3, [360]), quake];
  const times = Array.from({ length: 100 }, (_, index) => T0 + index * 50 * HOUR);
  const { rows, overview } = historyOf(times.map((at, index) => [makers[index % makers.length](at), at]));
  for (const filter of [
    {},
    { since: T0 + 3 * DAY + HOUR, until: T0 + 190 * DAY + 5 * HOUR },
    { since: T0, until: T0 + 2 * DAY },
    { kinds: ['eew'], drill: false },
    { leastSeverity: 'severe' },
    { text: '能登', until: T0 + 50 * DAY },
    { prefecture: 16 },
    { kinds: [] },
  ]) {
    const { counts, countedLatest } = await overview(filter);
    const expected = Object.entries(Object.groupBy(rows(filter), ({ kind }) => kind)).map(([kind, found]) => ({
      kind,
      count: found.length,
      drills: found.filter(({ drill }) => drill).length,
    }));
    expect(new Set(counts), JSON.stringify(filter)).toEqual(new Set(expected));
    expect(countedLatest).toBe(null);
  }
});

test('each place is marked by its most severe report, apart from drills, and never by a lifting or a cancellation', async () => {
  const { rows, overview } = together([
    tsunami(T0, 3, [360]),
    tsunami(minute(1), 4, [360]),
    tsunami(minute(2), 2, [360, 370]),
    tsunami(minute(3), 4, [610], CANCEL),
    tsunami(minute(4), 3, [360], DRILL),
    quake(T0),
    quake(minute(1), { magnitude: 41 }),
  ]);
  const ids = rows().map(({ id }) => id);
  expect((await overview()).marks).toMatchObject([
    { symbol: 'epicentre', point: [137, 37], reportId: ids[5] },
    { id: 'tsunami:360', tone: 'major', drill: false, reportId: ids[1] },
    { id: 'tsunami:360', tone: 'warning', drill: true, reportId: ids[4] },
  ]);
});

test('the overview says when it covers only the latest reports', async () => {
  const { overview } = together([360, 361, 370].map((zone) => tsunami(T0, 3, [zone])));
  const limits = { mapped: 1, counted: 2 };
  const latest = { marks: [{ id: 'tsunami:370' }], mappedLatest: 1 };
  expect(await overview({}, limits)).toMatchObject({ ...latest, counts: [{ count: 3 }], countedLatest: null });
  expect(await overview({ text: '津波' }, limits)).toMatchObject({
    ...latest,
    counts: [{ count: 2 }],
    countedLatest: 2,
  });
  expect(await overview({ text: '津波' }, { mapped: 3, counted: 3 })).toMatchObject({
    mappedLatest: null,
    countedLatest: null,
  });
});
