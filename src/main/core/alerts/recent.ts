import { isRelevant, type RecentRow } from '../../../shared/alert.ts';
import { captionOf } from '../qzss/text.ts';
import type { AlertEngine } from './engine.ts';
import { weightOf } from './reports/entry.ts';
import type { ReceivedReport } from './reports/received-report.ts';
import { nearnessOf } from './view.ts';

function statusOf(heard: ReceivedReport, isActive: boolean, receiving: boolean): RecentRow['status'] {
  if (heard.late) return 'late';
  if (heard.cancelled && !isActive) return 'cancelled';
  if (!isActive && !(heard.meaning.cancels && heard.repeats && !heard.isOver)) return 'ended';
  if (!heard.repeats) return 'in-force';
  return receiving ? 'on-air' : 'unconfirmed';
}

/** The application note's recent list (履歴情報例): the reports in working memory, most recently received first. */
export function recentRows(engine: AlertEngine, receiving: boolean): RecentRow[] {
  const { origin } = engine;
  const messages = new Map<string, { heard: ReceivedReport; alertId: string; isActive: boolean }>();
  for (const { heard, alert } of engine.memory) {
    if (!heard.isRecent) continue;
    // Up to 63 pages would crowd the list, so a paged bulletin gets one row: the page in force, if any.
    const key = heard.rule.joinPages ? `${alert.key}/${heard.bulletin}` : heard.report.identity;
    const isActive = alert.entriesOf(heard).some(({ end }) => end === null);
    if (!messages.get(key)?.isActive) messages.set(key, { heard, alertId: engine.cardOf(alert).publicId, isActive });
  }

  const rows = [...messages.values()].flatMap(({ heard, alertId, isActive }): RecentRow[] => {
    const { report, meaning } = heard;
    const statements = meaning.statements
      .map((statement) => ({ statement, relevance: engine.policy.relevanceOf(statement.area) }))
      .sort(
        (a, b) => nearnessOf(a.relevance) - nearnessOf(b.relevance) || weightOf(b.statement) - weightOf(a.statement),
      );
    const [lead] = statements;
    if (!lead) return [];
    return [
      {
        id: `${origin}/${report.identity}`,
        alertId,
        kind: report.kind,
        origin,
        drill: report.drill,
        ...captionOf(report.kind, meaning, lead.statement),
        time: report.time,
        lastHeardAt: heard.lastAt,
        relevant: isRelevant(lead.relevance),
        status: statusOf(heard, isActive, receiving),
      },
    ];
  });
  // Rows on air would swap places with every repeat, so they keep the order of their arrival.
  const isCurrent = ({ status }: RecentRow): boolean => status === 'on-air' || status === 'unconfirmed';
  return rows
    .reverse()
    .sort((a, b) => Number(isCurrent(b)) - Number(isCurrent(a)) || (isCurrent(a) ? 0 : b.lastHeardAt - a.lastHeardAt));
}
