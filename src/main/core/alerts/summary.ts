import { type AlertView, isExercise, isRelevant, mayStillHold } from '../../../shared/alert.ts';
import type { AlertSummary } from '../../../shared/state.ts';

interface Situation {
  alerts: readonly AlertView[];
  /** L1S is arriving. */
  isReceiving: boolean;
  hasTelegramLine: boolean;
  isPlaying: boolean;
}

/** Silence is not safety: "no alerts" is said only while L1S is arriving, and no warning for a site may still hold. */
export function summaryOf({ alerts, isReceiving, hasTelegramLine, isPlaying }: Situation): AlertSummary | null {
  // Beside a playback's alerts it would be read as being about them.
  if (isPlaying) return null;
  if (!isReceiving) return hasTelegramLine ? 'only-earthquakes-known' : 'unknown';
  const standing = alerts.filter((alert) => !isExercise(alert) && (alert.endedAt === null || mayStillHold(alert)));
  if (standing.some(({ relevance, excludedSites }) => isRelevant(relevance) || excludedSites.length > 0)) return null;
  return standing.length > 0 ? 'none-here' : 'none';
}
