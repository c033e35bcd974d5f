import { expect, test } from 'vitest';
import { Clock } from '../../src/main/base/clock.ts';
import { DAY, HOUR, MINUTE, SECOND, WEEK } from '../../src/shared/time.ts';

const START = Date.parse('2026-03-04T05:06:07Z');
const ALL = Number.NEGATIVE_INFINITY;

/** A computer whose date is out by `error`, and a receiver. */
function computer(error = 0) {
  const time = { truth: START, wall: START + error, steady: 0 };
  const clock = new Clock({ wall: () => time.wall, steady: () => time.steady });
  const pass = (span) => {
    for (const name of ['truth', 'wall', 'steady']) time[name] += span;
  };
  /** Tells the time once a second, out by `receiverError`, and gives the corrections that came of it. */
  const tell = (seconds, receiverError = 0) =>
    Array.from({ length: seconds }).flatMap(() => {
      pass(SECOND);
      return clock.offerGnssTime(time.truth + receiverError) ?? [];
    });
  return { time, pass, tell, clock, errorNow: () => clock.now() - time.truth };
}

test("the time is the computer's until the receiver has told another three times", () => {
  const { clock, tell, errorNow } = computer(-3 * DAY);
  expect([tell(2), errorNow(), clock.view()]).toMatchObject([[], -3 * DAY, { source: 'computer', verified: false }]);
  expect(tell(1)).toEqual([{ step: 3 * DAY, wrongAfter: ALL }]);
  expect([errorNow(), clock.view()]).toMatchObject([0, { source: 'gnss', verified: true }]);
  expect(clock.status).toEqual({ verified: true, computerAhead: -3 * DAY });
});

test('one time that agrees with the computer verifies it', () => {
  const { clock, tell } = computer();
  expect([tell(1), clock.status]).toEqual([[], { verified: true, computerAhead: 0 }]);
});

test.each([400 * DAY, -400 * DAY, 50 * SECOND])('one stray date, %i ms out, changes nothing', (stray) => {
  for (const before of [0, 1, 2, 5]) {
    const { tell, errorNow } = computer();
    tell(before);
    expect([tell(1, stray), errorNow(), tell(5), errorNow()]).toEqual([[], 0, [], 0]);
  }
});

test('a receiver whose time stands still is not followed', () => {
  const { clock, pass, errorNow } = computer();
  for (let second = 0; second < 20; second++) {
    pass(SECOND);
    clock.offerGnssTime(START - HOUR);
  }
  expect([errorNow(), clock.status.verified]).toEqual([0, false]);
});

test.each([
  [1, 0],
  [2, 0],
  [1, -30 * DAY],
  [1, -START],
])('a date %i times 1024 weeks behind is corrected, on a computer %i ms out', (rounds, error) => {
  const { clock, tell, errorNow } = computer(error);
  tell(3, -rounds * 1024 * WEEK);
  expect([errorNow(), clock.isRolledOver]).toEqual([0, true]);
});

test('a simulator that sends the times of 2011, at sixty times the speed, is followed', () => {
  const { clock, pass } = computer();
  const tohoku = Date.parse('2011-03-11T05:46:00Z');
  for (let slot = 0; slot <= 100; slot++) {
    pass((4 * SECOND) / 60);
    clock.offerGnssTime(tohoku + slot * 4 * SECOND);
  }
  expect(clock.now()).toBeCloseTo(tohoku + 400 * SECOND, 0);
});

test('losing the fix does not make the time jump, and a sleep leaves it unverified', () => {
  const { clock, pass, tell, time, errorNow } = computer(-3 * DAY);
  tell(3);
  pass(HOUR);
  expect([errorNow(), clock.view()]).toMatchObject([0, { source: 'computer', verified: true }]);
  time.wall += HOUR;
  time.truth += HOUR;
  expect([errorNow(), clock.status.verified]).toEqual([0, false]);
});

test('the times that waited in a buffer during a sleep do not turn the clock back', () => {
  const { clock, tell, time, errorNow } = computer();
  tell(3);
  const asleepAt = time.truth;
  time.wall += HOUR;
  time.truth += HOUR;
  for (let second = 1; second < 40; second++) expect(clock.offerGnssTime(asleepAt + second * SECOND)).toBeNull();
  expect([errorNow(), tell(1), clock.status.verified]).toEqual([0, [], true]);
});

test('a date set forward by mistake is undone, and only the times taken since count as wrong', () => {
  const { tell, time, errorNow } = computer();
  tell(3);
  const setAt = time.truth;
  time.wall += DAY;
  expect([errorNow(), tell(3), errorNow()]).toEqual([DAY, [{ step: -DAY, wrongAfter: setAt }], 0]);
});

test('a computer clock that is put right is not corrected twice', () => {
  const { tell, time, errorNow } = computer(-3 * DAY);
  tell(3);
  time.wall = time.truth;
  expect(errorNow()).toBe(0);
});

test('the time is certain only after ten minutes in which GNSS and the computer agree', () => {
  const right = computer();
  right.tell(599);
  expect(right.clock.isCertain).toBe(false);
  right.tell(2);
  expect(right.clock.isCertain).toBe(true);
  right.pass(MINUTE);
  expect(right.clock.isCertain).toBe(false);

  const wrong = computer();
  wrong.tell(700, 400 * DAY);
  expect(wrong.clock.isCertain).toBe(false);
});
