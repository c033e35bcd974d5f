// The real serial source against a paced u-blox, on a simulated port and clock.
import { expect, onTestFinished, test, vi } from 'vitest';
import { createSerialSource } from '../../../src/main/input/receiver/serial-source.ts';
import { SourceHealth } from '../../../src/main/input/receiver/source-health.ts';
import { useFakeClock } from '../../support/fake-clock.ts';
import { pacedUart } from '../../support/paced-uart.ts';
import { scriptedUblox } from '../../support/scripted-ublox.ts';
import { FIRST, messageWith } from '../formats/fixtures.ts';
import * as sent from './dialogues.ts';
import { simulatedPort } from './simulated-port.ts';

const pass = (seconds) => vi.advanceTimersByTimeAsync(seconds * 1000);
const ADAPTERS = ['noise', 'nothing'];
const isSlow = (rate) => rate < 115_200;

/** A running receiver. `bridge` is a rate that the line keeps whatever the monitor sets. */
function plugged({ bridge, ...options } = {}) {
  useFakeClock();
  const port = simulatedPort();
  const wire = bridge ? { ...port.wire, baud: () => bridge } : port.wire;
  const uart = options.port === 'usb' ? wire : pacedUart(wire, { baud: 9600, ...options });
  const receiver = scriptedUblox(uart, { model: 'M8', ...options });
  return { port, uart, receiver: Object.assign(receiver, { openPort: port.open }), switchOff: receiver.run(FIRST) };
}

function monitoring(receiver, options = {}) {
  const settings = { type: 'serial', path: 'COM3', baud: null, setUpReceiver: true, ...options };
  const source = createSerialSource(settings, receiver.openPort);
  const health = new SourceHealth(settings, performance.now());
  const heard = new Map();
  source.start({
    onFrames(frames) {
      for (const frame of frames) {
        health.note(frame, performance.now());
        if (frame.type === 'message') heard.set(frame.message.join(), performance.now());
      }
    },
    onBytes: (bytes) => health.noteBytes(bytes, performance.now()),
    onStatus: (status) => health.setLink(status, performance.now()),
  });
  onTestFinished(() => source.stop());
  return {
    stop: () => source.stop(),
    view: () => health.view(performance.now(), Date.now()),
    /** The longest that a message took, of some spread over ten fixes. Infinite if one was lost. */
    async worstDelay() {
      const sentAt = new Map();
      for (let index = 0; index < 20; index++) {
        const message = messageWith([index, 1]);
        heard.delete(message.join());
        sentAt.set(message.join(), performance.now());
        receiver.receive(message);
        await pass(0.55);
      }
      await pass(5);
      return Math.max(...[...sentAt].map(([key, at]) => (heard.get(key) ?? Number.POSITIVE_INFINITY) - at));
    },
  };
}

async function settled(receiver, options) {
  const monitor = monitoring(receiver, options);
  await pass(20);
  return monitor;
}

async function expectReceiving(monitor, baud, setUp = 'done') {
  expect(monitor.view()).toMatchObject({ state: 'receiving', link: { state: 'open', baud, setUp } });
  expect(await monitor.worstDelay()).toBeLessThan(baud === 115_200 ? 150 : 1000);
}

test.for([
  ['M8', 9600, sent.M8_TO_115200],
  ['M10', 9600, sent.KEYED_TO_115200],
  ['F9P', 38_400, sent.KEYED_TO_115200],
])('an %s at %i baud is raised to 115200, and keeps its sentences', async ([model, baud, request]) => {
  const { receiver, uart } = plugged({ model, baud });
  await expectReceiving(await settled(receiver), 115_200);
  expect(receiver.requests.filter((each) => each === request)).toHaveLength(1);
  expect([uart.dropped, receiver.rateOf('GSA')]).toEqual([0, 1]);
});

test.for([
  ['M8', sent.M8_TRIM],
  ['M10', [sent.KEYED_TRIM]],
])('an %s at a given rate stays there, with fewer sentences', async ([model, requests]) => {
  const { receiver, uart } = plugged({ model });
  const monitor = await settled(receiver, { baud: 9600 });
  expect(monitor.view().isLineFull).toBe(false);
  await expectReceiving(monitor, 9600);
  expect(receiver.requests).toEqual(expect.arrayContaining(requests));
  expect([uart.dropped, ...['RMC', 'GSV', 'GSA'].map(receiver.rateOf)]).toEqual([0, 1, 10, 0]);
});

const onRaise = (trouble) => ({ fault: (request) => (request === sent.M8_TO_115200 ? trouble : null) });
const FAILURES = {
  'is refused': onRaise('nak'),
  'is acknowledged but ignored': onRaise('ignore'),
  'is lost': onRaise('silence'),
  'garbles what the receiver sends': { carriesOut: isSlow },
};

test.for(Object.keys(FAILURES).flatMap((failure) => ADAPTERS.map((adapter) => [failure, adapter])))(
  'a raise that %s, where a wrong rate gives %s, falls back to fewer sentences and is not tried again',
  async ([failure, wrongRateGives]) => {
    const { receiver } = plugged({ ...FAILURES[failure], wrongRateGives });
    const monitor = await settled(receiver);
    await expectReceiving(monitor, 9600);
    receiver.restart();
    await pass(20);
    await expectReceiving(monitor, 9600);
    expect(receiver.requests.filter((request) => request === sent.M8_TO_115200)).toHaveLength(1);
  },
);

