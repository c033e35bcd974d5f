import type { EndReason } from '../../../shared/alert.ts';
import type { Decision } from '../../../shared/history-api.ts';
import { type Localized, localized } from '../../../shared/language.ts';
import type { EventType, ReportEvent } from '../../core/alerts/events.ts';
import type { Policy } from '../../core/alerts/policy.ts';
import { ruleFor } from '../../core/alerts/reports/rules.ts';
import type { Sql } from './database.ts';
import type { History } from './history.ts';

const EVENTS: Record<EventType | 'withdrawn', Localized> = {
  new: { ja: '新しい情報です。', en: 'New.' },
  update: { ja: '発表中の情報の更新です。', en: 'Updates an alert in force.' },
  lift: { ja: '解除の情報です。', en: 'Lifts a warning.' },
  cancel: { ja: '取消の情報です。', en: 'Cancels what was reported earlier.' },
  withdrawn: { ja: '後の通報で取り消されました。', en: 'Cancelled by a later report.' },
  end: { ja: '表示を終了しました。', en: 'Taken off the screen.' },
  late: {
    ja: '受信した時点で期限切れか、より新しい情報があったため、通知なし。',
    en: 'No alert: it was already over, or overtaken by a later report, when first heard.',
  },
};

const OUTCOMES = {
  none: { ja: '', en: '' },
  popup: { ja: 'ポップアップで通知。', en: 'Popup raised.' },
  icon: { ja: 'この種別の設定により、アイコンのみ。', en: 'Icon only, as set for this kind.' },
  log: { ja: 'この種別の設定により、記録のみ。', en: 'Logged only, as set for this kind.' },
  elsewhere: { ja: '他の地域の情報のため、ポップアップなし。', en: 'No popup: it is for another area.' },
  told: {
    ja: '登録地点について新たに知らせる内容がないため、ポップアップなし。',
    en: 'No popup: it brings nothing new for your sites.',
  },
  cleared: {
    ja: '利用者が消去したためで、解除ではありません。',
    en: 'The user cleared it, which is not an all-clear.',
  },
  unlisted: {
    ja: '発信機関が仕様にないため、ポップアップなし。',
    en: 'No popup: its provider is not in the specification.',
  },
  cancelled: { ja: '取り消されたためです。', en: 'It was cancelled.' },
  'broadcast-ended': {
    ja: '配信期間が過ぎたためで、解除ではありません。',
    en: 'Its time on air ran out, which is not an all-clear.',
  },
  expired: {
    ja: '有効期間が過ぎたためで、解除ではありません。',
    en: 'Its duration ran out, which is not an all-clear.',
  },
  unheard: {
    ja: '受信が途絶えたためで、解除ではありません。',
    en: 'It was no longer heard, which is not an all-clear.',
  },
} satisfies Record<string, Localized> & Record<EndReason, Localized>;

const IMPORTED: Localized = {
  ja: '取り込み時の判定（実際には通知していません）：',
  en: 'As judged on import, with no real alert:',
};

export interface DecisionRecord extends Pick<ReportEvent, 'at' | 'event' | 'report' | 'relevant' | 'withdrawn'> {
  outcome: keyof typeof OUTCOMES;
}

/** For a decision read from a file that may be damaged. */
export const isKnownDecision = ({ event, outcome }: { event: string; outcome: string }): boolean =>
  Object.hasOwn(EVENTS, event) && Object.hasOwn(OUTCOMES, outcome);

function outcomeOf({ event, reason, popup, relevant, report }: ReportEvent, policy: Policy): DecisionRecord['outcome'] {
  if (event === 'end' || event === 'late' || event === 'cancel') return reason ?? 'none';
  if (popup) return 'popup';
  if (!relevant) return 'elsewhere';
  if (ruleFor(report.kind).neverPopsUp?.(report.fields)) return 'unlisted';
  const notice = policy.noticeOf(report);
  return notice === 'popup' ? 'told' : notice;
}

/** Record the reason now: the settings may change before the write. */
export const decisionRecordOf = (event: ReportEvent, policy: Policy): DecisionRecord => {
  const { at, report, relevant, withdrawn } = event;
  return { at, event: event.event, report, relevant, withdrawn, outcome: outcomeOf(event, policy) };
};

/** An import passes `isFromThisImport`, because it may record decisions only for the reports that it added. */
export function recordDecision(
  history: History,
  decision: DecisionRecord,
  isFromThisImport?: (id: number) => boolean,
): void {
  const at = Math.round(decision.at);
  const insert = (id: number, event: keyof typeof EVENTS, outcome: string, because: number | null): void => {
    if (isFromThisImport && !isFromThisImport(id)) return;
    const values = [id, at, event, outcome, Number(isFromThisImport !== undefined), because];
    history.sql.run('INSERT OR IGNORE INTO decisions VALUES (?, ?, ?, ?, ?, ?)', values);
  };
  const row = history.find(decision.report, at);
  if (!row) return;
  // A site may have moved into the area since the report came.
  if (decision.relevant && (isFromThisImport?.(row.id) ?? true)) history.revise(row, { relevant: true });
  insert(row.id, decision.event, decision.outcome, null);
  for (const report of decision.withdrawn ?? []) {
    const withdrawn = history.find(report, at);
    if (withdrawn) insert(withdrawn.id, 'withdrawn', 'none', row.id);
  }
}

interface DecisionRow extends Omit<Decision, 'text'> {
  event: keyof typeof EVENTS;
  outcome: DecisionRecord['outcome'];
  imported: number;
}

export const decisionsOf = (sql: Sql, id: number): Decision[] =>
  sql
    .all<DecisionRow>('SELECT * FROM decisions WHERE report_id = ? ORDER BY at', id)
    .map(({ at, event, outcome, imported, because }) => {
      const parts = [...(imported ? [IMPORTED] : []), EVENTS[event], OUTCOMES[outcome]];
      const sentences = (language: keyof Localized) => parts.map((part) => part[language]).filter(Boolean);
      return { at, because, text: localized((language) => sentences(language).join(language === 'ja' ? '' : ' ')) };
    });
