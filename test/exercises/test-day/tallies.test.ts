import { expect, test } from 'vitest';
import { Tallies } from '../../../src/main/exercises/test-day/reception-tallies.ts';

const tally = (identity) => ({ report: { identity, time: 0 }, prn: 184, firstAt: 1, lastAt: 1, count: 1 });

test('a full check refuses a new report, and still counts the repeats of those that it holds', () => {
  const tallies = new Tallies();
  for (let identity = 0; identity < 50_000; identity++) tallies.add(tally(identity));
  expect(() => tallies.add(tally('another'))).toThrow('at most 50000 reports');
  tallies.add(tally(0));
  expect(tallies.all[0].count).toBe(2);
});
