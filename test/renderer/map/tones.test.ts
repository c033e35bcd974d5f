import { expect, test } from 'vitest';
import { TONE_COLOURS } from '../../../src/renderer/map/alert-colours.ts';

function luminance(colour) {
  const [red, green, blue] = [1, 3, 5]
    .map((at) => Number.parseInt(colour.slice(at, at + 2), 16) / 255)
    .map((value) => (value <= 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4));
  return 0.2126 * red + 0.7152 * green + 0.0722 * blue;
}

test.each(Object.entries(TONE_COLOURS))('text on %s has the contrast that WCAG AA asks for', (_tone, { fill, ink }) => {
  const [darker, lighter] = [luminance(fill), luminance(ink)].sort((a, b) => a - b);
  expect((lighter + 0.05) / (darker + 0.05)).toBeGreaterThanOrEqual(4.5);
});
