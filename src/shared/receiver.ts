import type { Localized } from './language.ts';

export interface PortInfo {
  path: string;
  /** Maker, product or bridge chip, where the system tells. */
  description: string | null;
  /** The USB ids are those of a u-blox receiver. */
  likelyReceiver: boolean;
}

export type SetUpOutcome = 'pending' | 'done' | 'refused' | 'not-ublox' | 'off';

/** How the line to a receiver stands. A `problem` names the cause and says what to do. */
export type LinkStatus =
  | { state: 'opening'; path: string }
  | { state: 'finding-baud'; path: string; baud: number }
  | { state: 'open'; path: string; baud: number | null; model: string | null; setUp: SetUpOutcome }
  | { state: 'failed'; path: string; cause: 'missing' | 'busy' | 'forbidden' | 'other'; problem: Localized };

export interface SatelliteView {
  /** Null for messages that do not say which satellite sent them. */
  prn: number | null;
  /** Null for one that is only tracked, or only named by the others. */
  lastHeardAt: number | null;
  /** Heard within the last few seconds. */
  current: boolean;
  /** C/N0 in dB-Hz. Many receivers give it only for the satellite's positioning signal. */
  strength: { cn0: number; ofL1s: boolean } | null;
  /** What the SD field of type 44 says of it. Null without a recent one. */
  transmitting: boolean | null;
}

/** From worst to best. Only `receiving` allows the words "no alerts". */
export const RECEPTION_STATES = ['no-source', 'no-port', 'silent', 'wrong-baud', 'no-l1s', 'receiving'] as const;
export type ReceptionState = (typeof RECEPTION_STATES)[number];

export const ERROR_MINUTES = 10;

export interface ErrorCounts {
  messages: number;
  /** L1S messages that failed their CRC. */
  crcFailures: number;
  bytes: number;
  garbageBytes: number;
}

export interface SourceView {
  state: ReceptionState;
  /** What to do about the state. Null while receiving. */
  remedy: Localized | null;
  /** It has had its time to deliver a message, and has not. */
  overdue: boolean;
  link: LinkStatus;
  satellites: SatelliteView[];
  /** Over the last `ERROR_MINUTES`. */
  counts: ErrorCounts;
}

export interface ReceptionView {
  /** That of the best source. */
  state: ReceptionState;
  sources: SourceView[];
}

export const RECEPTION_NAMES: Record<ReceptionState, Localized> = {
  'no-source': { ja: '受信機が未設定です', en: 'No receiver set up' },
  'no-port': { ja: '受信機に接続できません', en: 'Receiver not connected' },
  silent: { ja: '受信機からデータが届きません', en: 'Receiver is silent' },
  'wrong-baud': { ja: '通信速度が合っていません', en: 'Wrong baud rate' },
  'no-l1s': { ja: 'L1S を受信していません', en: 'No L1S signal' },
  receiving: { ja: '受信中', en: 'Receiving' },
};
