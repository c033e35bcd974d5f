import type { HistoryFilter, ReportSource } from '../../shared/history-api.ts';
import { LANGUAGES } from '../../shared/language.ts';
import { KIND_NAMES, rankOf, SEVERITIES, type Severity } from '../../shared/report.ts';
import type { Report } from '../qzss/decode.ts';
import type { Meaning } from '../qzss/meaning.ts';
import { reportText } from '../qzss/text.ts';
import type { Sql } from './database.ts';
import { prefecturesOf } from './prefectures.ts';

// One inverted index serves the text and every filter. Japanese has no spaces, so it is indexed by its characters
// and their pairs; English by words. A filter's term holds an underscore, which no text term does.
const RUNS = /[a-z]+|(?:(?![a-z])[\p{L}\p{N}]|(?<=\d)\.(?=\d))+/gu;
/** A shorter English word has to match whole. */
const SHORTEST_PREFIX = 3;
const NOTHING = '"nothing_"';

const isWord = (run: string): boolean => /^[a-z]/.test(run);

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
  sql.run('INSERT INTO search (rowid, terms) VALUES (?, ?)', BigInt(id), [...terms].join(' '));
  sql.run('INSERT OR IGNORE INTO words SELECT value FROM json_each(?)', JSON.stringify(runs.filter(isWord)));
}

const anyOf = (terms: readonly string[]): string =>
  terms.length > 0 ? `(${terms.map((term) => `"${term}"`).join(' OR ')})` : NOTHING;

function conditionsOf(sql: Sql, run: string): string[] {
  const characters = [...run];
  if (!isWord(run)) return (characters.length > 1 ? pairsOf(characters) : characters).map((term) => anyOf([term]));
  if (run.length < SHORTEST_PREFIX) return [anyOf([run])];
  // FTS5's own prefix search would gather every match before giving the first.
  const words = sql.all<{ word: string }>('SELECT word FROM words WHERE word >= ? AND word < ?', run, `${run}{`);
  return [anyOf(words.map(({ word }) => word))];
}

/** The FTS5 query for all of a filter but its times. Null where it lets everything through. */
export function matchOf(sql: Sql, filter: HistoryFilter): string | null {
  const { kinds, leastSeverity, prefecture, drill, relevant, source, text = '' } = filter;
  const least = leastSeverity === 'info' ? undefined : leastSeverity;
  const runs = runsOf(text);
  if (runs.length === 0 && text.trim() !== '') return NOTHING;
  const conditions = [
    ...runs.flatMap((run) => conditionsOf(sql, run)),
    ...(kinds ? [anyOf(kinds.map((kind) => `kind_${kind}`))] : []),
    ...Object.entries({ least, prefecture, drill, relevant, source }).flatMap(([name, value]) =>
      value === undefined ? [] : anyOf([`${name}_${value}`]),
    ),
  ];
  return conditions.length > 0 ? [...new Set(conditions)].join(' AND ') : null;
}
