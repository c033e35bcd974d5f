import type { Localized } from '../../../shared/language.ts';
import type { Message } from '../../core/qzss/message.ts';

/** A report and the time for which it is on air. Only type 43 is repeated all that time. */
export interface ScenarioItem {
  message: Message;
  from: number;
  until: number;
  /** How often it must go out, in the order of arrival, however busy the air. By default twice for type 44. */
  sends?: number;
}

export interface Scenario {
  name: Localized;
  /** What a user must know before relying on it. */
  caveat?: Localized;
  /** When it begins unless it is moved. Null for one that has no time of its own. */
  originalStart: number | null;
  /** The PRNs that send it, if not the usual one. */
  satellites?: readonly number[];
  /** Its reports, with every time in them counted from `start`. */
  airings(start: number): ScenarioItem[];
}
