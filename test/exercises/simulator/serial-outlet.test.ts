import { expect, test } from 'vitest';
import { serialLine } from '../../support/serial-line.ts';
import { bench, heardIn, scenario } from './support.ts';

test('a serial line gets drills, and pulling its cable ends the run with the cause', async (context) => {
  const line = await serialLine(context);
  const chunks = [];
  line.onData((bytes) => chunks.push(bytes));
  const { start, until, run } = bench();
  await start({ events: [scenario('tohoku-2011')], output: { type: 'serial', path: line.path }, speed: 500 });
  await until(() => heardIn(Buffer.concat(chunks)).reports.some(({ kind }) => kind === 'tsunami'));
  await line.unplug();
  await until(({ state }) => state === 'failed');
  expect(run().problem).toContain('was lost');
  expect(run().problemJa).toContain('との接続が切れました');
  expect(heardIn(Buffer.concat(chunks)).reports.filter(({ drill }) => !drill)).toEqual([]);
});
