import { Check, Clock, EqualNot, type LucideIcon, X } from 'lucide-react';
import type { Localized } from '../../../shared/language.ts';
import type { Hearing, PatternStatus } from '../../../shared/test-day.ts';
import type { CheckSource } from '../../../shared/test-day-api.ts';
import { HOUR, jstSecond, MINUTE, SECOND } from '../../../shared/time.ts';

export const STATUS_ICONS: Record<PatternStatus, LucideIcon> = {
  heard: Check,
  differing: EqualNot,
  missed: X,
  waiting: Clock,
};

export const SOURCE_NAMES: Record<CheckSource, Localized> = {
  live: { ja: '受信中の放送', en: 'Live reception' },
  rehearsal: { ja: 'リハーサル（模擬送信）', en: 'Rehearsal with the simulator' },
  history: { ja: '履歴', en: 'The history' },
  log: { ja: 'ログファイル', en: 'A log file' },
};

export const VERDICT_NAMES: Record<'right' | 'wrong', Localized> = {
  right: { ja: '表示は正しい', en: 'Looks right' },
  wrong: { ja: '誤りあり', en: 'Wrong' },
};

/** `1:05:09` */
export function clockSpan(ms: number): string {
  const parts = [(ms % HOUR) / MINUTE, (ms % MINUTE) / SECOND].map((part) => `${Math.floor(part)}`.padStart(2, '0'));
  return [Math.floor(ms / HOUR), ...parts].join(':');
}

export function hearingText({ count, satellites, firstAt }: Hearing): Localized {
  const from = satellites.length > 0 ? ` · PRN ${satellites.join(', ')}` : '';
  const first = firstAt === null ? null : jstSecond(firstAt);
  return {
    ja: `${count} 回${from}${first ? ` · 初回 ${first}` : ''}`,
    en: `${['once', 'twice'][count - 1] ?? `${count} times`}${from}${first ? ` · first at ${first}` : ''}`,
  };
}

export function lateText(lateMs: number): Localized {
  const seconds = Math.abs(Math.round(lateMs / SECOND));
  if (seconds === 0) return { ja: '定刻', en: 'on time' };
  return lateMs > 0
    ? { ja: `${seconds} 秒遅れ`, en: `${seconds} s late` }
    : { ja: `${seconds} 秒早い`, en: `${seconds} s early` };
}
