import { expect, test } from 'vitest';
import { kindsByCode } from '../../../src/main/core/qzss/kinds.ts';

test('a code that two kinds claim is refused by name', () => {
  expect(() =>
    kindsByCode([
      [5, 'tsunami'],
      [14, 'marine'],
      [5, 'flood'],
    ]),
  ).toThrow('tsunami and flood have the same code, 5');
});
