import { type AlertStatus, type AlertView, isOnlyExclusion, type Origin } from '../../shared/alert.ts';
import { joined, type Localized } from '../../shared/language.ts';
import type { Severity } from '../../shared/report.ts';

export const ORIGIN_NAMES: Record<Exclude<Origin, 'live'>, Localized> = {
  demo: { ja: 'デモ', en: 'DEMO' },
  replay: { ja: '再生', en: 'REPLAY' },
  simulation: { ja: '模擬', en: 'SIMULATION' },
};
const DRILL: Localized = { ja: '訓練', en: 'DRILL' };

/** Null for a real, live alert. */
export function exerciseName({ origin, drill }: { origin: Origin; drill: boolean }): Localized | null {
  if (origin === 'live') return drill ? DRILL : null;
  return drill && origin === 'replay'
    ? joined([ORIGIN_NAMES.replay, DRILL], { ja: '・', en: ' · ' })
    : ORIGIN_NAMES[origin];
}

export const SEVERITY_NAMES: Record<Severity, Localized> = {
  info: { ja: '情報', en: 'Information' },
  moderate: { ja: '注意', en: 'Moderate' },
  severe: { ja: '警戒', en: 'Severe' },
  extreme: { ja: '最大級', en: 'Extreme' },
};

/** A severity as a threshold. */
export function leastSeverityName(severity: Severity): Localized {
  const { ja, en } = SEVERITY_NAMES[severity];
  if (severity === 'info') return { ja: 'すべて', en: 'Any' };
  return severity === 'extreme' ? { ja: `${ja}のみ`, en: `${en} only` } : { ja: `${ja}以上`, en: `${en} or worse` };
}

export const STATUS_NAMES: Record<AlertStatus, Localized> = {
  'in-force': { ja: '発表中', en: 'In force' },
  lifted: { ja: '解除', en: 'Lifted' },
  cancelled: { ja: '取消', en: 'Cancelled' },
  'broadcast-ended': { ja: '配信終了', en: 'Broadcast ended' },
  expired: { ja: '期限切れ', en: 'Expired' },
  unheard: { ja: '受信途絶', en: 'No longer heard' },
};

/** Explains each end status, and that it is not an all-clear. */
const STATUS_NOTES: Partial<Record<AlertStatus, Localized>> = {
  cancelled: {
    ja: '発信元が取り消しました。ほかに有効な通報があれば、あらためて表示します。',
    en: 'The issuer withdrew it. Any alert that still holds will be shown again.',
  },
  'broadcast-ended': {
    ja: '配信期間が終わりました。解除されたという意味ではありません。',
    en: 'Its time on air is over. That does not mean that it was lifted.',
  },
  expired: {
    ja: '通報が示した期間を過ぎました。解除の通報は受信していません。',
    en: 'The period that it stated has passed. No all-clear was received.',
  },
  unheard: {
    ja: 'しばらく受信していません。解除は確認できておらず、続いている可能性があります。',
    en: 'It has not been heard for a while. No lifting was received, so it may still hold.',
  },
};

const NOT_LIFTED: Localized = { ja: '未解除', en: 'Not lifted' };
const MAY_STILL_HOLD: Localized = {
  ja: '解除は受信していません。まだ続いている可能性があります。',
  en: 'No lifting has been received, so it may still hold.',
};

type StatusFields = Pick<AlertView, 'status' | 'notLifted'>;

/** How an alert or place group ended. Null if it is in force, or lifted, which its title already says. */
export function endingName({ status, notLifted }: StatusFields): Localized | null {
  if (!STATUS_NOTES[status]) return null;
  const { ja, en } = STATUS_NAMES[status];
  return notLifted ? { ja: `${NOT_LIFTED.ja}（${ja}）`, en: `${NOT_LIFTED.en} (${en.toLowerCase()})` } : { ja, en };
}

export const endingNote = ({ status, notLifted }: StatusFields): Localized | null =>
  notLifted ? MAY_STILL_HOLD : (STATUS_NOTES[status] ?? null);

/** A status short enough for an alert icon. */
export function iconNote(alert: AlertView): Localized | null {
  if (alert.notLifted) return NOT_LIFTED;
  if (isOnlyExclusion(alert)) return { ja: '対象外に変更', en: 'Area changed' };
  if (STATUS_NOTES[alert.status]) return STATUS_NAMES[alert.status];
  if (alert.timeDoubt) return { ja: '時刻不一致', en: 'Time in doubt' };
  return alert.groups.some(({ notLifted }) => notLifted) ? { ja: 'ほかに未解除', en: 'Another not lifted' } : null;
}

/** Says whether the alert includes the watched sites. Null if that does not apply. */
export function relevanceText({ relevance, kind, excludedSites }: AlertView): Localized | null {
  const { ja, en } = joined(relevance.sites);
  switch (relevance.relation) {
    case 'inside':
      return { ja: `${ja}は対象地域です`, en: `Includes ${en}` };
    case 'neighbour':
      return kind === 'tsunami'
        ? { ja: `${ja}の隣の予報区が対象です`, en: `Next to the zone of ${en}` }
        : { ja: `${ja}は対象範囲の外で、第2の楕円の中です`, en: `Only its second ellipse includes ${en}` };
    case 'near':
      return kind === 'flood'
        ? { ja: `${ja}の地域に関わる河川です`, en: `A river that concerns the area of ${en}` }
        : { ja: `${ja}の周辺です`, en: `Near ${en}` };
    case 'outside':
      if (excludedSites.length > 0) return null;
      return { ja: '登録地点は対象外です', en: 'Does not include your sites' };
    case 'unknown':
      return { ja: '登録地点が対象かどうか判定できません', en: 'Cannot tell whether it includes your sites' };
    case 'no-site':
      return {
        ja: '地点が未設定のため、全地域の通報を表示しています',
        en: 'No site is set, so alerts for all areas are shown',
      };
    case 'everywhere':
      return null;
  }
}
