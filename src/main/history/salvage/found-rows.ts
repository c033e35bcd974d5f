import { openScratchDatabase, Sql } from '../store/database.ts';
import { rowsIn, type Value } from './sqlite-rows.ts';

/**
 * The first columns of each table of a history that cannot be worked out again, with their types: integer, text or
 * blob, in capitals where null is allowed. No index of a history starts with the same types.
 */
const TABLES = {
  reports: {
    types: 'itbtiIiitIIi',
    columns: `id INTEGER PRIMARY KEY, identity, content, kind, drill, time, first_at, time_assumed, source,
      live_first_at, live_last_at, relevant`,
  },
  receptions: { types: 'iiiii', columns: 'report_id, prn, first_at, last_at, count, PRIMARY KEY (report_id, prn)' },
  decisions: { types: 'iittiI', columns: 'report_id, at, event, outcome, imported, because' },
  telegrams: {
    types: 'iittTItttTTt',
    columns:
      'id INTEGER PRIMARY KEY, at, kind, status, event_id, serial, stage, format, line, outcome_ja, outcome_en, text',
  },
  // After the telegrams, whose rows can start with the same types.
  system_log: { types: 'iittt', columns: 'id INTEGER PRIMARY KEY, at, type, ja, en' },
};

function hasType(value: Value | undefined, type: string): boolean {
  if (value === null) return type === type.toUpperCase();
  if (type.toLowerCase() === 'i') return Number.isSafeInteger(value);
  return type.toLowerCase() === 't' ? typeof value === 'string' : Buffer.isBuffer(value);
}

/** Reads a damaged history's rows into a temporary database, so that memory stays flat however many there are. */
export function findRows(file: string): Sql {
  const found = new Sql(openScratchDatabase());
  const tables = Object.entries(TABLES).map(([name, { types, columns }]) => {
    found.run(`CREATE TABLE ${name} (${columns})`);
    return { types: [...types], insert: `INSERT OR IGNORE INTO ${name} VALUES (${[...types].fill('?')})` };
  });
  found.write(() => {
    for (const row of rowsIn(file)) {
      const table = tables.find(({ types }) => types.every((type, index) => hasType(row[index], type)));
      if (table) found.run(table.insert, row.slice(0, table.types.length));
    }
  });
  return found;
}
