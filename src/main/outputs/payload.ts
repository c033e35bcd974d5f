import { type AlertView, isRelevant } from '../../shared/alert.ts';
import type { Fault } from '../../shared/state.ts';

/** The payload in docs/reference/outputs.md. Fields may be added; any other change needs a new `format`. */
export const payloadOf = <Rest extends object>(event: string, at: number, drill: boolean, rest: Rest) => ({
  format: 1,
  event,
  at: new Date(at).toISOString(),
  drill,
  ...rest,
});

export const alertPayload = (alert: AlertView) => ({
  id: alert.id,
  kind: alert.kind,
  status: alert.status,
  notLifted: alert.notLifted,
  timeDoubt: alert.timeDoubt,
  severity: alert.severity,
  intensity: alert.intensity,
  arrivalAt: alert.arrivalAt === null ? null : new Date(alert.arrivalAt).toISOString(),
  relevant: isRelevant(alert.relevance),
  sites: isRelevant(alert.relevance) ? alert.relevance.sites : [],
  title: alert.title,
  action: alert.action,
});

export const faultPayload = ({ id, text }: Fault) => ({ id, text });
