import { expect, onTestFinished, test } from 'vitest';
import { openMonitor } from '../../../src/main/monitor.ts';
import { THIS_MACHINE } from '../../../src/main/runtime/machine.ts';
import { HOUR } from '../../../src/shared/time.ts';
import { dcx, EMPTY, line } from '../../support/reports.ts';
import { scratchFolder } from '../../support/scratch.ts';
import { serialLine } from '../../support/serial-line.ts';

test('an alert that waited on the serial line during a sleep is read, judged and stored', async (context) => {
  const serial = await serialLine(context);
  let [slept, tick] = [0, null];
  const monitor = openMonitor(
    { dataDir: scratchFolder(), serial: serial.path, baud: 115200 },
    {
      ...THIS_MACHINE,
      clocks: { wall: () => Date.now() + slept, steady: () => performance.now() },
      everySecond(given) {
        tick = given;
        return () => {};
      },
    },
  );
  onTestFinished(() => monitor.close());
  const ask = async (method, argument = null) => (await monitor.request(method, argument, { local: true })).value;
  await expect
    .poll(async () => {
      serial.write(line(EMPTY));
      return (await ask('getState')).reception.state;
    })
    .toBe('receiving');

  // The process stands still while it reaches the port, and the tick comes before the read.
  serial.write(line(dcx('l-alert', Date.now(), { municipality: 13104 })));
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 300);
  slept = HOUR;
  tick();

  await expect.poll(async () => (await ask('getState')).popups).toHaveLength(1);
  const { rows } = await ask('queryHistory', { filter: {}, stories: false, cursor: null, limit: 9 });
  expect(rows).toMatchObject([{ kind: 'l-alert' }]);
});
