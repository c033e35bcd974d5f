import { execFileSync } from 'node:child_process';
import { createReadStream } from 'node:fs';
import { finished } from 'node:stream/promises';
import { historyFile, openDatabase, Sql } from '../src/main/history/store/database.ts';
import type { HistoryFilter } from '../src/shared/history-api.ts';
import { DAY } from '../src/shared/time.ts';
import { type Figure, memoized, numeral, under } from './figures.ts';
import { storedHistory } from './inputs.ts';
import { EPOCH } from './messages.ts';
import { type Served, withMonitor } from './monitor.ts';
import { peakMemoryIn, procFile } from './processes.ts';

export const STORED = 1_000_000;
/** What the History screen asks for. */
const [PAGE_ROWS, CHART_BUCKETS] = [100, 80];
const PAGES = 3;

/** Common terms, rare ones, and common ones that never meet, which make the index work hardest. */
const FILTERS: Record<string, HistoryFilter> = {
  'no filter': {},
  'an old month': { since: EPOCH + 30 * DAY, until: EPOCH + 60 * DAY },
  'one kind': { kinds: ['tsunami'] },
  'three kinds': { kinds: ['hypocentre', 'intensity', 'l-alert'] },
  severity: { leastSeverity: 'severe' },
  prefecture: { prefecture: 17 },
  'real, relevant and live': { drill: false, relevant: true, source: 'live' },
  'filters that never meet': { kinds: ['hypocentre'], drill: false, source: 'live', leastSeverity: 'extreme' },
  地震: { text: '地震' },
  石川県能登地方: { text: '石川県能登地方' },
  int: { text: 'int' },
  'tsunami warning': { text: 'tsunami warning' },
  'words that never meet': { text: 'magnitude missile' },
  'an absent word': { text: 'xylophone' },
  'text with filters': { text: '震度 noto', prefecture: 17, drill: false, source: 'live' },
};

type Query = 'page' | 'stories' | 'chart' | 'overview' | 'detail';

export interface HistoryRun {
  startUpMs: number;
  peakMemory: number;
  worst: Record<Query, { ms: number; filter: string }>;
}

/** Each request is made once, over HTTP, to a monitor that has just started. */
export async function timeHistory(count: number, cache: 'warm' | 'cold' = 'warm'): Promise<HistoryRun> {
  const dataDir = await storedHistory(count);
  const file = historyFile(dataDir);
  // Just after the last report, so that the start has the last two weeks to go through.
  const date = lastReception(file);
  // All of the file is in the system's cache, or none, as after a boot.
  if (cache === 'warm') await finished(createReadStream(file, { highWaterMark: 2 ** 22 }).resume());
  else execFileSync('dd', [`if=${file}`, 'iflag=nocache', 'count=0', 'status=none']);
  return withMonitor(dataDir, timeRequests, date);
}

export const slowestOf = ({ worst }: HistoryRun): number => Math.max(...Object.values(worst).map(({ ms }) => ms));

function lastReception(file: string): number {
  const sql = new Sql(openDatabase(file));
  const at = sql.number('SELECT first_at FROM reports ORDER BY id DESC LIMIT 1');
  sql.database.close();
  return at ?? 0;
}

async function timeRequests({ request, startUpMs, pid }: Served): Promise<HistoryRun> {
  const none = { ms: 0, filter: '' };
  const worst = { page: none, stories: none, chart: none, overview: none, detail: none };
  for (const [name, filter] of Object.entries(FILTERS)) {
    const timed = async <Reply>(query: Query, ask: () => Promise<Reply>): Promise<Reply> => {
      const began = performance.now();
      const reply = await ask();
      const ms = performance.now() - began;
      if (ms > worst[query].ms) worst[query] = { ms, filter: name };
      return reply;
    };
    for (const query of ['page', 'stories'] as const) {
      let cursor: string | null = null;
      for (let page = 0; page < PAGES && (page === 0 || cursor !== null); page++) {
        const argument = { filter, stories: query === 'stories', limit: PAGE_ROWS };
        const { rows, next } = await timed(query, () => request('queryHistory', { ...argument, cursor }));
        const [first] = rows;
        if (first) await timed('detail', () => request('getReport', { id: first.id }));
        cursor = next as string | null;
      }
    }
    await timed('chart', () => request('chartHistory', { filter, buckets: CHART_BUCKETS }));
    await timed('overview', () => request('overviewHistory', { filter }));
  }
  return { startUpMs, worst, peakMemory: peakMemoryIn(procFile(pid, 'status')) };
}

export const usualHistory = memoized(() => timeHistory(STORED));

export async function* million(): AsyncGenerator<Figure> {
  const { startUpMs, worst } = await usualHistory();
  const stored = `${numeral(STORED)} reports`;
  yield under(`${stored}: start to receiving`, startUpMs / 1000, 2, 's', 1);
  const names = {
    page: 'page',
    stories: 'page of stories',
    detail: 'report with its story',
    chart: 'chart',
    overview: 'overview',
  };
  for (const [query, name] of Object.entries(names)) {
    const { ms, filter } = worst[query as Query];
    yield { ...under(`${stored}: slowest ${name}`, ms, 100, 'ms'), value: `${numeral(ms)} ms (${filter})` };
  }
  const cold = await timeHistory(STORED, 'cold');
  yield under(`${stored}, cold: start to receiving`, cold.startUpMs / 1000, 2, 's', 1);
  const slowest = under(`${stored}, cold: slowest request`, slowestOf(cold), 100, 'ms');
  const [query, { filter }] = Object.entries(cold.worst).reduce((a, b) => (b[1].ms > a[1].ms ? b : a));
  yield { ...slowest, value: `${slowest.value} (${names[query as Query]}, ${filter})` };
}
