import { expect, test } from 'vitest';
import { decode } from '../../../src/main/core/qzss/decode.ts';
import { checkedMessage } from '../../../src/main/core/qzss/message.ts';
import { schedule } from '../../../src/main/exercises/simulator/schedule.ts';
import { minute, T0 } from '../../support/engine-desk.ts';
import { dcr } from '../../support/reports.ts';

/** A report told apart by its typhoon number. */
const airing = (number, reportClass, from = T0, until = minute(60)) => ({
  message: dcr('typhoon', T0, { number, reportClass }),
  from,
  until,
});
const sent = (...airings) =>
  [...schedule(airings)].map(({ message }) => decode(checkedMessage(message), T0).fields.number);
const tally = (numbers) =>
  Object.fromEntries([...Map.groupBy(numbers, String)].map(([number, all]) => [number, all.length]));

test('one message goes in 4 s, with the preambles in rotation', () => {
  const slots = [...schedule([airing(1, 1, T0, T0 + 16_000)])];
  expect(slots.map(({ at, message }) => [at - T0, message[0]])).toEqual([
    [0, 0x53],
    [4000, 0x9a],
    [8000, 0xc6],
    [12_000, 0x53],
  ]);
});

test('classes share the air 20:4:1, however many messages each has', () => {
  const numbers = sent(airing(1, 1), airing(2, 2), airing(3, 3), airing(4, 3));
  expect(tally(numbers.slice(0, 50))).toEqual({ 1: 40, 2: 8, 3: 1, 4: 1 });
});

test('drills weigh 4, and stop while a top-priority report is on air', () => {
  expect(tally(sent(airing(3, 3), airing(7, 7)).slice(0, 10))).toEqual({ 3: 2, 7: 8 });
  expect(sent(airing(1, 1), airing(7, 7))).not.toContain(7);
});

test('within a class, unsent messages go first and the rest take turns', () => {
  const later = T0 + 12_000;
  expect(sent(airing(1, 1), airing(2, 1), airing(3, 1, later), airing(4, 1, later)).slice(0, 9)).toEqual([
    1, 2, 1, 3, 4, 2, 1, 3, 4,
  ]);
});
