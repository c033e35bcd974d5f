import { expect, test } from 'vitest';
import { toHex } from '../../../src/main/core/qzss/message.ts';
import { StationGroup } from '../../../src/main/input/receiver/network/mqtt/station-group.ts';
import { RawRelay } from '../../../src/main/outputs/raw-relay.ts';
import { HOUR, SECOND } from '../../../src/shared/time.ts';
import { T0 } from '../../support/engine-desk.ts';
import { EMPTY, eew } from '../../support/reports.ts';

const WARNING = eew(T0);

/** A desk and its stations on one true time. A machine's `wall` and `steady` are the errors of its clocks. */
function network(expected = []) {
  let time = T0;
  const clocksOf = (errors) => ({ wall: () => time + errors.wall, steady: () => time - T0 + HOUR + errors.steady });
  const desk = { wall: 0, steady: 0 };
  const { wall, steady } = clocksOf(desk);
  const [log, passed] = [[], []];
  const group = new StationGroup('broker', {
    instant: () => ({ steady: steady(), wall: wall(), now: wall() }),
    note: (_, text) => log.push(text.en),
    expected,
    onNames() {},
  });
  group.setConnected(true);
  const take = (name, text) => passed.push(...group.take(name, Buffer.from(text), false));
  return {
    desk,
    group,
    log,
    passed,
    take,
    warnings: () => passed.filter(({ message }) => toHex(message) === toHex(WARNING)).length,
    states: () => Object.fromEntries(group.view().map(({ name, state }) => [name, state])),
    faults: () => group.faults.map(({ brief }) => brief.en),
    wait(seconds, eachSecond = () => {}) {
      for (let second = 0; second < seconds; second++) {
        time += SECOND;
        eachSecond();
        group.tick();
      }
    },
    station(name, wallError = 0) {
      const errors = { wall: wallError, steady: 0 };
      const clocks = clocksOf(errors);
      const relay = new RawRelay(clocks.wall, clocks);
      const make = (message = EMPTY, prn = 184) => relay.messages([{ type: 'message', message, prn }])[0];
      const deliver = (packet) => take(name, JSON.stringify(packet));
      const sources = [{ type: 'serial', path: 'port' }];
      const report = (state) =>
        deliver(relay.status({ settings: { sources }, reception: { sources: [{ state, link: { path: 'port' } }] } }));
      return { errors, make, deliver, report, send: (...message) => deliver(make(...message)) };
    },
  };
}

const CLOCK_ERRORS = [0, 30 * SECOND, -HOUR, 24 * 365 * HOUR];

test('a transmission passes once for each satellite, however many stations and spares hear it', () => {
  const { station, wait, warnings } = network();
  const stations = ['a', 'b', 'c'].map((name) => station(name));
  for (const transmissions of [2, 4]) {
    for (const { send } of stations) for (const prn of [184, 184, 189]) send(WARNING, prn);
    expect(warnings()).toBe(transmissions);
    wait(4);
  }
});

test('a copy from a slow station is still a duplicate', () => {
  const { station, wait, warnings } = network();
  const [quick, slow] = [station('quick'), station('slow')];
  const copy = slow.make(WARNING);
  quick.send(WARNING);
  wait(8);
  slow.deliver(copy);
  expect(warnings()).toBe(1);
});

test.each(CLOCK_ERRORS)('with a clock %i ms out, even the first warning passes, and later ones at once', (error) => {
  const { station, wait, warnings, group, log } = network();
  const { send } = station('a', error);
  send(WARNING);
  wait(3, send);
  expect(warnings()).toBe(1);
  send(WARNING, 189);
  expect([warnings(), group.view()[0].clockAhead]).toEqual([2, error]);
  expect(log.join()).not.toContain('Dropped');
});

test.each(CLOCK_ERRORS)('with a clock %i ms out, a stalled link delivers only its last ten seconds', (error) => {
  const { station, wait, warnings, log } = network();
  const { send, make, deliver } = station('a', error);
  wait(5, send);
  const backlog = [make(WARNING)];
  wait(30, () => backlog.push(make()));
  backlog.forEach(deliver);
  wait(1);
  expect(warnings()).toBe(0);
  expect(log).toContain('broker: Dropped 20 messages (late, or not shown to be live) from a');
  send(WARNING);
  expect(warnings()).toBe(1);
});

test.each([0, -HOUR, HOUR])('with a clock %i ms out, a backlog that is the first thing heard is stale', (error) => {
  const { station, wait, warnings, log } = network();
  const { send, make, deliver } = station('a', error);
  const backlog = [make(WARNING)];
  wait(20, () => backlog.push(make()));
  wait(60);
  backlog.forEach(deliver);
  wait(5, send);
  expect([warnings(), log.join()]).toEqual([0, expect.stringContaining('Dropped 21 messages')]);
  send(WARNING);
  expect(warnings()).toBe(1);
});

test('an old message with nothing after it never passes, and is logged', () => {
  const { station, wait, warnings, log } = network();
  const { make, deliver } = station('a');
  const old = make(WARNING);
  wait(60);
  deliver(old);
  wait(20);
  expect([warnings(), log.join()]).toEqual([0, expect.stringContaining('Dropped 1 message (late')]);
});

