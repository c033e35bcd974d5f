import { expect, test } from 'vitest';
import { serialLine } from '../support/serial-line.ts';
import { bench, hookServer } from './support.ts';

test('a real port without modem lines is a fault, and blocks no other contact', async (context) => {
  const [{ path }, hooks] = [await serialLine(context), await hookServer()];
  const { save, tell, faults, outputs } = bench();
  save(0, { type: 'serial', path, line: 'dtr' });
  save(1, hooks.at('/ok'));
  tell('new');
  await expect.poll(faults).toMatch(/cannot be driven .*cannot set/);
  await expect.poll(() => hooks.calls.length).toBe(1);
  expect(outputs.findings().map(({ state }) => state)).toEqual(['bad', 'good']);
});