test.for(ADAPTERS)('a receiver that cannot hear us at 115200 is still heard there (%s)', async (wrongRateGives) => {
  const { receiver } = plugged({ carriesIn: isSlow, wrongRateGives });
  const monitor = await settled(receiver);
  expect(monitor.view().state).toBe('receiving');
  expect(await monitor.worstDelay()).toBeLessThan(150);
});

test.for(ADAPTERS)('wiring that fails both ways at 115200 works after a power cycle (%s)', async (wrongRateGives) => {
  const { receiver } = plugged({ carriesIn: isSlow, carriesOut: isSlow, wrongRateGives });
  const monitor = await settled(receiver);
  await pass(10);
  expect(monitor.view()).toMatchObject({ overdue: true, remedy: { en: expect.stringMatching(/off and on/) } });
  receiver.restart();
  await pass(30);
  await expectReceiving(monitor, 9600);
});

test('behind a bridge that keeps its own rate, the receiver is not raised', async () => {
  const { receiver } = plugged({ bridge: 9600 });
  await expectReceiving(await settled(receiver), 9600);
  expect(receiver.requests).not.toContain(sent.M8_TO_115200);
});

test.for(['M8', 'F9P'])('on native USB an %s keeps its sentences and the rate of its UART', async (model) => {
  const { receiver } = plugged({ model, port: 'usb' });
  const monitor = await settled(receiver);
  expect(monitor.view()).toMatchObject({ state: 'receiving', isLineFull: false, link: { setUp: 'done' } });
  expect([receiver.uartBaud(), receiver.rateOf('GSA')]).toEqual([9600, 1]);
});

test.for(ADAPTERS)('it follows the receiver back within 10 s of a power cycle (%s)', async (wrongRateGives) => {
  const { receiver } = plugged({ wrongRateGives });
  const monitor = await settled(receiver);
  for (let cycle = 0; cycle < 2; cycle++) {
    receiver.restart();
    await pass(10);
    await expectReceiving(monitor, 115_200);
  }
});

test.for(ADAPTERS)('it finds a receiver that was off for ten minutes (%s)', async (wrongRateGives) => {
  let isOn = true;
  const { receiver, switchOff } = plugged({ wrongRateGives, carriesIn: () => isOn });
  const monitor = await settled(receiver);
  isOn = false;
  switchOff();
  await pass(600);
  isOn = true;
  receiver.restart();
  receiver.run(FIRST);
  await pass(12);
  await expectReceiving(monitor, 115_200);
});

const LATER_SETTINGS = [null, 9600].flatMap((baud) =>
  [true, false].flatMap((setUpReceiver) => ADAPTERS.map((adapter) => [baud, setUpReceiver, adapter])),
);

test.for(LATER_SETTINGS)(
  'a receiver left at 115200 is heard with baud %s and set-up %s (%s)',
  async ([baud, setUpReceiver, wrongRateGives]) => {
    const { receiver, port } = plugged({ wrongRateGives });
    await (await settled(receiver)).stop();
    const written = port.written();
    const monitor = monitoring(receiver, { baud, setUpReceiver });
    await pass(8);
    await expectReceiving(monitor, 115_200, setUpReceiver ? 'done' : 'off');
    expect(port.written() > written).toBe(setUpReceiver);
    if (baud === null) return;

    receiver.restart();
    await pass(12);
    expect(monitor.view()).toMatchObject({ state: setUpReceiver ? 'receiving' : 'no-l1s', link: { baud: 9600 } });
  },
);

test('an overloaded line is reported with set-up off, and relieved with it on', async () => {
  const { receiver, uart } = plugged();
  await (await settled(receiver)).stop();
  // As if these outputs had been saved at 9600 baud.
  uart.rate = 9600;
  const listening = await settled(receiver, { baud: 9600, setUpReceiver: false });
  expect(listening.view()).toMatchObject({ state: 'receiving', isLineFull: true });
  expect(await listening.worstDelay()).toBeGreaterThan(4000);
  expect(uart.dropped).toBeGreaterThan(0);
  await listening.stop();

  const monitor = await settled(receiver, { baud: 9600 });
  await pass(20);
  expect(monitor.view().isLineFull).toBe(false);
  await expectReceiving(monitor, 9600);
});

test.for([
  ['M8', 'uart'],
  ['M8', 'usb'],
  ['M10', 'uart'],
  ['F9P', 'usb'],
])('an %s saved with UBX output off on its %s is set up', async ([model, port]) => {
  const { receiver } = plugged({ model, port, savedUbxOutput: false });
  const monitor = await settled(receiver);
  expect(monitor.view()).toMatchObject({ state: 'receiving', link: { setUp: 'done' } });
  expect(receiver.uartBaud()).toBe(port === 'usb' ? 9600 : 115_200);
});

test("another maker's receiver is sent nothing but polls", async () => {
  const { receiver } = plugged({ fault: () => 'silence' });
  expect((await settled(receiver)).view().link).toMatchObject({ baud: 9600, setUp: 'not-ublox' });
  expect(new Set(receiver.requests)).toEqual(new Set([sent.POLL_VERSION, '$PUBX,04*37']));
});

test('a receiver whose signals are on already is not restarted by writing them again', async () => {
  const { receiver } = plugged({ model: 'M10' });
  await (await settled(receiver)).stop();
  await expectReceiving(await settled(receiver), 115_200);
  expect(receiver.requests.filter((request) => request === sent.SIGNALS_ON)).toHaveLength(1);
});
