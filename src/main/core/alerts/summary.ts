import { type AlertView, isExercise, isRelevant, mayStillHold } from '../../../shared/alert.ts';
import type { AlertSummary } from '../../../shared/state.ts';

interface SummaryInput {
  alerts: readonly AlertView[];
  /** L1S is arriving. */
  isReceiving: boolean;
  hasTelegramLine: boolean;
  isPlaying: boolean;
}

/** "No alerts" is shown only while L1S is being received and no warning for a site may still be in force. */
export function summaryOf({ alerts, isReceiving, hasTelegramLine, isPlaying }: SummaryInput): AlertSummary | null {
  // During playback, the summary would seem to describe the playback's alerts.
  if (isPlaying) return null;
  if (!isReceiving) return hasTelegramLine ? 'only-earthquakes-known' : 'unknown';
  const active = alerts.filter((alert) => !isExercise(alert) && (alert.endedAt === null || mayStillHold(alert)));
  if (active.some(({ relevance, excludedSites }) => isRelevant(relevance) || excludedSites.length > 0)) return null;
  return active.length > 0 ? 'none-here' : 'none';
}
