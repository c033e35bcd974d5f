import { once } from 'node:events';
import { connect } from 'node:net';
import { expect, test } from 'vitest';
import { TcpOutlet } from '../../../src/main/exercises/simulator/outlets/tcp.ts';
import { DAY } from '../../../src/shared/time.ts';
import { minute, T0 } from '../../support/engine-desk.ts';
import { dcx, EMPTY, eew } from '../../support/reports.ts';
import { bench, client, composed, heardIn, scenario } from './support.ts';

const MONITOR = { type: 'monitor' };
const ALL_CLEAR = { alertType: 3 };

test('into the monitor, alerts rise on a channel of their own and stay until it is stopped', async () => {
  const { simulator, handlers, start, until, run, events, receptions } = bench();
  await start({ events: [scenario('j-alert')], output: MONITOR, satellites: [185, 186] }, false);
  await until(({ state }) => state === 'finished');
  expect(events.map(({ event }) => event)).toEqual(['new', 'update', 'lift']);
  expect(receptions).toHaveLength(12);
  expect(simulator.channel).toMatchObject({ engine: { origin: 'simulation' }, receiving: false });
  await handlers.stopSimulation();
  expect([simulator.channel, run()]).toEqual([null, null]);
});

test('a set time is awaited, a past one is refused, and so is a second run', async () => {
  const { start, until, run, time, receptions } = bench();
  const at = (when) => ({ events: [composed([eew(T0)], 4, { at: when })], output: MONITOR });
  await expect(start(at(minute(-5)))).rejects.toThrow('has passed');
  const outcomes = await Promise.allSettled([start(at(minute(5))), start(at(minute(5)))]);
  expect(outcomes.map(({ reason }) => reason?.message)).toEqual([undefined, expect.stringContaining('under way')]);
  await new Promise((resolve) => setTimeout(resolve, 150));
  expect(run()).toMatchObject({ state: 'waiting', sent: 0 });
  time.now = minute(5) + 1000;
  await until(({ state }) => state === 'finished');
  expect(receptions).toMatchObject([{ at: minute(5), report: { time: minute(5) } }]);
});

test('a repeating run begins again with fresh times until it is stopped', async () => {
  const { handlers, start, until, run, receptions } = bench();
  await start({ events: [composed([eew(T0)], 4)], output: MONITOR, repeatSeconds: 600 });
  await until(({ round }) => round > 3);
  await handlers.stopSimulation();
  expect(run().state).toBe('stopped');
  expect(new Set(receptions.map(({ report }) => report.time)).size).toBe(receptions.length);
});

test('a browser on another machine can open neither a port nor a listener', async () => {
  const { start, run } = bench();
  for (const output of [
    { type: 'tcp', port: 0 },
    { type: 'serial', path: 'no-such-port' },
  ]) {
    await expect(start({ events: [scenario('demo')], output }, false)).rejects.toThrow('own computer');
  }
  expect(run()).toBeNull();
});

test.each(['nmea', 'ubx'])(
  '%s over TCP is a drill: no All Clear, no position, and empty stays empty',
  async (format) => {
    const { overTcp, run } = bench();
    const messages = [eew(T0), dcx('l-alert', T0), dcx('l-alert', T0, { ...ALL_CLEAR, hazard: 44 }), EMPTY];
    const { all, reports, frames } = await overTcp({ events: [composed(messages)], format });
    expect(new Set(reports.map(({ kind, drill, fields }) => `${kind} ${drill} ${fields.hazard}`))).toEqual(
      new Set(['eew true undefined', 'l-alert true 68']),
    );
    expect(all.length - reports.length).toBe(4);
    expect(new Set(frames.map(({ type }) => type).filter((type) => type !== 'ubx'))).toEqual(
      new Set(['time', 'message']),
    );
    expect(run()).toMatchObject({ flaggedAsDrill: true, withheld: 2, output: { host: '127.0.0.1' } });
  },
);

test('real reports leave only when asked for, and the system log says so', async () => {
  const { overTcp, notes } = bench();
  const { reports } = await overTcp({ events: [scenario('j-alert')], real: true });
  expect(reports.map(({ drill }) => drill)).toEqual(Array(6).fill(false));
  expect(notes[0]).toContain('NOT flagged');
});

test('at speed 1 the time is told only where it is not the present', async () => {
  const { overTcp } = bench();
  const sent = async (times) => (await overTcp({ events: [composed([eew(T0 - DAY)], 4, { times })], speed: 1 })).all;
  expect(await sent('shifted')).toMatchObject([{ at: null }]);
  expect(await sent('kept')).toMatchObject([{ at: T0 - DAY, time: T0 - DAY }]);
});

test.each([
  [true, ['eew false', 'l-alert false', 'eew false', 'l-alert false'], 0],
  [false, ['eew true', 'eew true'], 2],
])('cancel sends the cancellations with the same drill flag (real: %s)', async (real, expected, withheld) => {
  const { handlers, listen, until, run } = bench();
  const { bytes } = await listen({ events: [composed([eew(T0), dcx('l-alert', T0)], 86_400)], speed: 200, real });
  await until(({ sent }) => sent > 8);
  await handlers.cancelSimulation();
  const { reports } = heardIn(await bytes);
  const endings = reports.slice(
    reports.findIndex(({ fields }) => fields.informationType === 2 || fields.alertType === 3),
  );
  expect(endings.every(({ fields }) => fields.informationType === 2 || fields.alertType === 3)).toBe(true);
  expect(endings.map(({ kind, drill }) => `${kind} ${drill}`).sort()).toEqual(expected.toSorted());
  expect(run()).toMatchObject({ state: 'cancelled', withheld });
});

test('a client that does not read is dropped, and another gets everything', async () => {
  const outlet = await TcpOutlet.open({ type: 'tcp', port: 0, host: '127.0.0.1' }, 'nmea');
  const stuck = connect(outlet.output.port, '127.0.0.1').pause();
  const reader = client(outlet.output.port);
  await expect.poll(() => outlet.clients).toBe(2);
  const signals = Array(500).fill({ prn: 184, message: EMPTY });
  let written = 0;
  for (; outlet.clients === 2 && written < 2000; written++) {
    outlet.send({ at: T0, tellsTime: false, signals });
    outlet.flush();
    await once(reader.socket, 'data');
  }
  expect(outlet.clients).toBe(1);
  await outlet.close();
  stuck.destroy();
  expect((await reader.bytes).length).toBe(written * 500 * 78);
});

test('a port that is taken is refused by name', async () => {
  const [first, second] = [bench(), bench()];
  await first.start({ events: [scenario('demo')], output: { type: 'tcp', port: 0 } });
  await expect(second.start({ events: [scenario('demo')], output: first.run().output })).rejects.toThrow(
    'another program',
  );
});
