import type { Localized } from './language.ts';

export interface PortInfo {
  path: string;
  /** Maker, product or bridge chip, if the operating system reports it. */
  description: string | null;
  /** The USB ids match a u-blox receiver. */
  likelyReceiver: boolean;
  /** Other names of the same port, which saved settings may use. */
  otherPaths?: string[];
}

export type SetUpOutcome = 'pending' | 'done' | 'refused' | 'not-ublox' | 'off';

/** The state of the connection to a receiver. `problem` gives the cause and what to do. */
export type LinkStatus =
  | { state: 'opening'; path: string }
  | { state: 'finding-baud'; path: string; baud: number }
  | { state: 'open'; path: string; baud: number | null; model: string | null; setUp: SetUpOutcome }
  | { state: 'failed'; path: string; cause: 'missing' | 'busy' | 'forbidden' | 'other'; problem: Localized };

export interface SatelliteView {
  /** Null for messages that do not say which satellite sent them. */
  prn: number | null;
  /** Null for a satellite that is only tracked, or only listed in other satellites' messages. */
  lastHeardAt: number | null;
  /** Heard within the last few seconds. */
  current: boolean;
  /** C/N0 in dB-Hz. Many receivers give it only for the satellite's positioning signal. */
  strength: { cn0: number; ofL1s: boolean } | null;
  /** The satellite's status in the SD field of type 44. Null without a recent SD field. */
  transmitting: boolean | null;
}

/** From worst to best. A screen may say "no alerts" only in the `receiving` state. */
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
  /** No message has arrived within the time allowed. */
  overdue: boolean;
  /** The serial line carries nearly all that its baud rate allows. */
  isLineFull?: boolean;
  link: LinkStatus;
  satellites: SatelliteView[];
  /** Over the last `ERROR_MINUTES`. */
  counts: ErrorCounts;
}

export interface ReceptionView {
  /** The state of the best source. */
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
