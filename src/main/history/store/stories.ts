import type { Kind } from '../../../shared/report.ts';
import { DAY, HOUR } from '../../../shared/time.ts';
import type { Sql } from './database.ts';
import type { Selection } from './filter-selection.ts';
import { firstIdAt } from './report-ids.ts';
import type { ReportRow } from './report-rows.ts';

/** Kinds of warning that may stay in force for a day with no new report. */
const SLOW_KINDS: readonly Kind[] = ['tsunami', 'nankai', 'volcano', 'typhoon'];
/** Marine warnings hardly ever pause, so without a limit they would form one story lasting years. */
const MAX_STORY_SIZE = 200;
const ID_BATCH_SIZE = 2000;
/** How far a clock may have run behind while a bulletin's parts came in. */
const CLOCK_SLACK = HOUR;

export const storySize = (sql: Sql, story: number): number =>
  sql.number('SELECT count(*) FROM reports WHERE story = ?', story) ?? 0;

/** The story (run of related reports) for a new report. A report that fills the gap between two stories merges them. */
export function storyFor(sql: Sql, report: { id: number; alert: string; kind: Kind; at: number }): number {
  const gap = SLOW_KINDS.includes(report.kind) ? DAY : 6 * HOUR;
  const [first, second] = ['< :id ORDER BY id DESC', '> :id ORDER BY id'].flatMap((side) => {
    const next = sql.get<{ story: number; at: number }>(
      `SELECT story, first_at AS at FROM reports WHERE alert = :alert AND id ${side} LIMIT 1`,
      report,
    );
    if (!next || Math.abs(next.at - report.at) > gap) return [];
    const size = storySize(sql, next.story);
    return size < MAX_STORY_SIZE ? { story: next.story, size } : [];
  });
  if (!first) return (sql.number('SELECT max(story) FROM reports') ?? 0) + 1;
  if (second && second.story !== first.story && first.size + second.size < MAX_STORY_SIZE) {
    sql.run('UPDATE reports SET story = ? WHERE story = ?', first.story, second.story);
  }
  return first.story;
}

/** The id of the most severe part of the bulletin issued at `time`, among the parts up to `last`. */
export function mostSeverePartOf(sql: Sql, last: ReportRow, time: number | null): number {
  const earliest = firstIdAt(Math.min(time ?? 0, last.first_at) - CLOCK_SLACK);
  // The low two bits of an id are the severity. Within a severity, the more serious parts are sent first.
  const query = 'SELECT id FROM reports WHERE story = ? AND id BETWEEN ? AND ? AND time IS ? ORDER BY id & 3 DESC, id';
  return sql.number(query, last.story, earliest, last.id, time) ?? last.id;
}

/** Whether the selection includes any of `ids`, which must be ascending. Skips ahead to each next selected id. */
function selectsAny(selection: Selection, ids: readonly number[]): boolean {
  let next = 0;
  return ids.some((id) => {
    if (next < id) next = selection.ids('ASC', { low: id, high: ids.at(-1), limit: 1 })[0] ?? Number.POSITIVE_INFINITY;
    return next === id;
  });
}

/**
 * The latest selected report of each story, except stories already shown on an earlier page.
 * Only one row of each story is read; its other ids come from the index.
 */
export function latestOfEachStory(sql: Sql, selection: Selection, below: number, limit: number): number[] {
  const seen = new Set<number>();
  const heads: number[] = [];
  for (let high = below - 1; ; ) {
    const ids = selection.ids('DESC', { high, limit: ID_BATCH_SIZE });
    for (const id of ids) {
      high = id - 1;
      if (seen.has(id)) continue;
      const members = sql.column<number>(
        'SELECT id FROM reports WHERE story = (SELECT story FROM reports WHERE id = ?) ORDER BY id',
        id,
      );
      for (const member of members) seen.add(member);
      const later = members.filter((member) => member >= below);
      if (!selectsAny(selection, later) && heads.push(id) === limit) return heads;
    }
    if (ids.length < ID_BATCH_SIZE) return heads;
  }
}
