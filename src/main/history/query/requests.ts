import type { Handlers } from '../../base/request-handlers.ts';
import type { Policy } from '../../core/alerts/policy.ts';
import type { BufferedHistory } from '../store/buffered-history.ts';
import type { Sql } from '../store/database.ts';
import { querySystemLog } from '../store/system-log.ts';
import { queryTelegrams, telegramDetail } from '../store/telegrams.ts';
import { chartHistory } from './chart.ts';
import { overviewHistory } from './overview.ts';
import { queryHistory, reportDetail } from './reports.ts';

export function historyHandlers(
  log: BufferedHistory,
  policy: () => Policy,
): Handlers<
  | 'queryHistory'
  | 'chartHistory'
  | 'overviewHistory'
  | 'getReport'
  | 'querySystemLog'
  | 'queryTelegrams'
  | 'getTelegram'
> {
  // In one transaction, so that an import in another process changes nothing half way through.
  const read = <Result>(work: (sql: Sql) => Result) => log.read(({ sql }) => sql.database.transaction(work)(sql));
  return {
    queryHistory: (query) => read((sql) => queryHistory(sql, query)),
    chartHistory: (query) => log.read(({ sql }) => chartHistory(sql, query)),
    overviewHistory: ({ filter }) => log.read(({ sql }) => overviewHistory(sql, filter, policy().boundaries)),
    getReport: ({ id }) => read((sql) => reportDetail(sql, id, policy())),
    querySystemLog: (query) => read((sql) => querySystemLog(sql, query)),
    queryTelegrams: (query) => read((sql) => queryTelegrams(sql, query)),
    getTelegram: ({ id }) => read((sql) => telegramDetail(sql, id)),
  };
}
