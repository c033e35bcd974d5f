import { setTimeout as sleep } from 'node:timers/promises';
import { describe, test } from 'vitest';
import { scriptedUblox } from '../../support/scripted-ublox.ts';
import { atBaud, serialLine } from '../../support/serial-line.ts';
import { FIRST, messageWith, qzqsm, rmc, SECOND } from '../formats/fixtures.ts';
import { watchedSource } from './watched-source.ts';

/** Longer than the search stays at a rate where it hears noise. */
const LONG_ENOUGH_TO_LEAVE_MS = 2500;

function keepDoing(context, action, milliseconds = 300) {
  const timer = setInterval(action, milliseconds);
  context.onTestFinished(() => clearInterval(timer));
}

const searching = (context, line, setUpReceiver) =>
  watchedSource(context, { path: line.path, baud: null, setUpReceiver });
const ratesTried = ({ statuses }) => statuses.filter(({ state }) => state === 'finding-baud').map(({ baud }) => baud);

describe.concurrent('finding the baud rate', () => {
  test('a u-blox at an unusual rate is found, raised and set up', async (context) => {
    const uart = atBaud(await serialLine(context), 57_600);
    const receiver = scriptedUblox(uart);
    keepDoing(context, receiver.chatter);
    const source = searching(context, uart, true);
    await source.reaches({ state: 'open', baud: 115_200, setUp: 'done' });
    context
      .expect(source.statuses)
      .toContainEqual(context.expect.objectContaining({ baud: 57_600, model: 'u-blox M10' }));
    receiver.receive(FIRST);
    await source.hears([FIRST]);
  });

  test('a u-blox that prints nothing is found by asking', async (context) => {
    const line = await serialLine(context);
    scriptedUblox(atBaud(line, 38_400));
    const source = searching(context, line, true);
    await source.reaches({ state: 'open', baud: 115_200, setUp: 'done' });
    context
      .expect(source.statuses)
      .toContainEqual(context.expect.objectContaining({ baud: 38_400, model: 'u-blox M10' }));
  });

  test('with set-up off the rate is found, and found again when it changes, without a byte written', async (context) => {
    const line = await serialLine(context);
    const written = [];
    line.onData((bytes) => written.push(bytes));
    const uart = atBaud(line, 9600);
    keepDoing(context, () => uart.write(rmc('070623')));
    const source = searching(context, line, false);
    await source.reaches({ state: 'open', baud: 9600, setUp: 'off' });
    uart.rate = 38_400;
    await source.reaches({ state: 'open', baud: 38_400, setUp: 'off' });
    context.expect(written).toEqual([]);
  });

  test.for([true, false])("a Spresense's rare sentence is heard, with set-up %s", async (setUpReceiver, context) => {
    const uart = atBaud(await serialLine(context), 115_200);
    const source = searching(context, uart, setUpReceiver);
    await source.reaches({ state: 'open', baud: null });
    const tried = ratesTried(source);
    uart.write('SpGnss : begin in\r\nSpGnss : begin out\r\nGnss setup OK\r\n');
    await sleep(2 * LONG_ENOUGH_TO_LEAVE_MS);
    uart.write(qzqsm(FIRST));
    await source.hears([FIRST]);
    await source.reaches({ baud: 115_200, setUp: setUpReceiver ? 'not-ublox' : 'off' });
    context.expect(ratesTried(source)).toEqual(tried);
  });

  test('one burst of noise does not drive it from a rate that has worked', async (context) => {
    const uart = atBaud(await serialLine(context), 115_200);
    const source = searching(context, uart, false);
    await source.reaches({ state: 'open' });
    uart.write(qzqsm(FIRST));
    await source.reaches({ baud: 115_200 });
    uart.write(Buffer.alloc(100, 0xfe));
    await sleep(2 * LONG_ENOUGH_TO_LEAVE_MS);
    uart.write(qzqsm(SECOND));
    await source.hears([FIRST, SECOND]);
    context.expect(ratesTried(source)).toEqual([]);
  });

  test('when noise dies away it goes back to where a Spresense would be', async (context) => {
    const line = await serialLine(context);
    const source = searching(context, line, false);
    await source.reaches({ state: 'open' });
    line.write(Buffer.alloc(100, 0xfe));
    await source.reaches({ state: 'finding-baud', baud: 9600 });
    await source.reaches({ state: 'open', baud: null });
    context.expect(line.baud()).toBe(115_200);
  });

  test('on a port that works at any rate, messages that come during the search are all heard', async (context) => {
    const line = await serialLine(context);
    const source = searching(context, line, false);
    await source.reaches({ state: 'open' });
    // The first sentence straddles a change of rate.
    line.write(Buffer.alloc(100, 0xfe));
    line.write(qzqsm(FIRST).slice(0, 40));
    await source.reaches({ state: 'finding-baud' });
    line.write(qzqsm(FIRST).slice(40));
    const more = Array.from({ length: 20 }, (_, index) => messageWith([index]));
    for (const message of more) {
      line.write(qzqsm(message));
      await sleep(10);
    }
    await source.hears([FIRST, ...more]);
    context.expect(ratesTried(source)).toEqual([9600]);
  });
});
