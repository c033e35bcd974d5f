// What the commands print with `--json`. Add keys, but never change one. `npm run reference` makes the schemas.
import type { AlertStatus, EndReason, RecentRow } from '../../../shared/alert.ts';
import type { AlertKind } from '../../../shared/report.ts';
import type { EventType } from '../../core/alerts/events.ts';
import type { Location } from '../../core/geo/sites/locate.ts';
import type { ReportRecord } from '../../core/qzss/report-formatter.ts';
import type { Salvaged } from '../../history/salvage/salvage.ts';
import type { AlertPayload } from '../../outputs/payload-types.ts';

/** One received message. */
export interface DecodeLine extends ReportRecord {
  /** The satellite, or null if the log does not name it. */
  prn: number | null;
  /** The time of reception, or null if it is not known. @format date-time */
  receivedAt: string | null;
  /** The time of reception was estimated, or its date is a guess. */
  timeAssumed: boolean;
}

interface ReplayLine extends Pick<ReportRecord, 'drill' | 'time'> {
  kind: AlertKind;
  /** What and where, on one line. */
  text: string;
}

/** A distinct message when it is first heard, or an alert's ending. */
export interface ReplayEventLine extends ReplayLine, Pick<ReportRecord, 'hex' | 'areas'> {
  /** When, on the log's clock. @format date-time */
  at: string;
  /** `late`: the report was already over when it was first heard. */
  event: EventType;
  /** Whether it concerns the site. */
  relevant: boolean;
  /** Whether it would pop up, with the default settings and the given flags. */
  popup: boolean;
  /** Why the alert ended. Null unless `event` is `end`. */
  reason: EndReason | null;
}

/** A row of the recent list at the end of the replay. Only rows that concern the site are printed. */
export interface ReplayRecentLine extends ReplayLine, Pick<RecentRow, 'status'> {
  /** The latest reception, on the log's clock. @format date-time */
  lastHeardAt: string;
}

/** An alert on the screen at the end of the replay. The most severe comes first. */
export interface ReplayAlertLine
  extends ReplayLine,
    Pick<AlertPayload, 'severity' | 'relevant' | 'notLifted' | 'timeDoubt'> {
  status: AlertStatus;
  /** An update took the site out of the alert's area. */
  excluded: boolean;
  /** The messages whose content it shows. A withdrawn one is listed only if `status` is `cancelled`. */
  hexes: string[];
}

interface UnreadablePosition {
  /** Why the position could not be read. It gets a line, so that the rows stay in step. */
  error: string;
}

/** The areas that hold one position. */
export type LocateLine = Location | UnreadablePosition;

/** What the import of one file, or of one day of the archive, added to the history. */
export interface ImportLine {
  /** The file as it was given, or the day. */
  file: string;
  /** How many messages were read. */
  messages: number;
  /** How many distinct reports the history did not have. */
  newReports: number;
  /** The log has no reception times, so they were inferred. */
  timesAssumed: boolean;
  /** How many lines could not be read. */
  badCount: number;
  /** The first few of those lines, each with the cause. */
  problems: string[];
  /** What was assumed, corrected or left out in reading the log. */
  notes: string[];
}

interface SoundHistory {
  /** The history that was checked. */
  file: string;
  /** False: the history is sound, and was left as it is. */
  salvaged: false;
}

interface SalvagedHistory extends Salvaged {
  /** The damaged history, where it is now kept. */
  file: string;
  salvaged: true;
}

/** What was saved of a history. */
export type SalvageLine = SoundHistory | SalvagedHistory;
