import { isRelevant, type Origin, type RecentRow } from '../../shared/alert.ts';
import { captionOf } from '../qzss/text.ts';
import { weightOf } from './alert.ts';
import type { AlertEngine } from './engine.ts';
import type { Heard } from './heard.ts';
import { nearnessOf } from './view.ts';

function statusOf(heard: Heard, standing: boolean, receiving: boolean): RecentRow['status'] {
  if (heard.late) return 'late';
  if (heard.cancelled && !standing) return 'cancelled';
  if (heard.foundOver || !(standing || (heard.meaning.cancels && heard.repeats))) return 'ended';
  if (!heard.repeats) return 'in-force';
  return receiving ? 'on-air' : 'unconfirmed';
}

/** The application note's recent list (履歴情報例): the working memory, last heard first. */
export function recentRows(engine: AlertEngine, origin: Origin, receiving: boolean): RecentRow[] {
  const standing = new Set(engine.alerts.flatMap((alert) => alert.live.map(({ source }) => source)));
  const messages = new Map<string, Heard>();
  for (const heard of engine.memory) {
    // Up to 63 pages would crowd out all else, so one page, the one in force if any, stands for them.
    const key = heard.report.kind === 'nankai' ? `${heard.alertId}/${heard.bulletin}` : heard.report.identity;
    const other = messages.get(key);
    if (!other || !standing.has(other)) messages.set(key, heard);
  }

  const rows = [...messages.values()].flatMap((heard): RecentRow[] => {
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
        alertId: `${origin}/${heard.alertId}`,
        kind: report.kind,
        origin,
        drill: report.drill,
        ...captionOf(report.kind, meaning, lead.statement),
        time: report.time,
        lastHeardAt: heard.lastAt,
        relevant: isRelevant(lead.relevance),
        status: statusOf(heard, standing.has(heard), receiving),
      },
    ];
  });
  // Rows on air would swap places with every repeat, so they keep the order of their arrival.
  const isCurrent = ({ status }: RecentRow): boolean => status === 'on-air' || status === 'unconfirmed';
  return rows
    .reverse()
    .sort((a, b) => Number(isCurrent(b)) - Number(isCurrent(a)) || (isCurrent(a) ? 0 : b.lastHeardAt - a.lastHeardAt));
}
