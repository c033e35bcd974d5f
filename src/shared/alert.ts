import type { MapMark } from './geography.ts';
import type { Intensity } from './intensity.ts';
import type { Localized } from './language.ts';
import type { HazardType } from './maps-api.ts';
import type { AlertKind, Fact, Severity, Tone } from './report.ts';
import type { SiteId } from './site.ts';

/** Where reports come from. Only `live` ones are real, and only they are logged. */
export type Origin = 'live' | 'demo' | 'replay' | 'simulation';

/** How the user is notified of a kind of alert. */
export const NOTICES = ['popup', 'icon', 'log'] as const;
export type Notice = (typeof NOTICES)[number];

/** How an area relates to the watched sites, nearest first. All but `outside` count as relevant. */
export const RELATIONS = ['inside', 'neighbour', 'near', 'unknown', 'everywhere', 'no-site', 'outside'] as const;
export type Relation = (typeof RELATIONS)[number];

export interface Relevance {
  relation: Relation;
  /** The sites that have this relation. */
  sites: Localized[];
  /** The ids of `sites`, in the same order. Names are not unique. */
  siteIds: SiteId[];
}

export const isRelevant = ({ relation }: Pick<Relevance, 'relation'>): boolean => relation !== 'outside';

/**
 * Why an alert left the screen. `broadcast-ended`: the broadcast period ended. `expired`: the duration stated in the
 * report has passed. None of these means that the danger is over.
 */
export type EndReason = 'cancelled' | 'broadcast-ended' | 'expired' | 'unheard';

/** No status says that the danger is over: a lifted tsunami warning may leave an advisory. */
export type AlertStatus = 'in-force' | 'lifted' | EndReason;

/**
 * Why an alert is shown although its time disagrees with the clock. `clock`: the monitor's clock is unverified and may
 * be wrong. `overdue`: the clock is right, and the report was sent after it should have ended.
 */
export type TimeDoubt = 'clock' | 'overdue';

export interface PlaceView {
  name: Localized;
  detail: Localized | null;
  relation: Relation;
}

/** The places in an alert that share one title and status. */
export interface PlaceGroup {
  title: Localized;
  tone: Tone;
  status: AlertStatus;
  notLifted: boolean;
  /** Places with a watched site come first. */
  places: PlaceView[];
}

/** Our forecast for a site, shown with JMA's regional forecast because ours can be one class lower. */
export interface SiteForecastView {
  site: Localized;
  ours: Intensity | null;
  regional: { name: Localized; text: Localized } | null;
  arrived: boolean;
  /** Why this forecast is less reliable than usual. */
  caution: Localized | null;
}

/** What a warning in force implies about where to go. */
export interface Evacuation {
  /** Selects the evacuation places and the hazard map. Null if none suits. */
  hazard: HazardType | null;
  /** The issuer tells people to leave the target area, or to stay where they are. */
  order: 'leave' | 'stay' | null;
}

/** An alert, ready to show. The headline is the warning for the watched sites, or else the most severe one anywhere. */
export interface AlertView {
  id: string;
  kind: AlertKind;
  origin: Origin;
  drill: boolean;
  status: AlertStatus;
  /** A severe warning that ended without being lifted. It stays until lifted or cleared, or for a week. */
  notLifted: boolean;
  timeDoubt: TimeDoubt | null;
  title: Localized;
  severity: Severity;
  tone: Tone;
  /** The headline's seismic intensity, expected or observed. Null if there is none or it is unknown. */
  intensity: Intensity | null;
  /** When strong shaking is expected at the site. Null if it cannot be computed, as with satellite reports. */
  arrivalAt: number | null;
  /** Only from JMA's ground telegrams. */
  forecast?: SiteForecastView;
  time: { label: Localized; at: number } | null;
  endedAt: number | null;
  /** `title` is the warning for the watched sites, if it differs from the headline. */
  relevance: Relevance & { title: Localized | null; detail: Localized | null };
  /** Sites that an update removed from the alert's area. This does not mean that the alert was lifted. */
  excludedSites: Localized[];
  action: Localized | null;
  /** Absent once the alert is over, and for kinds that call for no evacuation. */
  evacuation?: Evacuation;
  groups: PlaceGroup[];
  facts: Fact[];
  notices: Localized[];
  marks: MapMark[];
  /** The satellite messages behind this alert, in hex. */
  hexes: string[];
}

/** True for a warning that timed out without being lifted by the issuer. */
export const mayStillHold = ({ status, notLifted }: Pick<AlertView, 'status' | 'notLifted'>): boolean =>
  status === 'unheard' || notLifted;

/** True if an update removed sites from the alert's area and no watched site remains in it. */
export const isOnlyExclusion = ({ excludedSites, relevance }: AlertView): boolean =>
  excludedSites.length > 0 && !isRelevant(relevance);

/** A row of the application note's recent list: one distinct message. */
export interface RecentRow {
  id: string;
  alertId: string;
  kind: AlertKind;
  origin: Origin;
  drill: boolean;
  title: Localized;
  tone: Tone;
  /** The first place, preferring one with a watched site. `morePlaces` counts the rest. */
  place: Localized | null;
  morePlaces: number;
  time: number | null;
  lastHeardAt: number;
  relevant: boolean;
  /** Type 44 is sent only twice, so it is `in-force` rather than `on-air`. `unconfirmed`: nothing is being received. */
  status: 'on-air' | 'in-force' | 'unconfirmed' | 'ended' | 'cancelled' | 'late';
}

/** True for anything but a real, live alert. Exercises must be visibly marked. */
export const isExercise = ({ drill, origin }: { drill: boolean; origin: Origin }): boolean =>
  drill || origin !== 'live';
