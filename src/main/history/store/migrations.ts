/** "QZSS" in ASCII. Distinguishes a history from any other SQLite file. */
export const APPLICATION_ID = 0x515a5353;

const tally = (row: 'new' | 'old', change: number): string => `
  INSERT INTO days VALUES (
    (${row}.first_at + 32400000) / 86400000, ${row}.kind, ${row}.id & 3, ${row}.drill, ${row}.relevant, ${row}.source, ${change}
  ) ON CONFLICT DO UPDATE SET count = count + ${change};`;

/**
 * The step at index n takes a file from format n to n + 1; `user_version` holds the format.
 * A released step is never edited. docs/reference/file-formats.md explains the tables.
 */
export const MIGRATIONS: readonly string[] = [
  `
  PRAGMA application_id = ${APPLICATION_ID};

  CREATE TABLE reports (
    id INTEGER PRIMARY KEY,
    identity TEXT NOT NULL,
    content BLOB NOT NULL,
    kind TEXT NOT NULL,
    drill INTEGER NOT NULL,
    time INTEGER,
    first_at INTEGER NOT NULL,
    time_assumed INTEGER NOT NULL,
    source TEXT NOT NULL,
    live_first_at INTEGER,
    live_last_at INTEGER,
    relevant INTEGER NOT NULL,
    alert TEXT NOT NULL,
    story INTEGER NOT NULL
  ) STRICT;
  CREATE INDEX reports_by_identity ON reports (identity, time);
  CREATE INDEX reports_by_alert ON reports (alert);
  CREATE INDEX reports_by_story ON reports (story);
  CREATE INDEX reports_heard_live ON reports (live_first_at) WHERE live_first_at IS NOT NULL;

  CREATE TABLE receptions (
    report_id INTEGER NOT NULL REFERENCES reports (id) ON UPDATE CASCADE ON DELETE CASCADE,
    prn INTEGER NOT NULL, -- 0 where the input does not name the satellite
    first_at INTEGER NOT NULL,
    last_at INTEGER NOT NULL,
    count INTEGER NOT NULL,
    PRIMARY KEY (report_id, prn)
  ) STRICT, WITHOUT ROWID;

  CREATE TABLE decisions (
    report_id INTEGER NOT NULL REFERENCES reports (id) ON UPDATE CASCADE ON DELETE CASCADE,
    at INTEGER NOT NULL,
    event TEXT NOT NULL,
    outcome TEXT NOT NULL,
    imported INTEGER NOT NULL,
    because INTEGER REFERENCES reports (id) ON UPDATE CASCADE ON DELETE SET NULL,
    PRIMARY KEY (report_id, at, event, outcome)
  ) STRICT, WITHOUT ROWID;
  CREATE INDEX decisions_by_cause ON decisions (because) WHERE because IS NOT NULL;

  CREATE VIRTUAL TABLE search USING fts5 (
    terms, content = '', contentless_delete = 1, detail = none, tokenize = "ascii tokenchars '._-'"
  );
  CREATE TABLE words (word TEXT PRIMARY KEY) STRICT, WITHOUT ROWID;

  CREATE TABLE days (
    day INTEGER, kind TEXT, severity INTEGER, drill INTEGER, relevant INTEGER, source TEXT, count INTEGER NOT NULL,
    PRIMARY KEY (day, kind, severity, drill, relevant, source)
  ) STRICT, WITHOUT ROWID;
  CREATE TRIGGER report_added AFTER INSERT ON reports BEGIN ${tally('new', 1)} END;
  CREATE TRIGGER report_changed AFTER UPDATE OF first_at, relevant, source ON reports BEGIN
    ${tally('old', -1)} ${tally('new', 1)}
  END;
  CREATE TRIGGER report_removed AFTER DELETE ON reports BEGIN
    ${tally('old', -1)}
    DELETE FROM search WHERE rowid = old.id;
  END;

  CREATE TABLE system_log (
    id INTEGER PRIMARY KEY,
    at INTEGER NOT NULL,
    type TEXT NOT NULL,
    ja TEXT NOT NULL,
    en TEXT NOT NULL
  ) STRICT;
  CREATE INDEX system_log_by_time ON system_log (at);

  CREATE TABLE telegrams (
    id INTEGER PRIMARY KEY,
    at INTEGER NOT NULL,
    kind TEXT NOT NULL,
    status TEXT NOT NULL,
    event_id TEXT,
    serial INTEGER,
    stage TEXT NOT NULL,
    format TEXT NOT NULL,
    line TEXT NOT NULL,
    outcome_ja TEXT,
    outcome_en TEXT,
    text TEXT NOT NULL -- last, so that a list need not read past it
  ) STRICT;
  CREATE INDEX telegrams_by_time ON telegrams (at);
  CREATE INDEX telegrams_by_event ON telegrams (event_id);
  `,
  `
  CREATE TABLE phrases (phrase TEXT PRIMARY KEY) STRICT, WITHOUT ROWID;
  INSERT INTO phrases SELECT '' FROM reports LIMIT 1;
  `,
  // Earlier formats could hold a report twice: under a guessed year, and with its true times.
  `
  CREATE TEMP TABLE doubles AS SELECT id FROM reports AS guessed WHERE time_assumed = 1
    AND EXISTS (SELECT 1 FROM reports WHERE identity = guessed.identity AND time_assumed = 0 AND source = 'import');
  INSERT INTO system_log (at, type, ja, en)
    SELECT unixepoch() * 1000, 'import',
      '正しい受信時刻でも保存されている通報 ' || count(*) || ' 件について、日付を推定した重複を削除しました。',
      'Removed the copies with a guessed date of ' || count(*) || ' reports that are also stored with their true times.'
    FROM doubles HAVING count(*) > 0;
  DELETE FROM reports WHERE id IN doubles;
  DROP TABLE doubles;
  `,
];
