import { expect, onTestFinished, test } from 'vitest';
import { siteAt } from '../../src/main/core/alerts/alert-session.ts';
import { openMonitor } from '../../src/main/monitor.ts';
import { DAY } from '../../src/shared/time.ts';
import { minute, T0 } from '../support/engine-desk.ts';
import { CANCEL, DRILL, eew, tsunami } from '../support/reports.ts';
import { scratchFolder } from '../support/scratch.ts';
import { timedLog } from './support.ts';

const LATER = T0 + 30 * DAY;
const REPORTS = {
  quake: [eew(T0), T0],
  cancel: [eew(minute(1), CANCEL), minute(1)],
  warning: [tsunami(minute(2), 3, [360]), minute(2)],
  drill: [eew(minute(3), DRILL), minute(3)],
  late: [eew(minute(4)), minute(30)],
  lifting: [tsunami(minute(600), 2, [360]), minute(600)],
  okinawa: [tsunami(LATER, 3, [800]), LATER],
};
const nameOf = ({ firstAt }) => Object.keys(REPORTS).find((name) => REPORTS[name][1] === firstAt);

async function monitorInWajima(reports = Object.values(REPORTS)) {
  const monitor = openMonitor({ dataDir: scratchFolder() });
  onTestFinished(() => monitor.close());
  async function ask(method, argument = null) {
    const { value, error } = await monitor.request(method, argument, { local: true });
    if (error) throw new Error(error);
    return value;
  }
  await ask('changeSettings', { sites: [siteAt({ lat: 37.39, lon: 136.9 })] });
  const { upload } = await ask('upload', { upload: null, base64: btoa(timedLog(reports)) });
  await ask('importUpload', { upload, name: 'noto.log', at: null });
  await expect
    .poll(async () => (await ask('getState')).history.imports, { timeout: 20_000 })
    .toMatchObject([{ state: 'done', progress: 1, newReports: reports.length }]);
  async function rows(filter, stories = false, cursor = null) {
    const page = await ask('queryHistory', { filter, stories, cursor, limit: 2 });
    return page.next === null ? page.rows : [...page.rows, ...(await rows(filter, stories, page.next))];
  }
  return { ask, rows };
}

test('each filter gives its reports newest first, and the chart counts the same ones', async () => {
  const { ask, rows } = await monitorInWajima();
  for (const [filter, expected] of [
    [{}, 'okinawa lifting late drill warning cancel quake'],
    [{ since: minute(1), until: minute(2) }, 'warning cancel'],
    [{ kinds: ['tsunami'] }, 'okinawa lifting warning'],
    [{ kinds: [] }, ''],
    [{ kinds: ['tsunami'], leastSeverity: 'severe' }, 'okinawa warning'],
    [{ prefecture: 47 }, 'okinawa'],
    [{ prefecture: 16, drill: false }, 'late cancel quake'],
    [{ drill: true }, 'drill'],
    [{ relevant: false }, 'okinawa'],
    [{ source: 'live' }, ''],
    [{ text: '津波　能登' }, 'lifting warning'],
    [{ text: 'ＴＳＵＮＡ okinawa' }, 'okinawa'],
    [{ text: '取消' }, 'cancel'],
    [{ text: '7.4 訓練' }, 'drill'],
    [{ text: '" OR kind_eew *' }, ''],
  ]) {
    const found = await rows(filter);
    expect(found.map(nameOf).join(' '), JSON.stringify(filter)).toBe(expected);
    const chart = await ask('chartHistory', { filter, buckets: 20 });
    const counted = chart.flatMap(({ counts }) => Object.entries(counts).flatMap(([name, n]) => Array(n).fill(name)));
    expect(counted.sort()).toEqual(found.map(({ severity }) => severity).sort());
    expect(chart.length).toBeLessThanOrEqual(20);
  }
});

test('a tsunami from warning to lifting is one story, and the next month’s is another', async () => {
  const { ask, rows } = await monitorInWajima();
  const stories = await rows({}, true);
  expect(stories.map(nameOf).join(' ')).toBe('okinawa lifting late drill cancel quake');
  expect((await ask('getReport', { id: stories[1].id })).story.map(nameOf)).toEqual(['warning', 'lifting']);
  expect((await rows({ kinds: ['tsunami'], leastSeverity: 'severe' }, true)).map(nameOf)).toEqual([
    'okinawa',
    'warning',
  ]);
});

test('the detail says what was done and why', async () => {
  const { ask, rows } = await monitorInWajima();
  const details = {};
  for (const row of await rows({})) details[nameOf(row)] = await ask('getReport', { id: row.id });
  expect(details.quake.decisions).toMatchObject([
    { text: { en: expect.stringContaining('Popup raised') } },
    { text: { en: expect.stringContaining('Cancelled by') }, because: details.cancel.row.id },
  ]);
  expect(details.okinawa.decisions[0].text.en).toContain('another area');
  expect(details.late.decisions[0].text.en).toContain('already over');
  expect([details.cancel.view.status, details.lifting.view.status]).toEqual(['cancelled', 'lifted']);
  expect(details.late.view.marks).not.toEqual([]);
});

test('the system log tells of the start, settings by name alone, imports and playback', async () => {
  const { ask } = await monitorInWajima();
  await ask('playDemo');
  const read = async () => (await ask('querySystemLog', { cursor: null, limit: 9 })).rows;
  await expect
    .poll(async () => (await read()).map(({ type }) => type))
    .toEqual(['monitor', 'import', 'settings', 'monitor']);
  expect((await read())[2].text).toEqual({ ja: '設定を変更しました：地点', en: 'Settings changed: Sites' });
});

test('a story is listed by the gravest part of its latest bulletin, not by a lifting that came last', async () => {
  const parts = [tsunami(T0, 4, [360]), tsunami(T0, 3, [361]), tsunami(T0, 2, [370])];
  const { ask } = await monitorInWajima(parts.map((part, index) => [part, T0 + index * 4000]));
  const { rows } = await ask('queryHistory', { filter: {}, stories: true, cursor: null, limit: 9 });
  expect(rows).toMatchObject([{ title: { en: 'Major Tsunami Warning' }, tone: 'major', storySize: 3 }]);
  expect(rows[0].relevant).toBe(true);
});
