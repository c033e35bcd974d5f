import type { SystemLogRow } from '../../../shared/history-api.ts';
import type { AlertReport } from '../../core/alerts/reports/received-report.ts';
import { type DecisionRecord, recordDecision } from './decisions.ts';
import type { History, Reception } from './history.ts';
import { addToSystemLog } from './system-log.ts';
import { addTelegram, type NewTelegram } from './telegrams.ts';

/** Further receptions of the same report from the same satellite. */
export interface Repeats {
  count: number;
  lastAt: number;
}

/** A change to the history. It is plain data, so that it can wait in a file. */
export type Write =
  | ({ type: 'reception'; repeats?: Repeats } & Reception)
  | ({ type: 'decision' } & DecisionRecord)
  | { type: 'telegram'; telegram: NewTelegram }
  | { type: 'note'; line: Omit<SystemLogRow, 'id'> }
  | { type: 'cap-times'; latest: number; span: number }
  | { type: 'retime'; report: AlertReport; heardAt: number; firstAt: number | null; lastAt: number };

function recordRepeats(history: History, reception: Reception, { count, lastAt }: Repeats): void {
  history.record({ ...reception, at: lastAt });
  const at = Math.round(lastAt);
  const row = history.find(reception.report, at);
  if (row) history.count(row.id, { prn: reception.prn, firstAt: at, lastAt: at, count: count - 1 });
}

/** Returns true if the write changes what the History screen lists. */
export function applyWrite(history: History, write: Write): boolean {
  switch (write.type) {
    case 'reception': {
      const isNew = history.record(write);
      if (write.repeats) recordRepeats(history, write, write.repeats);
      return isNew;
    }
    case 'telegram':
      addTelegram(history.sql, write.telegram);
      return true;
    case 'note':
      addToSystemLog(history.sql, write.line);
      return true;
    case 'decision':
      recordDecision(history, write);
      return false;
    case 'cap-times':
      history.capLiveTimes(write.latest, write.span);
      return false;
    case 'retime':
      history.retimeLive(write.report, write.heardAt, write.firstAt, write.lastAt);
      return false;
  }
}
