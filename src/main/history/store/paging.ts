import type { Page } from '../../../shared/history-api.ts';
import { InputError } from '../../base/errors.ts';

export function idOfCursor(cursor: string | null): number {
  if (cursor === null) return Number.MAX_SAFE_INTEGER;
  if (!/^\d{1,16}$/.test(cursor))
    throw new InputError({
      ja: 'cursor には、前のページで返された値を指定してください。',
      en: 'The cursor is not one that an earlier page gave.',
    });
  return Number(cursor);
}

/** Pass one row more than `limit` if there is another page. */
export const pageOf = <Row extends { id: number }>(rows: Row[], limit: number): Page<Row> => ({
  rows: rows.slice(0, limit),
  next: rows.length > limit ? `${rows[limit - 1]?.id}` : null,
});
