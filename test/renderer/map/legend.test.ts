import { expect, test } from 'vitest';
import { legendRows } from '../../../src/renderer/map/legend-rows.ts';

const mark = (shape, tone, en, drill = false) => ({
  ...shape,
  tone,
  meaning: { ja: `和${en}`, en },
  alertId: en,
  drill,
});
const [AREA, COAST] = ['prefecture:1', 'tsunami:100'].map((id) => ({ type: 'outline', id }));
const DOTS = { type: 'dots', points: [[140, 40]] };

test('one picture is listed once with all its meanings, and one meaning once with all its pictures', () => {
  const marks = [
    mark(AREA, 'warning', 'Quake'),
    mark(DOTS, 'warning', 'Quake'),
    mark(COAST, 'warning', 'Tsunami'),
    mark(AREA, 'caution', 'Wind'),
    mark(AREA, 'caution', 'Ash'),
    mark(AREA, 'caution', 'Ash'),
  ];
  expect(legendRows(marks, true, 'en').map(({ images, text }) => [images.length, text])).toEqual([
    [2, 'Quake'],
    [1, 'Tsunami'],
    [1, 'Wind / Ash'],
    [1, 'Watched site'],
    [0, 'A dot marks a place, not its extent'],
  ]);
});

test('an exercise never shares a row with a real alert', () => {
  const rows = legendRows([mark(COAST, 'major', 'T'), mark(COAST, 'major', 'T', true)], false, 'ja');
  expect(rows.map(({ text }) => text)).toEqual(['和T', '訓練 · 和T', expect.stringContaining('斜線・中抜き')]);
});
