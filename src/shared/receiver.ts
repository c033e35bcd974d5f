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
