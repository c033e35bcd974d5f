import type { HistoryFilter } from '../../shared/history-api.ts';
import type { Sql } from './database.ts';
import { LATEST_TIME, lowerBound } from './ids.ts';
import { matchOf } from './search.ts';

/** The reports that a filter lets through, as ids from `low` to `high`. */
export class Selection {
  readonly #sql: Sql;
  readonly #match: string | null;
  readonly low: number;
  readonly high: number;

  constructor(sql: Sql, filter: HistoryFilter) {
    this.#sql = sql;
    this.#match = matchOf(sql, filter);
    this.low = lowerBound(sql, filter.since ?? 0);
    this.high = lowerBound(sql, Math.floor(filter.until ?? LATEST_TIME) + 1) - 1;
  }

  /** Runs a query in which the table `chosen` holds the `id`s between the bounds. */
  query<Row>(source: string, { low = this.low, high = this.high, ...values }: Record<string, number> = {}): Row[] {
    const from = this.#match === null ? 'reports WHERE' : 'search WHERE search MATCH :match AND';
    return this.#sql.all<Row>(
      `WITH chosen AS (SELECT rowid AS id FROM ${from} rowid BETWEEN :low AND :high) ${source}`,
      // FTS5 narrows its search only by bounds that are integers, and a number is bound as a float.
      { ...values, match: this.#match, low: BigInt(Math.max(low, this.low)), high: BigInt(Math.min(high, this.high)) },
    );
  }

  ids(order: 'ASC' | 'DESC', bounds: { low?: number; high?: number; limit: number }): number[] {
    const rows = this.query<{ id: number }>(`SELECT id FROM chosen ORDER BY id ${order} LIMIT :limit`, bounds);
    return rows.map(({ id }) => id);
  }
}
