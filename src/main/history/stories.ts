import type { Kind } from '../../shared/report.ts';
import { DAY, HOUR } from '../../shared/time.ts';
import type { Sql } from './database.ts';

/** Warnings that may stand for a day with no new report. */
const SLOW_KINDS: readonly Kind[] = ['tsunami', 'nankai', 'volcano', 'typhoon'];
/** Marine warnings hardly ever pause, and would be one story for years. */
const LONGEST_STORY = 200;

export const storySize = (sql: Sql, story: number): number =>
  sql.number('SELECT count(*) FROM reports WHERE story = ?', story) ?? 0;

/** The story that a new report belongs to. One that fills the gap between two stories joins them. */
export function storyFor(sql: Sql, report: { id: number; alert: string; kind: Kind; at: number }): number {
  const gap = SLOW_KINDS.includes(report.kind) ? DAY : 6 * HOUR;
  const [first, second] = ['< :id ORDER BY id DESC', '> :id ORDER BY id'].flatMap((side) => {
    const next = sql.get<{ story: number; at: number }>(
      `SELECT story, first_at AS at FROM reports WHERE alert = :alert AND id ${side} LIMIT 1`,
      report,
    );
    if (!next || Math.abs(next.at - report.at) > gap) return [];
    const size = storySize(sql, next.story);
    return size < LONGEST_STORY ? { story: next.story, size } : [];
  });
  if (!first) return (sql.number('SELECT max(story) FROM reports') ?? 0) + 1;
  if (second && second.story !== first.story && first.size + second.size < LONGEST_STORY) {
    sql.run('UPDATE reports SET story = ? WHERE story = ?', first.story, second.story);
  }
  return first.story;
}
