import type { Localized } from '../../shared/language.ts';
import type { Severity } from '../../shared/report.ts';
import { jstStamp } from '../../shared/time.ts';

export const SEVERITY_NAMES: Record<Severity, Localized> = {
  info: { ja: '情報', en: 'Information' },
  moderate: { ja: '注意', en: 'Moderate' },
  severe: { ja: '警戒', en: 'Severe' },
  extreme: { ja: '最大級', en: 'Extreme' },
};

export const minuteStamp = (instant: number): string => jstStamp(instant).slice(0, 16);

/** The instant that a `datetime-local` input means in JST, whatever the computer's zone. */
export function fromJstInput(value: string): number | undefined {
  const instant = Date.parse(`${value}+09:00`);
  return Number.isNaN(instant) ? undefined : instant;
}
