import type { Notice } from './alert.ts';
import { FORECAST_DEFAULTS } from './forecast-defaults.ts';
import { NOTICE_DEFAULTS } from './notice-defaults.ts';
import type { AlertKind } from './report.ts';
import type { Settings } from './settings.ts';
import { TELEGRAM_DEFAULTS } from './telegram-defaults.ts';

export const DEFAULT_SETTINGS: Settings = {
  ...NOTICE_DEFAULTS,
  ...TELEGRAM_DEFAULTS,
  ...FORECAST_DEFAULTS,
  language: 'system',
  theme: 'system',
  sources: [],
  setUpReceiver: true,
  sites: [{ name: '', position: null, corrections: {} }],
  popupSeconds: 30,
  validityMinutes: 60,
  notices: {},
  drillNotice: 'popup',
  testNotice: 'popup',
  leastSeverity: 'info',
  leastIntensity: null,
  popupEveryUpdate: false,
  announceCancellations: true,
  drillSchedule: null,
  retentionDays: null,
  rawRecordingMb: null,
};

/** Kinds that are broadcast most days or need no immediate action. */
const ROUTINE_KINDS: readonly AlertKind[] = ['hypocentre', 'pacific-tsunami', 'ashfall', 'typhoon', 'marine'];

export const noticeOf = (kind: AlertKind, { notices }: Pick<Settings, 'notices'>): Notice =>
  notices[kind] ?? (ROUTINE_KINDS.includes(kind) ? 'icon' : 'popup');
