/**
 * The step at index n takes a file from format n to n + 1; `user_version` holds the format.
 * A released step is never edited. Times are milliseconds since 1970 UTC.
 */
export const MIGRATIONS: readonly string[] = [
  `
  CREATE TABLE reports (
    id INTEGER PRIMARY KEY,
    identity TEXT NOT NULL,
    bits BLOB NOT NULL,
    kind TEXT NOT NULL,
    drill INTEGER NOT NULL,
    time INTEGER,
    first_at INTEGER NOT NULL,
    last_at INTEGER NOT NULL,
    count INTEGER NOT NULL
  ) STRICT;
  CREATE INDEX reports_by_identity ON reports (identity);
  CREATE INDEX reports_by_first_at ON reports (first_at);

  CREATE TABLE receptions (
    report_id INTEGER NOT NULL REFERENCES reports (id) ON DELETE CASCADE,
    prn INTEGER NOT NULL, -- 0 where the input does not name the satellite
    first_at INTEGER NOT NULL,
    last_at INTEGER NOT NULL,
    count INTEGER NOT NULL,
    PRIMARY KEY (report_id, prn)
  ) STRICT, WITHOUT ROWID;
  `,
];