test('a recording of a session that was heard is stale at any pace, and the station shows as late', () => {
  const { station, wait, warnings, states } = network();
  const { make, deliver, send } = station('a');
  const recording = [];
  wait(60, () => recording.push(make(WARNING)));
  wait(20, send);
  wait(60, () => deliver(recording.shift()));
  expect([warnings(), states()]).toEqual([0, { a: 'late' }]);
});

test('what waited while the desk slept is stale, though its steady clock stood still', () => {
  const { station, wait, warnings, desk } = network();
  const { send, make, deliver } = station('a');
  wait(5, send);
  const waiting = make(WARNING);
  wait(600, () => (desk.steady -= SECOND));
  deliver(waiting);
  wait(5, send);
  expect(warnings()).toBe(0);
  send(WARNING);
  expect(warnings()).toBe(1);
});

test.each([
  ["the desk's date is set forward", (desk) => (desk.wall += HOUR)],
  ["the desk's date is set back", (desk) => (desk.wall -= HOUR)],
  ["the station's date is set forward", (_, station) => (station.wall += HOUR)],
  ["the station's date is set back", (_, station) => (station.wall -= HOUR)],
  ["the station's steady clock missed a sleep", (_, station) => (station.steady -= 60 * SECOND)],
])('no warning is lost when %s', (_, change) => {
  const { station, wait, warnings, desk } = network();
  const { send, errors } = station('a');
  wait(70, send);
  change(desk, errors);
  send(WARNING);
  wait(3, send);
  expect(warnings()).toBe(1);
});

test('a station whose clocks were both paused is a fault, and returns by itself', () => {
  const { station, wait, states } = network();
  const { send, errors } = station('a');
  wait(5, send);
  wait(20, () => Object.assign(errors, { wall: errors.wall - SECOND, steady: errors.steady - SECOND }));
  wait(20, send);
  expect(states()).toEqual({ a: 'late' });
  wait(15, send);
  expect(states()).toEqual({ a: 'receiving' });
});

test('steady clocks that drift apart make nothing stale', () => {
  const { station, wait, log } = network();
  const { send, errors } = station('a');
  for (let step = 0; step < 2000; step++) {
    errors.steady -= 8;
    send();
    wait(10);
  }
  expect(log).toEqual(['broker: Station a: Receiving']);
});

test('a station that is offline, has lost its antenna or never came back is named in one fault', () => {
  const { station, wait, states, faults, group, log } = network(['gone']);
  const [good, dead, blind, boastful] = ['good', 'dead', 'blind', 'boastful'].map((name) => station(name));
  dead.send();
  wait(13, () => {
    good.send();
    blind.report('no-port');
    boastful.report('receiving');
  });
  expect(states()).toEqual({
    good: 'receiving',
    dead: 'offline',
    gone: 'offline',
    blind: 'no-port',
    boastful: 'no-l1s',
  });
  expect(faults()).toEqual(['No reports are arriving from 4 of 5 stations: blind, boastful, dead and 1 more']);
  expect(log).toContain('broker: Stations gone, dead: Offline');

  group.forget('gone');
  group.setConnected(false);
  wait(20);
  expect([states().good, faults()]).toEqual(['unknown', [expect.stringContaining('3 of 4')]]);
  group.setConnected(true);
  wait(12);
  expect(faults()).toEqual(['No reports are arriving from any of the 4 stations.']);
});

test('two monitors under one name are both heard and pointed out, but a restart is not', () => {
  const { station, wait, group, warnings } = network();
  const [first, second] = [station('a'), station('a', HOUR)];
  wait(5, first.send);
  wait(5, second.send);
  expect(group.view()[0].isNameShared).toBe(false);
  first.send(WARNING, 184);
  second.send(WARNING, 189);
  expect([warnings(), group.view()[0].isNameShared]).toEqual([2, true]);
});

test('bad packets, a flood and a crowd cost other stations nothing, and take a line each in the log', () => {
  const { station, take, wait, log, warnings, group, faults } = network();
  const [good, flood] = [station('good'), station('flood')];
  const packet = good.make(WARNING);
  const bad = [null, { ...packet, hex: `0${packet.hex.slice(1)}` }, { ...packet, more: 'x'.repeat(1024) }];
  for (const text of ['{', ...bad.map((each) => JSON.stringify(each))]) take('bad', text);
  for (let count = 0; count < 1101; count++) flood.send();
  good.send();
  for (let count = 0; count < 100; count++) station(`s${count}`).send();
  good.send(WARNING);
  wait(1);
  expect([warnings(), group.view().length, faults()]).toEqual([1, 100, [expect.stringContaining('limit of 100')]]);
  expect(log.filter((text) => text.includes('Dropped'))).toEqual([
    'broker: Dropped 4 messages (unreadable or too large) from bad',
    'broker: Dropped 1000 messages (over the rate limit) from flood',
    'broker: Dropped 2 messages (over the limit on stations) from s98, s99',
  ]);
});

test("a station's name cannot become markup, a second line or a page of text", () => {
  const { station, states } = network();
  for (const name of ['<b>@here\n\u202e', 'x'.repeat(60_000), '', '高知-1']) station(name).send();
  expect(Object.keys(states())).toEqual(['_b__here__', `${'x'.repeat(39)}…`, '_', '高知-1']);
});
