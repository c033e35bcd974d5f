import type { Sql } from './database.ts';

// The table `phrases` holds each run of Japanese text that was ever indexed. Splitting at numbers keeps it small.
// Without it, searching a million reports for a long place name takes three times the benchmark's limit.
const NUMBER = /[\d.]/;
/** This row marks a history that is older than the table, and so has phrases that the table lacks. */
const INCOMPLETE = '';

export function addPhrases(sql: Sql, runs: readonly string[]): void {
  const phrases = runs.flatMap((run) => run.split(NUMBER)).filter((phrase) => phrase.length > 1);
  sql.run('INSERT OR IGNORE INTO phrases SELECT value FROM json_each(?)', JSON.stringify(phrases));
}

/**
 * Drops the character pairs that other pairs imply. If 登地 has only ever occurred in 石川県能登地方, searching for it
 * alone finds the same reports as all six pairs of that name, in a sixth of the steps.
 */
export function distinctivePairs(sql: Sql, pairs: readonly string[]): string[] {
  if (pairs.length < 2 || sql.get('SELECT 1 FROM phrases WHERE phrase = ?', INCOMPLETE)) return [...pairs];
  const kept = new Set(pairs);
  for (const pair of pairs) {
    if (!kept.has(pair) || NUMBER.test(pair)) continue;
    const containing = sql.column<string>('SELECT phrase FROM phrases WHERE instr(phrase, ?)', pair);
    for (const other of kept) {
      if (other !== pair && containing.every((phrase) => phrase.includes(other))) kept.delete(other);
    }
  }
  return [...kept];
}
