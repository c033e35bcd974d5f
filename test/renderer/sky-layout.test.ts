import { expect, test } from 'vitest';
import { LABEL, labelPoints, pointAt, RADIUS } from '../../src/renderer/screens/receiver/sky-layout.ts';

test.each([
  [90, 123, 0, 0],
  [0, 0, 0, -RADIUS],
  [45, 90, RADIUS / 2, 0],
])('elevation %i at azimuth %i is drawn at %d, %d', (elevation, azimuth, x, y) => {
  expect(pointAt({ elevation, azimuth })).toEqual({ x: expect.closeTo(x), y: expect.closeTo(y) });
});

test('the names of four satellites in one place do not overlap', () => {
  const labels = labelPoints(Array(4).fill({ x: 0, y: 70 }));
  for (const [index, a] of labels.entries()) {
    for (const b of labels.slice(index + 1)) {
      expect(Math.abs(a.x - b.x) >= LABEL.width || Math.abs(a.y - b.y) >= LABEL.height).toBe(true);
    }
  }
});
