import type { HistoryFilter } from '../../../shared/history-api.ts';
import type { Sql } from './database.ts';
import { LATEST_TIME, lowerBound } from './report-ids.ts';
import { ftsQueryOf } from './search-index.ts';

type Bounds = { low?: number; high?: number };

/** The reports that match a filter, as ids from `low` to `high`. */
export class Selection {
  readonly #sql: Sql;
  readonly #match: string | null;
  readonly low: number;
  readonly high: number;

  constructor(sql: Sql, filter: HistoryFilter) {
    this.#sql = sql;
    this.#match = ftsQueryOf(sql, filter);
    this.low = lowerBound(sql, filter.since ?? 0);
    this.high = lowerBound(sql, Math.floor(filter.until ?? LATEST_TIME) + 1) - 1;
  }

  /** Runs a query in which the table `chosen` holds the `id`s between the bounds. */
  query<Row>(source: string, bounds: Bounds): Row[] {
    return this.#sql.all<Row>(...this.#statement(source, bounds));
  }

  ids(order: 'ASC' | 'DESC', bounds: Bounds & { limit: number }): number[] {
    return this.#sql.column(...this.#statement(`SELECT id FROM chosen ORDER BY id ${order} LIMIT :limit`, bounds));
  }

  #statement(source: string, { low = this.low, high = this.high, ...values }: Bounds): [string, object] {
    const from = this.#match === null ? 'reports WHERE' : 'search WHERE search MATCH :match AND';
    return [
      `WITH chosen AS (SELECT rowid AS id FROM ${from} rowid BETWEEN :low AND :high) ${source}`,
      // FTS5 uses only integer bounds to narrow a search, and a JavaScript number would be bound as a float.
      { ...values, match: this.#match, low: BigInt(Math.max(low, this.low)), high: BigInt(Math.min(high, this.high)) },
    ];
  }
}
