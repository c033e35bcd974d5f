import { expect, test } from 'vitest';
import { dateOfDay, firstOfMonth } from '../../src/shared/calendar.ts';
import { DAY } from '../../src/shared/time.ts';

// The calendar repeats every 400 years.
const [FIRST_YEAR, LAST_YEAR] = [1800, 2200];

test('every day of a whole cycle has the date that Date gives it', () => {
  const wrong = [];
  for (let days = Date.UTC(FIRST_YEAR, 0) / DAY; days <= Date.UTC(LAST_YEAR, 0) / DAY; days++) {
    const [{ year, month, day }, date] = [dateOfDay(days), new Date(days * DAY)];
    if (year !== date.getUTCFullYear() || month !== date.getUTCMonth() || day !== date.getUTCDate()) wrong.push(days);
  }
  expect(wrong).toEqual([]);
});

test('a month begins when Date says, also where it runs into a neighbouring year', () => {
  const wrong = [];
  for (let year = FIRST_YEAR; year <= LAST_YEAR; year++) {
    for (let month = -2; month <= 13; month++) {
      if (firstOfMonth(year, month) * DAY !== Date.UTC(year, month)) wrong.push([year, month]);
    }
  }
  expect(wrong).toEqual([]);
});
