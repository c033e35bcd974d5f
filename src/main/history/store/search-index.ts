import type { HistoryFilter, ReportSource } from '../../../shared/history-api.ts';
import { LANGUAGES } from '../../../shared/language.ts';
import { KIND_NAMES, rankOf, SEVERITIES, type Severity } from '../../../shared/report.ts';
import type { Report } from '../../core/qzss/decode.ts';
import type { Meaning } from '../../core/qzss/meaning.ts';
import { reportText } from '../../core/qzss/text.ts';
import type { Sql } from './database.ts';
import { addPhrases, distinctivePairs } from './phrases.ts';
import { prefecturesOf } from './prefectures.ts';

// One inverted index serves the text and every filter. Japanese has no spaces, so it is indexed by its characters
// and their pairs; English by words. A filter's term holds an underscore, which no text term does.
const RUNS = /[a-z]+|(?:(?![a-z])[\p{L}\p{N}]|(?<=\d)\.(?=\d))+/gu;
/** A shorter English word has to match whole. */
const SHORTEST_PREFIX = 3;
const NOTHING = '"nothing_"';

const isWord = (run: string): boolean => /^[a-z]/.test(run);
const isJapanese = (run: string): boolean => !isWord(run);

/** Case, width and accents make no difference. */
const runsOf = (text: string): string[] =>
  text
    .normalize('NFKD')
    .replace(/[\u0300-\u036f]/g, '')
    .normalize('NFC')
    .toLowerCase()
    .match(RUNS) ?? [];

const pairsOf = (characters: readonly string[]): string[] =>
  characters.slice(1).map((character, index) => characters[index] + character);

export const severityOf = ({ statements }: Meaning): Severity =>
  SEVERITIES.findLast((severity) => statements.some(({ grade }) => grade.severity === severity)) ?? 'info';

export function indexReport(
  sql: Sql,
  id: number,
  report: Report,
  meaning: Meaning,
  { relevant, source }: { relevant: boolean; source: ReportSource },
): void {
  const texts = LANGUAGES.flatMap((language) => [
    KIND_NAMES[report.kind][language],
    reportText({ ...report, time: null }, meaning, language),
  ]);
  const runs = [...new Set(runsOf(texts.join('\n')))];
  const terms = new Set([
    ...runs.flatMap((run) => (isWord(run) ? run : [...run, ...pairsOf([...run])])),
    ...meaning.statements.flatMap(({ area }) => (area ? prefecturesOf(area) : [])).map((code) => `prefecture_${code}`),
    ...SEVERITIES.slice(1, rankOf(severityOf(meaning)) + 1).map((severity) => `least_${severity}`),
    `kind_${report.kind}`,
    `drill_${report.drill}`,
    `relevant_${relevant}`,
    `source_${source}`,
  ]);
  // FTS5 flushes whenever a statement with a trigger begins. Running these inserts last makes a batch one segment.
  sql.runLast('INSERT INTO search (rowid, terms) VALUES (?, ?)', BigInt(id), [...terms].join(' '));
  sql.run('INSERT OR IGNORE INTO words SELECT value FROM json_each(?)', JSON.stringify(runs.filter(isWord)));
  addPhrases(sql, runs.filter(isJapanese));
}

export const unindexReport = (sql: Sql, id: number): void =>
  sql.runLast('DELETE FROM search WHERE rowid = ?', BigInt(id));

const anyOf = (terms: readonly string[]): string =>
  terms.length > 0 ? `(${terms.map((term) => `"${term}"`).join(' OR ')})` : NOTHING;

/** FTS5's own prefix search would gather every match before giving the first. */
const wordsFrom = (sql: Sql, start: string): string[] =>
  start.length < SHORTEST_PREFIX
    ? [start]
    : sql.column<string>('SELECT word FROM words WHERE word >= ? AND word < ?', start, `${start}{`);

/** Most reports are real and were heard live, and it takes fewer steps to rule out the rest. */
const RARER_OPPOSITES = new Map([
  [anyOf(['drill_false']), anyOf(['drill_true'])],
  [anyOf(['source_live']), anyOf(['source_import'])],
]);

function textConditions(sql: Sql, runs: readonly string[]): string[] {
  const japanese = runs.filter(isJapanese).map((run) => [...run]);
  const terms = [
    ...japanese.filter(({ length }) => length === 1).flat(),
    ...distinctivePairs(sql, japanese.flatMap(pairsOf)),
  ];
  return [...terms.map((term) => anyOf([term])), ...runs.filter(isWord).map((word) => anyOf(wordsFrom(sql, word)))];
}

/** The FTS5 query for a filter, apart from its times. Null if the filter matches everything. */
export function ftsQueryOf(sql: Sql, filter: HistoryFilter): string | null {
  const { kinds, leastSeverity, prefecture, drill, relevant, source, text = '' } = filter;
  const least = leastSeverity === 'info' ? undefined : leastSeverity;
  const runs = runsOf(text);
  if (runs.length === 0 && text.trim() !== '') return NOTHING;
  const conditions = [
    ...textConditions(sql, runs),
    ...(kinds ? [anyOf(kinds.map((kind) => `kind_${kind}`))] : []),
    ...Object.entries({ least, prefecture, drill, relevant, source }).flatMap(([name, value]) =>
      value === undefined ? [] : anyOf([`${name}_${value}`]),
    ),
  ];
  if (conditions.length === 0) return null;
  // NOT is a binary operator in FTS5, so the first condition cannot be negated.
  return [...new Set(conditions)].reduce((query, condition) => {
    const opposite = RARER_OPPOSITES.get(condition);
    return opposite ? `(${query}) NOT ${opposite}` : `${query} AND ${condition}`;
  });
}
