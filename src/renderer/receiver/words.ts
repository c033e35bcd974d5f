import type { Localized } from '../../shared/language.ts';
import type { ReceptionState } from '../../shared/state.ts';

export const RECEPTION_NAMES: Record<ReceptionState, Localized> = {
  'no-source': { ja: '受信機が未設定です', en: 'No receiver set up' },
  'no-port': { ja: '受信機に接続できません', en: 'Receiver not connected' },
  silent: { ja: '受信機からデータが届きません', en: 'Receiver is silent' },
  'no-l1s': { ja: 'L1S を受信していません', en: 'No L1S signal' },
  receiving: { ja: '受信中', en: 'Receiving' },
};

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
