import type { Policy } from '../alerts/policy.ts';
import type { Handlers } from '../monitoring/dispatch.ts';
import { chartHistory } from './chart.ts';
import type { Sql } from './database.ts';
import type { LiveLog } from './live-log.ts';
import { queryHistory, reportDetail } from './pages.ts';
import { querySystemLog } from './system-log.ts';
import { queryTelegrams, telegramDetail } from './telegrams.ts';

export function historyHandlers(
  log: LiveLog,
  policy: () => Policy,
): Handlers<'queryHistory' | 'chartHistory' | 'getReport' | 'querySystemLog' | 'queryTelegrams' | 'getTelegram'> {
  // In one transaction, so that an import in another process changes nothing half way through.
  const read = <Result>(work: (sql: Sql) => Result) => log.read(({ sql }) => sql.database.transaction(work)(sql));
  return {
    queryHistory: (query) => read((sql) => queryHistory(sql, query)),
    chartHistory: (query) => log.read(({ sql }) => chartHistory(sql, query)),
    getReport: ({ id }) => read((sql) => reportDetail(sql, id, policy())),
    querySystemLog: (query) => read((sql) => querySystemLog(sql, query)),
    queryTelegrams: (query) => read((sql) => queryTelegrams(sql, query)),
    getTelegram: ({ id }) => read((sql) => telegramDetail(sql, id)),
  };
}
