import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { decode } from '../../../src/main/core/qzss/decode.ts';
import { tohoku2011 } from '../../../src/main/exercises/simulator/scenarios/tohoku-2011.ts';
import { schedule } from '../../../src/main/exercises/simulator/schedule.ts';
import { jstStamp } from '../../../src/shared/time.ts';
import { sharedFile } from '../../support/requirements.ts';

/** What really goes on air, each message once. */
const REPORTS = [
  ...new Map(
    [...schedule(tohoku2011.airings(tohoku2011.originalStart))]
      .map(({ at, message }) => decode(message, at))
      .map((report) => [report.identity, report]),
  ).values(),
];
const BULLETINS = [
  ...Map.groupBy(
    REPORTS.filter(({ kind }) => kind === 'tsunami'),
    ({ time }) => jstStamp(time).slice(5, 16),
  ),
];
const noteRows = (context) =>
  readFileSync(sharedFile(context, 'specs/qzss-application-note.txt'), 'utf8')
    .split(/\r?\n/)
    .map((line) => line.split('\t'));

test("the messages of every bulletin number as in the note's table, by warning code and by class", (context) => {
  const table = noteRows(context).filter((cells) => /^[①-⑪]$/.test(cells[0]) && cells.length >= 14);
  const ours = BULLETINS.map(([time, parts]) => {
    const count = (test) => parts.filter(({ fields }) => test(fields));
    const byCode = [5, 4, 3, 2].map((code) => count(({ warning }) => warning === code));
    return [
      time.slice(6).replace(/^0/, ''),
      ...byCode.flatMap((messages) => [messages.flatMap(({ fields }) => fields.zones).length, messages.length]),
      ...[1, 3].map((wanted) => count(({ reportClass }) => reportClass === wanted).length),
    ].join();
  });
  expect(ours).toHaveLength(11);
  expect(ours).toEqual(table.map((cells) => [cells[2], ...cells.slice(4, 14)].join()));
});

test("every zone has the note's code in every bulletin", (context) => {
  const file = sharedFile(context, 'reference/tables/tohoku-2011-tsunami.tsv');
  const [header, ...rows] = readFileSync(file, 'utf8')
    .split(/\r?\n/)
    .filter(Boolean)
    .map((line) => line.split('\t'));
  for (const [time, parts] of BULLETINS) {
    const column = header.indexOf(`${time} JST`);
    const ours = parts.flatMap(({ fields }) => fields.zones.map(({ zone }) => `${zone}=${fields.warning}`));
    expect(ours.sort()).toEqual(rows.filter((row) => row[column]).map((row) => `${row[0]}=${row[column]}`));
  }
});

test("the twenty early warnings have the note's times and numbers of regions", () => {
  const warnings = REPORTS.filter(({ kind }) => kind === 'eew');
  expect(warnings.map(({ time, fields }) => `${jstStamp(time).slice(11, 16)} ${fields.regions.length}`).join()).toBe(
    '14:46 6,17:42 4,19:36 15,03:12 3,03:59 8,04:09 3,04:16 6,04:32 23,05:12 8,05:42 4,06:19 11,06:34 19,06:49 3,22:16 13,22:25 3,22:27 4,23:35 4,23:35 17,23:43 2,08:25 8',
  );
});

test('no height, magnitude, depth or intensity is invented', () => {
  const figures = REPORTS.flatMap(({ kind, fields }) =>
    kind === 'eew'
      ? `M${fields.magnitude} ${fields.depth} ${fields.intensityLower}`
      : fields.zones.map(({ height }) => `H${height}`),
  );
  expect(new Set(figures)).toEqual(new Set(['M127 511 15', 'H14']));
});
