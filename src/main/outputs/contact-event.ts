import type { AlertView } from '../../shared/alert.ts';
import type { Localized } from '../../shared/language.ts';
import type { Fault } from '../../shared/state.ts';
import { alertPayload, faultPayload, payloadOf } from './payload.ts';

export type Happening =
  | { event: 'fire'; alert: AlertView }
  | { event: 'fault'; faults: Fault[] }
  /** `title` is that of the alert whose hold ended, and null after a fault. */
  | { event: 'release'; reason: 'hold-ended' | 'cancelled'; title: Localized | null }
  | { event: 'test' };

/** What a contact tells its webhook or program. */
export type ContactEvent = Happening & { at: number; drill: boolean; contact: string };

function detailsOf(happening: Happening): object {
  if (happening.event === 'fire') return { alert: alertPayload(happening.alert) };
  if (happening.event === 'fault') return { faults: happening.faults.map(faultPayload) };
  return happening.event === 'release' ? { reason: happening.reason } : {};
}

export function jsonOf(contactEvent: ContactEvent): string {
  const { event, at, drill, contact } = contactEvent;
  return JSON.stringify(payloadOf(event, at, drill, { contact, ...detailsOf(contactEvent) }));
}
