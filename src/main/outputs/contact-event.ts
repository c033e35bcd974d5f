import type { AlertView } from '../../shared/alert.ts';
import type { Localized } from '../../shared/language.ts';
import type { Fault } from '../../shared/state.ts';
import { alertPayload, faultPayload, payloadOf } from './payload.ts';
import type { ContactContent, ContactPayload } from './payload-types.ts';

export type Happening =
  | { event: 'fire'; alert: AlertView }
  | { event: 'fault'; faults: Fault[] }
  /** `title` is that of the alert whose hold ended, and null after a fault. */
  | { event: 'release'; reason: 'hold-ended' | 'cancelled'; title: Localized | null }
  | { event: 'test' };

/** What a contact tells its webhook or program. */
export type ContactEvent = Happening & { at: number; drill: boolean; contact: string };

function contentOf(happening: Happening): ContactContent {
  const { event } = happening;
  if (event === 'fire') return { event, alert: alertPayload(happening.alert) };
  if (event === 'fault') return { event, faults: happening.faults.map(faultPayload) };
  return event === 'release' ? { event, reason: happening.reason } : { event };
}

export function jsonOf(contactEvent: ContactEvent): string {
  const { at, drill, contact } = contactEvent;
  return JSON.stringify(payloadOf(at, drill, { contact, ...contentOf(contactEvent) }) satisfies ContactPayload);
}
