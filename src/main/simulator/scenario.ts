import type { Localized } from '../../shared/language.ts';
import type { Message } from '../qzss/message.ts';

/** A report and the time for which it is repeated. */
export interface Airing {
  message: Message;
  from: number;
  until: number;
}

export interface Scenario {
  name: Localized;
  /** What a user must know before relying on it. */
  caveat?: Localized;
  /** When it begins unless it is moved. Null for one that has no time of its own. */
  originalStart: number | null;
  /** Its reports, with every time in them counted from `start`. */
  airings(start: number): Airing[];
}
