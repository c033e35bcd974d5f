import type { Kind } from '../../shared/report.ts';
import { WEEK } from '../../shared/time.ts';
import { decode, type Report } from '../qzss/decode.ts';
import type { Database } from './database.ts';

export interface Reception {
  report: Report;
  prn: number | null;
  at: number;
}

export interface StoredReport {
  report: Report;
  firstAt: number;
  lastAt: number;
  count: number;
  /** PRNs, ascending. */
  satellites: number[];
}

export interface HistoryFilter {
  /** Of the first reception. */
  since?: number;
  until?: number;
  kinds?: readonly Kind[];
  drill?: boolean;
}

interface Row {
  bits: Uint8Array;
  first_at: number;
  last_at: number;
  count: number;
  satellites: string;
}

const NO_SATELLITE = 0;

/** Every distinct report, once. A repeat costs a counter. */
export class History {
  readonly #database: Database;
  readonly record: (reception: Reception) => void;

  constructor(database: Database) {
    this.#database = database;
    // The same bits mean another report in another year, or for type 44 in another week.
    const repeat = database
      .prepare<object, number>(
        `UPDATE reports SET count = count + 1, first_at = min(first_at, :at), last_at = max(last_at, :at)
         WHERE id = (
           SELECT id FROM reports WHERE identity = :identity AND time IS :time
             AND (time IS NOT NULL OR :at BETWEEN first_at - ${WEEK} AND last_at + ${WEEK})
         ) RETURNING id`,
      )
      .pluck();
    const insert = database
      .prepare<object, number>(
        `INSERT INTO reports (identity, bits, kind, drill, time, first_at, last_at, count)
         VALUES (:identity, :bits, :kind, :drill, :time, :at, :at, 1) RETURNING id`,
      )
      .pluck();
    const receive = database.prepare(
      `INSERT INTO receptions VALUES (:id, :prn, :at, :at, 1)
       ON CONFLICT DO UPDATE SET count = count + 1, first_at = min(first_at, :at), last_at = max(last_at, :at)`,
    );
    this.record = database.transaction(({ report, prn, at: exactly }: Reception) => {
      const { identity, time, kind, drill, message } = report;
      const at = Math.round(exactly);
      const id =
        repeat.get({ identity, time, at }) ??
        insert.get({ identity, time, at, kind, drill: Number(drill), bits: Buffer.from(message) });
      receive.run({ id, prn: prn ?? NO_SATELLITE, at });
    }).immediate;
  }

  /** Oldest first. */
  *list({ since, until, kinds, drill }: HistoryFilter = {}): Generator<StoredReport> {
    const rows = this.#database
      .prepare<object, Row>(
        `SELECT bits, first_at, last_at, count,
           (SELECT json_group_array(prn) FROM receptions WHERE report_id = id AND prn <> ${NO_SATELLITE}) AS satellites
         FROM reports
         WHERE first_at BETWEEN :since AND :until AND (:drill IS NULL OR drill = :drill)
           AND (:kinds IS NULL OR kind IN (SELECT value FROM json_each(:kinds)))
         ORDER BY first_at, id`,
      )
      .iterate({
        since: since ?? Number.MIN_SAFE_INTEGER,
        until: until ?? Number.MAX_SAFE_INTEGER,
        drill: drill === undefined ? null : Number(drill),
        kinds: kinds ? JSON.stringify(kinds) : null,
      });
    for (const { bits, first_at: firstAt, last_at: lastAt, count, satellites } of rows) {
      const report = decode(Uint8Array.from(bits), firstAt);
      if (report) yield { report, firstAt, lastAt, count, satellites: JSON.parse(satellites) };
    }
  }

  close(): void {
    this.#database.close();
  }
}
