import { z } from 'zod';
import type { Localized } from './language.ts';
import { MINUTE } from './time.ts';

/** Reception and health. */
export const HEALTH_REQUESTS = {
  /** Returns how much of the last day had reception. */
  getReceptionChart: z.null(),
  /** Returns what the receivers last sent. */
  getRawStream: z.null(),
  /** Returns the satellites that each receiver reports in its sky. */
  getSky: z.null(),
  /** Writes a report on the monitor and its receivers, to attach to a bug report. */
  getDiagnosticReport: z.null(),
  /** Returns the latest findings of the self-diagnosis. The slow checks run only if they have never run. */
  getDiagnosis: z.null(),
  /** Runs every check of the self-diagnosis now, and logs the outcome. */
  diagnose: z.null(),
} as const;

export interface Finding {
  id: string;
  name: Localized;
  state: 'good' | 'doubt' | 'bad' | 'off';
  text: Localized;
}

export interface Diagnosis {
  /** When the database and the disk were checked. The other findings are current. */
  at: number;
  findings: Finding[];
}

export const CHART_STEP = 10 * MINUTE;

export interface ReceptionSpan {
  from: number;
  /** Seconds in which the monitor ran with a receiver configured. */
  watched: number;
  /** The watched seconds in which any receiver was receiving. */
  received: number;
}

export type GnssSystem = 'QZSS' | 'GPS' | 'SBAS' | 'Galileo' | 'BeiDou' | 'GLONASS' | 'NavIC';

export interface SkySatellite {
  system: GnssSystem;
  /** For QZSS, the PRN of L1S. */
  prn: number;
  /** In degrees above the horizon. */
  elevation: number;
  /** In degrees clockwise from north. */
  azimuth: number;
  /** In dB-Hz. Null if the receiver expects the satellite there but does not track it. */
  cn0: number | null;
}

export interface HealthReplies {
  /** 24 hours in equal steps, oldest first. */
  getReceptionChart: ReceptionSpan[];
  /** The latest bytes from each source: text as received, binary data in hex. */
  getRawStream: { path: string; text: string }[];
  getSky: { path: string; satellites: SkySatellite[] }[];
  /** The text of the file. It has no secrets, user name or position. */
  getDiagnosticReport: string;
  getDiagnosis: Diagnosis;
  diagnose: Diagnosis;
}
