import type { Argument } from '../../../shared/api.ts';
import type { Page, SystemLogRow } from '../../../shared/history-api.ts';
import type { Localized } from '../../../shared/language.ts';
import type { Sql } from './database.ts';
import { idOfCursor, pageOf } from './paging.ts';

export function addToSystemLog(sql: Sql, { at, type, text }: Omit<SystemLogRow, 'id'>): void {
  sql.run('INSERT INTO system_log (at, type, ja, en) VALUES (?, ?, ?, ?)', Math.round(at), type, text.ja, text.en);
}

export function querySystemLog(sql: Sql, { cursor, limit }: Argument<'querySystemLog'>): Page<SystemLogRow> {
  const rows = sql.all<Omit<SystemLogRow, 'text'> & Localized>(
    'SELECT * FROM system_log WHERE id < ? ORDER BY id DESC LIMIT ?',
    idOfCursor(cursor),
    limit + 1,
  );
  return pageOf(
    rows.map(({ ja, en, ...row }) => ({ ...row, text: { ja, en } })),
    limit,
  );
}
