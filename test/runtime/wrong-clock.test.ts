import { Readable } from 'node:stream';
import { expect, onTestFinished, test } from 'vitest';
import { toTimeSentence } from '../../src/main/input/formats/writers.ts';
import { readRecording } from '../../src/main/input/log-files/dating/replay-timeline.ts';
import { readLog } from '../../src/main/input/log-files/reading/read-log.ts';
import { DAY, HOUR, MINUTE, SECOND, WEEK } from '../../src/shared/time.ts';
import { minute, T0 } from '../support/engine-desk.ts';
import { dcx, eew, line, tsunami } from '../support/reports.ts';
import { scratchFolder } from '../support/scratch.ts';
import { startRig } from '../support/simulated-machine.ts';

const warningAt = (at) => eew(at, { regions: [44] });

/** The whole monitor, with its site in Kochi, on a computer whose clock is out by `clockError`. */
async function monitorWith(clockError, { dataDir = scratchFolder(), at = T0 + 20 * SECOND } = {}) {
  const [time, alarms] = [{ now: at }, []];
  const rig = await startRig({ dataDir, now: () => time.now, clockError, onAlarm: ({ alert }) => alarms.push(alert) });
  onTestFinished(rig.close);
  rig.plug(true);
  const send = (text) => rig.send(Buffer.from(text));
  return {
    ...rig,
    dataDir,
    alarms,
    hear: (message) => send(line(message)),
    /** Each second the receiver tells the time, out by `error`. */
    tellTime(seconds, error = 0) {
      for (let second = 0; second < seconds; second++) {
        time.now += SECOND;
        send(`${toTimeSentence(time.now + error)}\r\n`);
        rig.tick();
      }
    },
    clockFaults: async () =>
      (await rig.ask('getState')).faults.filter(({ id }) => id === 'clock').map(({ text }) => text.en),
    log: async () => (await rig.ask('querySystemLog', { cursor: null, limit: 100 })).rows.map(({ text }) => text.en),
    stored: async () =>
      (await rig.ask('queryHistory', { filter: {}, stories: false, cursor: null, limit: 100 })).rows.length,
  };
}

test.for([5 * MINUTE, 9 * HOUR, -9 * HOUR, -60 * DAY, 400 * DAY])(
  'with no GNSS time and the computer %i ms out, an early warning alarms in doubt, until GNSS time settles it',
  async (error) => {
    const monitor = await monitorWith(error);
    monitor.hear(warningAt(T0));
    expect(monitor.alarms).toMatchObject([{ kind: 'eew', timeDoubt: 'clock' }]);
    expect(await monitor.clockFaults()).toEqual([expect.stringContaining("Check the computer's clock")]);
    monitor.tellTime(3);
    monitor.hear(warningAt(T0));
    const { alerts, popups } = await monitor.ask('getState');
    expect([alerts, popups.length, monitor.alarms.length]).toMatchObject([
      [{ status: 'in-force', timeDoubt: null }],
      1,
      1,
    ]);
    expect([await monitor.clockFaults(), (await monitor.log()).join()]).toEqual([
      [],
      expect.stringContaining('The clock was'),
    ]);
  },
);

test('a receiver 1024 weeks behind silences nothing, and the diagnosis names it', async () => {
  const monitor = await monitorWith(0);
  monitor.tellTime(5, -1024 * WEEK);
  monitor.hear(warningAt(T0));
  expect(monitor.alarms).toMatchObject([{ timeDoubt: null }]);
  expect(JSON.stringify(await monitor.ask('getDiagnosis'))).toContain('1024 weeks behind');
});

test("a receiver with a steady wrong date silences nothing that fits the computer's clock", async () => {
  const monitor = await monitorWith(0);
  monitor.tellTime(5, 100 * DAY);
  monitor.hear(warningAt(minute(-30)));
  monitor.hear(warningAt(T0));
  expect(monitor.alarms).toMatchObject([{ timeDoubt: 'clock' }]);
  expect(await monitor.clockFaults()).toEqual([expect.stringContaining("The receiver's date may be wrong")]);
});

test('on a verified clock an old report is late, and a restart does not bring it back', async () => {
  const monitor = await monitorWith(0);
  monitor.tellTime(1);
  monitor.hear(tsunami(T0 - 30 * DAY, 4, [610]));
  await monitor.close();
  const restarted = await monitorWith(0, { dataDir: monitor.dataDir, at: minute(1) });
  expect([monitor.alarms, (await restarted.ask('getState')).alerts]).toEqual([[], []]);
});

test('an L-Alert heard on a slow clock is still in force after the correction and a restart', async () => {
  const monitor = await monitorWith(-3 * DAY);
  monitor.hear(dcx('l-alert', T0, { municipality: 39201 }));
  monitor.tellTime(3);
  await monitor.close();
  const restarted = await monitorWith(0, { dataDir: monitor.dataDir, at: minute(10) });
  expect((await restarted.ask('getState')).alerts).toMatchObject([{ status: 'in-force', time: { at: T0 } }]);
});

test('history is deleted only after ten minutes of agreed time, never on a wrong date, and the log says so', async () => {
  const earlier = await monitorWith(0, { at: T0 - 40 * DAY });
  earlier.hear(warningAt(T0 - 40 * DAY));
  await earlier.close();
  const monitor = await monitorWith(0, { dataDir: earlier.dataDir });
  await monitor.ask('changeSettings', { retentionDays: 30 });
  monitor.hear(warningAt(T0));
  monitor.tellTime(5);
  monitor.tellTime(1, 400 * DAY);
  monitor.tellTime(590);
  expect(await monitor.stored()).toBe(2);
  monitor.tellTime(10);
  expect(await monitor.stored()).toBe(1);
  monitor.tellTime(1, 400 * DAY);
  monitor.tellTime(700, 400 * DAY);
  expect(await monitor.stored()).toBe(1);
  expect((await monitor.log()).filter((text) => text.startsWith('Deleted'))).toEqual([
    expect.stringContaining('Reports: 1,'),
  ]);
});

test('a warning that the user cleared stays cleared after a restart, and the log says so', async () => {
  const first = await monitorWith(0);
  first.hear(tsunami(T0, 4, [610]));
  await first.close();
  const second = await monitorWith(0, { dataDir: first.dataDir, at: T0 + 2 * DAY });
  const [alert] = (await second.ask('getState')).alerts;
  expect(alert.notLifted).toBe(true);
  await second.ask('clearAlert', { alertId: alert.id });
  expect((await second.log()).join()).toContain('cleared from the screen');
  await second.close();
  const third = await monitorWith(0, { dataDir: first.dataDir, at: T0 + 3 * DAY });
  expect((await third.ask('getState')).alerts).toEqual([]);
});

test.each([
  ['1024 weeks behind', [0, 1, 2, 3].map((second) => T0 + second * SECOND - 1024 * WEEK), [0, 1, 2, 3]],
  ['with one stray date', [T0, T0 + SECOND, T0 + 400 * DAY, T0 + 3 * SECOND], [0, 1, 1, 3]],
  ['with a true gap', [T0, T0 + SECOND, T0 + HOUR, T0 + HOUR + SECOND], [0, 1, 3600, 3601]],
])("a receiver's log %s is read at its true times", async (_, times, seconds) => {
  const text = times
    .map((at, index) => `${toTimeSentence(at)}\r\n${line(eew(T0, { magnitude: 60 + index }))}`)
    .join('');
  const { moments } = await readRecording(readLog(Readable.from([Buffer.from(text)])), { now: T0 });
  expect(moments.filter((moment) => 'report' in moment).map(({ at }) => (at - T0) / SECOND)).toEqual(seconds);
});
