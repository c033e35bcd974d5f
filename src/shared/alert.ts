import type { MapMark } from './geography.ts';
import type { Intensity } from './intensity.ts';
import type { Localized } from './language.ts';
import type { AlertKind, Fact, Severity, Tone } from './report.ts';
import type { SiteId } from './site.ts';

/** Where reports come from. Only `live` ones are real, and only they are logged. */
export type Origin = 'live' | 'demo' | 'replay' | 'simulation';

/** How a kind makes itself known. */
export const NOTICES = ['popup', 'icon', 'log'] as const;
export type Notice = (typeof NOTICES)[number];

/** How an area stands to the watched sites, nearest first. All but `outside` count as relevant. */
export const RELATIONS = ['inside', 'neighbour', 'near', 'unknown', 'everywhere', 'no-site', 'outside'] as const;
export type Relation = (typeof RELATIONS)[number];

export interface Relevance {
  relation: Relation;
  /** The sites that stand so. */
  sites: Localized[];
  /** Their ids, in the same order. Two sites can have one name. */
  siteIds: SiteId[];
}

export const isRelevant = ({ relation }: Pick<Relevance, 'relation'>): boolean => relation !== 'outside';

/** Why something left the screen. None of them says that the danger is over; only a lifting does. */
export type EndReason =
  | 'cancelled'
  /** Its time on air ran out. */
  | 'broadcast-ended'
  /** The duration that it stated ran out. */
  | 'expired'
  | 'unheard';

export type AlertStatus = 'in-force' | 'lifted' | EndReason;

/**
 * Why an alert is shown although its time does not fit. `clock`: the monitor's clock is unverified, and may be what is
 * wrong. `overdue`: the clock is right, and the report was sent after the time that it should have ended.
 */
export type TimeDoubt = 'clock' | 'overdue';

export interface PlaceView {
  name: Localized;
  detail: Localized | null;
  relation: Relation;
}

/** The places of an alert for which the same thing holds. */
export interface PlaceGroup {
  title: Localized;
  tone: Tone;
  status: AlertStatus;
  notLifted: boolean;
  /** Those of the watched sites first. */
  places: PlaceView[];
}

/** Our forecast for a site, beside JMA's for its region, since ours can be a class lower. */
export interface SiteForecastView {
  site: Localized;
  ours: Intensity | null;
  regional: { name: Localized; text: Localized } | null;
  arrived: boolean;
  /** Why it deserves less trust than usual. */
  caution: Localized | null;
}

/** An alert, ready to show. Its headline is what holds for the watched sites, or else the gravest that holds anywhere. */
export interface AlertView {
  id: string;
  kind: AlertKind;
  origin: Origin;
  drill: boolean;
  status: AlertStatus;
  /** A severe warning that ended with no lifting. It stays until it is lifted or cleared, or a week passes. */
  notLifted: boolean;
  timeDoubt: TimeDoubt | null;
  title: Localized;
  severity: Severity;
  tone: Tone;
  /** The seismic intensity of the headline, expected or observed. Null where there is none, or it is not known. */
  intensity: Intensity | null;
  /** When strong shaking is expected at the site. Null where it cannot be worked out, as from the satellites. */
  arrivalAt: number | null;
  /** Only from JMA's ground telegrams. */
  forecast?: SiteForecastView;
  time: { label: Localized; at: number } | null;
  endedAt: number | null;
  /** `title` is what holds for the sites, where that is not the headline. */
  relevance: Relevance & { title: Localized | null; detail: Localized | null };
  /** The sites that an update took out of the alert's area. That is no lifting. */
  excludedSites: Localized[];
  action: Localized | null;
  groups: PlaceGroup[];
  facts: Fact[];
  notices: Localized[];
  marks: MapMark[];
  /** The satellite messages whose content it shows. */
  hexes: string[];
}

/** A warning that has ended for want of news, and not because the issuer said so. */
export const mayStillHold = ({ status, notLifted }: Pick<AlertView, 'status' | 'notLifted'>): boolean =>
  status === 'unheard' || notLifted;

/** An update has taken the sites out of its area, and it concerns no other. */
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
  /** The first place, those of the watched sites before others, and how many more there are. */
  place: Localized | null;
  morePlaces: number;
  time: number | null;
  lastHeardAt: number;
  relevant: boolean;
  /** Type 44 is sent only twice, so it is `in-force` rather than `on-air`. `unconfirmed`: nothing is being received. */
  status: 'on-air' | 'in-force' | 'unconfirmed' | 'ended' | 'cancelled' | 'late';
}

/** Whatever is not a real, live alert has to look like it is not. */
export const isExercise = ({ drill, origin }: { drill: boolean; origin: Origin }): boolean =>
  drill || origin !== 'live';
