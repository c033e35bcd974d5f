import { type AlertView, isRelevant } from '../../shared/alert.ts';
import type { Fault } from '../../shared/state.ts';
import type { AlertPayload, FaultPayload, PayloadHeader } from './payload-types.ts';

export const payloadOf = <Content>(at: number, drill: boolean, content: Content): PayloadHeader & Content => ({
  format: 1,
  at: new Date(at).toISOString(),
  drill,
  ...content,
});

export const alertPayload = (alert: AlertView): AlertPayload => ({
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

export const faultPayload = ({ id, text }: Fault): FaultPayload => ({ id, text });
