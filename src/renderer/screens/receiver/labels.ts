import type { Localized } from '../../../shared/language.ts';
import type { Fact } from '../../../shared/report.ts';

// The satellites are not numbered in the order of their PRNs.
const SATELLITE_NAMES: Record<number, string> = {
  183: 'QZS-1',
  184: 'QZS-2',
  185: 'QZS-4',
  186: 'QZS-1R',
  189: 'QZS-3',
};

export const satelliteName = (prn: number | null): string =>
  prn === null ? 'QZS' : (SATELLITE_NAMES[prn] ?? `PRN ${prn}`);

export const fact = (ja: string, en: string, value: Localized | string): Fact => ({
  label: { ja, en },
  value: typeof value === 'string' ? { ja: value, en: value } : value,
});

const NORTH: Localized = { ja: '北', en: 'N' };
/** Clockwise from north. */
export const COMPASS_POINTS: Localized[] = [
  NORTH,
  { ja: '北東', en: 'NE' },
  { ja: '東', en: 'E' },
  { ja: '南東', en: 'SE' },
  { ja: '南', en: 'S' },
  { ja: '南西', en: 'SW' },
  { ja: '西', en: 'W' },
  { ja: '北西', en: 'NW' },
];

export const compassPoint = (azimuth: number): Localized => COMPASS_POINTS[Math.round(azimuth / 45)] ?? NORTH;
