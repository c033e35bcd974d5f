import { expect, test } from 'vitest';
import { faultChanges } from '../../src/main/runtime/health/fault-changes.ts';
import { RECEPTION_FAULT } from '../../src/main/runtime/health/reception-faults.ts';

test.each([
  [true, 'Resolved: No reception'],
  [false, 'The receiver was removed. There is still no reception.'],
])('the end of a reception fault, with a receiver left (%s), reads "%s"', (hasReceiver, text) => {
  const fault = { id: RECEPTION_FAULT, text: { ja: '受信なし', en: 'No reception' } };
  expect(faultChanges([fault], [], hasReceiver).resolved.map(({ en }) => en)).toEqual([text]);
});
