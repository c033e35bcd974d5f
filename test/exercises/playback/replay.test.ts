import { expect, test } from 'vitest';
import { SECOND } from '../../../src/shared/time.ts';
import { storedIn, timedLog } from '../../history/support.ts';
import { openIdle } from '../../runtime/support.ts';
import { minute, T0 } from '../../support/engine-desk.ts';
import { DRILL, eew, line, tsunami } from '../../support/reports.ts';

const WARNING = tsunami(minute(2), 3, [360]);
const LOG = timedLog([
  [eew(T0), T0],
  ...[2, 4, 6, 8, 10, 12, 14, 16].map((at) => [WARNING, minute(at)]),
  [eew(minute(12), DRILL), minute(12) + SECOND],
  [tsunami(minute(18), 2, [360]), minute(18)],
]);

/** Holds the playback at a moment, and gives what is on the screen there. */
async function shownAt({ ask, state }, seek) {
  await ask('controlPlayback', { paused: true, seek });
  const { alerts } = await state();
  return alerts.map(({ origin, kind, status, drill }) => `${origin} ${drill ? 'drill ' : ''}${kind} ${status}`).sort();
}

async function withHistory() {
  const monitor = openIdle();
  await monitor.startImport(LOG);
  await expect.poll(monitor.lastImport).toMatchObject({ state: 'done' });
  return monitor;
}

test('an uploaded log plays by itself, is marked as a replay, and stores nothing', async () => {
  const monitor = openIdle();
  const { dataDir, ask, upload, state } = monitor;
  await ask('playUpload', { ...(await upload(LOG)), name: '能登.log' });
  const { playback } = await state();
  expect(playback).toMatchObject({ origin: 'replay', name: { en: '能登.log' }, timesAssumed: false, paused: false });
  await expect.poll(async () => (await state()).popups).toEqual([expect.stringMatching(/^replay\/real\/eew/)]);
  expect((await state()).announcements).toMatchObject([{ alarm: true, alert: { origin: 'replay', kind: 'eew' } }]);

  expect(await shownAt(monitor, minute(13))).toEqual(
    expect.arrayContaining(['replay drill eew in-force', 'replay tsunami in-force']),
  );
  expect(await shownAt(monitor, minute(18))).toContain('replay tsunami lifted');
  expect(await shownAt(monitor, minute(1))).toEqual(['replay eew in-force']);

  await ask('stopPlayback');
  expect(await state()).toMatchObject({ playback: null, alerts: [], popups: [] });
  expect(storedIn(dataDir)).toEqual([]);
});

test('a log without times plays on the date given, and says so when it must assume one', async () => {
  const { ask, upload, state } = openIdle();
  await ask('playUpload', { ...(await upload(line(eew(T0)))), name: 'log', at: T0 });
  expect((await state()).playback).toMatchObject({ from: T0 - SECOND, timesAssumed: false });
  await ask('playUpload', { ...(await upload(line(eew(T0)))), name: 'log' });
  expect((await state()).playback.timesAssumed).toBe(true);
});

test('a file with no report is refused, and what was playing goes on', async () => {
  const { ask, upload, state } = openIdle();
  await ask('playUpload', { ...(await upload(LOG)), name: 'good' });
  await expect(ask('playUpload', { ...(await upload('a shopping list\n')), name: 'bad' })).rejects.toThrow(/line 1/i);
  expect((await state()).playback.name.en).toBe('good');
});

test('a range of the history plays what was on air in it, and leaves the history as it was', async () => {
  const monitor = await withHistory();
  const before = storedIn(monitor.dataDir);
  await monitor.ask('playHistory', { since: minute(9), until: minute(17) });
  expect((await monitor.state()).playback).toMatchObject({ origin: 'replay', from: minute(9) - SECOND });
  // The warning was first heard before the range. The earthquake was over by then, and the lifting came after it.
  expect(await shownAt(monitor, minute(9))).toEqual(['replay tsunami in-force']);
  expect(await shownAt(monitor, minute(13))).toEqual(['replay drill eew in-force', 'replay tsunami in-force']);
  expect(await shownAt(monitor, minute(60))).toContain('replay tsunami in-force');
  await monitor.ask('stopPlayback');
  expect(storedIn(monitor.dataDir)).toEqual(before);
});

test.for([
  [30, 40, 'No report was received'],
  [10, 5, 'ends before it begins'],
])('the range from minute %i to %i is refused: %s', async ([since, until, cause]) => {
  const { ask, state } = await withHistory();
  await expect(ask('playHistory', { since: minute(since), until: minute(until) })).rejects.toThrow(cause);
  expect((await state()).playback).toBe(null);
});
