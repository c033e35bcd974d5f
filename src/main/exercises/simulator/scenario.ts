import type { Localized } from '../../../shared/language.ts';
import type { Message } from '../../core/qzss/message.ts';

/** A report and its period on air. Only type 43 is repeated throughout the period. */
export interface ScenarioItem {
  message: Message;
  from: number;
  until: number;
  /** The minimum number of sends, made in arrival order however busy the broadcast is. Default for type 44: 2. */
  sends?: number;
}

export interface Scenario {
  name: Localized;
  /** Limitations to show to the user. */
  caveat?: Localized;
  /** The default start time. Null if the scenario has none. */
  originalStart: number | null;
  /** The PRNs that send the scenario, if not the default. */
  satellites?: readonly number[];
  /** The scenario's reports, with all their times based on `start`. */
  airings(start: number): ScenarioItem[];
}
