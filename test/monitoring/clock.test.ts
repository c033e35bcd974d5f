import { expect, test } from 'vitest';
import { Clock } from '../../src/main/monitoring/clock.ts';
import { DAY, HOUR, SECOND } from '../../src/shared/time.ts';

const TRUE_TIME = Date.parse('2026-03-04T05:06:07Z');

/** A computer whose date is three days behind. */
function slowComputer() {
  const time = { wall: TRUE_TIME - 3 * DAY, steady: 0 };
  const pass = (span) => Object.assign(time, { wall: time.wall + span, steady: time.steady + span });
  return { time, pass, clock: new Clock({ wall: () => time.wall, steady: () => time.steady }) };
}

test("the time is the computer's until the receiver gives one", () => {
  const { clock, pass } = slowComputer();
  expect(clock.view()).toEqual({ now: TRUE_TIME - 3 * DAY, at: TRUE_TIME - 3 * DAY, source: 'computer' });
  clock.setGnssTime(TRUE_TIME);
  pass(2 * SECOND);
  expect(clock.view()).toEqual({ now: TRUE_TIME + 2 * SECOND, at: TRUE_TIME + 2 * SECOND, source: 'gnss' });
});

test('losing the fix does not make the time jump, even across a sleep', () => {
  const { clock, pass, time } = slowComputer();
  clock.setGnssTime(TRUE_TIME);
  pass(HOUR);
  expect(clock.view()).toEqual({ now: TRUE_TIME + HOUR, at: TRUE_TIME + HOUR, source: 'computer' });
  time.wall += HOUR;
  expect(clock.now()).toBe(TRUE_TIME + 2 * HOUR);
});

test('a computer clock that is put right is not corrected twice', () => {
  const { clock, time } = slowComputer();
  clock.setGnssTime(TRUE_TIME);
  time.wall = TRUE_TIME;
  expect(clock.now()).toBe(TRUE_TIME);
});
