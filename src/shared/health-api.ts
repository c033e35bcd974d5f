import { z } from 'zod';
import type { Localized } from './language.ts';
import { MINUTE } from './time.ts';

export const HEALTH_REQUESTS = {
  getReceptionChart: z.null(),
  getRawStream: z.null(),
  /** The latest findings. The slow checks run only if they never have. */
  getDiagnosis: z.null(),
  /** Runs every check now, and logs the outcome. */
  diagnose: z.null(),
} as const;

export interface Finding {
  id: string;
  name: Localized;
  state: 'good' | 'doubt' | 'bad' | 'off';
  text: Localized;
}

export interface Diagnosis {
  /** When the database and the disk were checked. The other findings are of this moment. */
  at: number;
  findings: Finding[];
}

export const CHART_STEP = 10 * MINUTE;

export interface ReceptionSpan {
  from: number;
  /** Seconds in which the monitor ran with a receiver set. */
  watched: number;
  /** Those of them in which any receiver was receiving. */
  received: number;
}

export interface HealthReplies {
  /** 24 hours in steps of `CHART_STEP`, oldest first. */
  getReceptionChart: ReceptionSpan[];
  /** The last bytes of each source: text as it came, the rest in hex. */
  getRawStream: { path: string; text: string }[];
  getDiagnosis: Diagnosis;
  diagnose: Diagnosis;
}
