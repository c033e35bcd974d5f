import type { Sql } from './database.ts';

// The table `phrases` holds each stretch of Japanese that was ever indexed. Numbers end a stretch, which keeps it small.
const NUMBER = /[\d.]/;
/** A history from before the table has this row: its phrases are not all known. */
const INCOMPLETE = '';

export function addPhrases(sql: Sql, runs: readonly string[]): void {
  const phrases = runs.flatMap((run) => run.split(NUMBER)).filter((phrase) => phrase.length > 1);
  sql.run('INSERT OR IGNORE INTO phrases SELECT value FROM json_each(?)', JSON.stringify(phrases));
}

/**
 * Those pairs of characters that the others do not imply. Where 登地 has only ever stood in 石川県能登地方, it alone
 * finds the same reports as all six pairs of that name, in a sixth of the steps.
 */
export function distinctivePairs(sql: Sql, pairs: readonly string[]): string[] {
  if (pairs.length < 2 || sql.get('SELECT 1 FROM phrases WHERE phrase = ?', INCOMPLETE)) return [...pairs];
  const kept = new Set(pairs);
  for (const pair of pairs) {
    if (!kept.has(pair) || NUMBER.test(pair)) continue;
    const holders = sql.column<string>('SELECT phrase FROM phrases WHERE instr(phrase, ?)', pair);
    for (const other of kept) {
      if (other !== pair && holders.every((phrase) => phrase.includes(other))) kept.delete(other);
    }
  }
  return [...kept];
}
