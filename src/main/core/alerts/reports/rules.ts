import type { Evacuation } from '../../../../shared/alert.ts';
import type { Localized } from '../../../../shared/language.ts';
import type { AlertKind } from '../../../../shared/report.ts';
import { DAY, HOUR, MINUTE, WEEK } from '../../../../shared/time.ts';
import { liesWithin } from '../../geo/places/area-containment.ts';
import { insideEllipse } from '../../geo/places/ellipse.ts';
import { areaKey, isCatchAll } from '../../qzss/area.ts';
import type { DayClock } from '../../qzss/dcr/dates.ts';
import { INTENSITY } from '../../qzss/dcr/eew.ts';
import { isMeasuredHeight } from '../../qzss/dcr/tsunami.ts';
import { isEruption } from '../../qzss/dcr/volcano.ts';
import { isEmergencyWarning, WEATHER } from '../../qzss/dcr/weather.ts';
import { ALERT_TYPE, type Camf } from '../../qzss/dcx/camf.ts';
import type { Report } from '../../qzss/decode.ts';
import type { FieldsByKind } from '../../qzss/kinds.ts';
import type { Statement } from '../../qzss/meaning.ts';
import { joinNankaiPages } from '../../qzss/nankai-text.ts';
import { dcxEvacuation, evacuationFrom, weatherEvacuation } from './evacuation.ts';

/** A statement, with the fields of its report. */
export interface StatementInReport<Fields = unknown> {
  statement: Statement;
  fields: Fields;
  time: number | null;
  cancels: boolean;
}

/** How reports of one kind are grouped and replace each other. No message names the one that it replaces. */
export interface Rule<Fields = unknown> {
  /** The key of the event that a report is about. Reports with the same key form one alert. */
  story(fields: Fields): string;
  /** How long a statement is in force, from the report time or the onset. */
  lifetime(stated: StatementInReport<Fields>): number;
  /** Whether a later report's statement replaces an earlier one. */
  covers(later: StatementInReport<Fields>, earlier: StatementInReport<Fields>): boolean;
  /** Whether the warning is meant to last until it is lifted. */
  hasLifting?(stated: StatementInReport<Fields>): boolean;
  /** Whether the hazard or volcano has an "other" code, which several share. The area's code is checked separately. */
  hasSharedCode?(stated: StatementInReport<Fields>): boolean;
  /** Orders the warnings of one severity. From 0 up to, but not including, 1. */
  level?(stated: StatementInReport<Fields>): number;
  /** An intensity or a height. A rise notifies the user again; a fall does not. */
  size?(stated: StatementInReport<Fields>): number;
  /** Distinguishes hazards that are in force together in one alert. Each is notified separately. */
  hazard?(stated: StatementInReport<Fields>): string;
  /** Identifies the instruction, for kinds whose warning code does not determine it. */
  instruction?(fields: Fields): string;
  /** Distinguishes a new occurrence from a restatement with the same content: another eruption, another missile. */
  occurrence?(stated: StatementInReport<Fields>, heardAt: number): string;
  /** Whether the report revises an earlier one, so that reaching a site through another area does not notify again. */
  isRevision?(fields: Fields): boolean;
  /** A key shared by all the parts of one bulletin. Defaults to the report time. */
  bulletin?(fields: Fields, time: number | null, identity: string): string;
  /** What the warning implies about where to go. */
  evacuation?(stated: StatementInReport<Fields>): Evacuation;
  /** A cancellation withdraws every older report of the kind, and not only what it repeats. */
  cancelsWholeKind?: true;
  /** Each bulletin lists all the areas for which the alert is in force. */
  listsAllAreas?: true;
  /** The alert shows the facts of the latest report, whichever areas that report names. */
  usesLatestFacts?: true;
  /** Each warning for a site has its own advice, and all of it is shown. */
  joinsAdvice?: true;
  /** The statements are the points of a track, ordered by topic. */
  isTrack?: true;
  /** Whether the report is shown as an icon at most, whatever the settings say. */
  neverPopsUp?(fields: Fields): boolean;
  /** Whether the severity is unknown. Such an alert passes every threshold. */
  isUngraded?(fields: Fields): boolean;
  /** Orders equally severe alerts: a higher value means less time to react, and comes first. */
  urgency?: number;
  /** Whether the map moves to a new alert that has no popup. By default it does, unless the severity is `info`. */
  focusesMap?: 'always' | 'never';
  /** Estimates rise and fall within seconds, and JMA's telegrams may report the same earthquake. */
  isEarlyWarning?: true;
  /** For a bulletin that is sent in pages: its text, from the pages received so far. */
  joinPages?(page: Report, received: readonly Report[]): Localized;
}

/** The same definite area, or for a lifting any part of it. */
function sameArea({ statement: later }: StatementInReport, { statement: earlier }: StatementInReport): boolean {
  const [outer, inner] = [later.area, earlier.area];
  if (isCatchAll(outer)) return false;
  const areCoded = outer && inner && outer.scheme !== 'ellipse' && inner.scheme !== 'ellipse';
  return areCoded && later.grade.lifted ? liesWithin(inner, outer) : areaKey(outer) === areaKey(inner);
}

const always = (): boolean => true;
const oneStory = (): string => '';
const dayClockKey = ({ day, hour, minute }: DayClock): string => `${day}-${hour}:${minute}`;
const byOrigin = ({ origin }: { origin: DayClock }): string => dayClockKey(origin);
const byMessage = (_fields: unknown, _time: unknown, identity: string): string => identity;
const codeOf = ({ statement }: StatementInReport): number => statement.code ?? 0;
const fixed = (lifetime: number) => (): number => lifetime;
const untilLifted =
  (afterLifting: number) =>
  ({ statement, cancels }: StatementInReport): number =>
    statement.grade.lifted || cancels ? afterLifting : DAY;

const OTHER_WEATHER = 31;
const isBriefWeather = (stated: StatementInReport): boolean =>
  codeOf(stated) === WEATHER.recordRain || codeOf(stated) === WEATHER.tornado;
const isOtherVolcano = ({ fields }: StatementInReport<{ volcano: number }>): boolean =>
  isCatchAll({ scheme: 'volcano', code: fields.volcano });

/** By A8: IS-QZSS-DCX-004, sections 5.4.1 and 5.11. */
const DCX_DURATIONS = [WEEK, 6 * HOUR, 12 * HOUR, DAY];
/** How long an All Clear stays on screen; it has no duration of its own. */
const DCX_ENDING_SHOWN = HOUR;

const dcxStory = ({ country, provider, hazard }: Camf): string => `${country}-${provider}-${hazard}`;
const dcxLifetime = ({ statement, cancels }: StatementInReport, { duration }: Camf): number =>
  statement.grade.lifted || cancels ? DCX_ENDING_SHOWN : (DCX_DURATIONS[duration] ?? WEEK);
const ellipseOf = ({ statement: { area } }: StatementInReport) => (area?.scheme === 'ellipse' ? area.ellipse : null);
const sameOnset = (later: StatementInReport, earlier: StatementInReport): boolean =>
  later.time !== null && later.time === earlier.time;

/** Whether the later ellipse contains the earlier one's centre. */
function overlaps(later: StatementInReport, earlier: StatementInReport): boolean {
  const [outer, inner] = [ellipseOf(later), ellipseOf(earlier)];
  return outer !== null && inner !== null && insideEllipse(outer, inner);
}

/** An All Clear with an ellipse clears only that area, not the alert's other ellipses. */
function clears(later: StatementInReport, earlier: StatementInReport): boolean {
  const [outer, inner] = [ellipseOf(later), ellipseOf(earlier)];
  if (!outer) return true;
  if (!inner) return sameOnset(later, earlier);
  return overlaps(later, earlier) && outer.semiMajorKm >= inner.semiMajorKm && outer.semiMinorKm >= inner.semiMinorKm;
}

const dcxRule: Rule<Camf> = {
  story: dcxStory,
  lifetime: (stated) => dcxLifetime(stated, stated.fields),
  // A second Alert for another ellipse adds to the first. An Update replaces both (section 4.2.3.1).
  covers(later, earlier) {
    if (earlier.statement.grade.lifted || later.fields.alertType === ALERT_TYPE.update) return true;
    return later.fields.alertType === ALERT_TYPE.allClear ? clears(later, earlier) : sameArea(later, earlier);
  },
  hasLifting: always,
  instruction: ({ nationalLibrary, instruction, specifics }) =>
    JSON.stringify([nationalLibrary, instruction, specifics.secondEllipse]),
  occurrence: ({ time }) => `${time}`,
  isRevision: ({ alertType }) => alertType === ALERT_TYPE.update,
  bulletin: byMessage,
  isUngraded: ({ severity }) => severity === 0,
  evacuation: ({ fields }) => dcxEvacuation(fields),
};

const municipalRule: Rule<FieldsByKind['l-alert']> = {
  ...dcxRule,
  story: (fields) => `${dcxStory(fields)}-${fields.municipality}`,
  covers(later, earlier) {
    const { municipality } = later.fields;
    if (municipality !== 0 && !isCatchAll({ scheme: 'municipality', code: municipality })) {
      return dcxRule.covers(later, earlier);
    }
    // With no definite municipality many towns share one alert, so only the area can link two reports.
    const isSamePlace = later.statement.area === null ? sameOnset(later, earlier) : overlaps(later, earlier);
    return sameArea(later, earlier) || (isSamePlace && dcxRule.covers(later, earlier));
  },
  instruction: (fields) => JSON.stringify([dcxRule.instruction?.(fields), fields.headTo, fields.additionalEllipse]),
};

// The times on air of type 43 are those of the application note.
const RULES: { readonly [K in AlertKind]: Rule<FieldsByKind[K]> } = {
  eew: {
    story: (fields) => `${byOrigin(fields)}-${fields.epicentre}`,
    lifetime: fixed(5 * MINUTE),
    covers: sameArea,
    size({ fields: { intensityLower, intensityUpper } }) {
      if (intensityUpper < INTENSITY.orMore) return intensityUpper;
      // "6-lower or more" ranks between "6-lower" and "6-upper".
      return intensityLower < INTENSITY.orMore ? intensityLower + 0.5 : 0;
    },
    isRevision: always,
    // An early warning is never split, so a second one with the same report time is an update.
    bulletin: byMessage,
    cancelsWholeKind: true,
    usesLatestFacts: true,
    urgency: 3,
    isEarlyWarning: true,
  },
  hypocentre: { story: byOrigin, lifetime: fixed(2 * HOUR), covers: always, isRevision: always, focusesMap: 'always' },
  intensity: {
    story: byOrigin,
    lifetime: fixed(2 * HOUR),
    covers: sameArea,
    level: (stated) => codeOf(stated) / 8,
    size: codeOf,
    evacuation: () => evacuationFrom('earthquake'),
    isRevision: always,
  },
  nankai: {
    story: oneStory,
    lifetime: untilLifted(2 * HOUR),
    covers: always,
    // Each report time counts as new, because the content is in the text, which takes minutes to arrive.
    occurrence: ({ time }) => `${time}`,
    joinPages: joinNankaiPages,
  },
  tsunami: {
    story: oneStory,
    lifetime: untilLifted(10 * HOUR),
    covers: sameArea,
    hasLifting: always,
    size({ statement: { area }, fields }) {
      const { height = 0 } = fields.zones.find(({ zone }) => area?.scheme === 'tsunami' && zone === area.code) ?? {};
      return isMeasuredHeight(height) ? height : 0;
    },
    evacuation: () => evacuationFrom('tsunami'),
    cancelsWholeKind: true,
    urgency: 1,
  },
  'pacific-tsunami': {
    story: oneStory,
    lifetime: fixed(10 * HOUR),
    covers: (later, earlier) => earlier.statement.area === null || sameArea(later, earlier),
  },
  volcano: {
    // An eruption does not replace the alert level.
    story: ({ volcano, warning }) => `${volcano}-${isEruption(warning) ? 'eruption' : 'level'}`,
    lifetime: fixed(DAY),
    covers: sameArea,
    hasSharedCode: isOtherVolcano,
    // The last digit of a level's code rises with it.
    level: (stated) => (codeOf(stated) % 10) / 10,
    occurrence: ({ fields }) => (isEruption(fields.warning) ? dayClockKey(fields.activity) : ''),
    evacuation: () => evacuationFrom('volcano'),
    listsAllAreas: true,
  },
  ashfall: {
    story: ({ volcano }) => `${volcano}`,
    lifetime: fixed(HOUR),
    covers: sameArea,
    hasSharedCode: isOtherVolcano,
    occurrence: ({ fields }) => dayClockKey(fields.activity),
    listsAllAreas: true,
  },
  weather: {
    story: oneStory,
    lifetime: (stated) => (isBriefWeather(stated) ? 3 * HOUR : untilLifted(3 * HOUR)(stated)),
    covers(later, earlier) {
      const pair = [later, earlier];
      const liftsAll = pair.some((one) => one.statement.grade.lifted && codeOf(one) === WEATHER.allEmergencies);
      const areEmergencies = pair.every((one) => isEmergencyWarning(codeOf(one)));
      return (codeOf(later) === codeOf(earlier) || (liftsAll && areEmergencies)) && sameArea(later, earlier);
    },
    hasLifting: (stated) => !isBriefWeather(stated),
    hasSharedCode: (stated) => codeOf(stated) === OTHER_WEATHER,
    hazard: (stated) => `${codeOf(stated)}`,
    evacuation: (stated) => weatherEvacuation(codeOf(stated)),
    joinsAdvice: true,
  },
  flood: {
    story: oneStory,
    lifetime: untilLifted(3 * HOUR),
    covers: sameArea,
    hasLifting: always,
    // JMA issues a bulletin for each river, so two rivers of one minute are not parts of one.
    hazard: ({ statement }) => areaKey(statement.area),
    evacuation: () => evacuationFrom('flood'),
  },
  typhoon: { story: ({ number }) => `${number}`, lifetime: fixed(3 * HOUR), covers: always, isTrack: true },
  marine: {
    story: oneStory,
    lifetime: untilLifted(3 * HOUR),
    covers: sameArea,
    hasLifting: always,
    level: (stated) => codeOf(stated) / 32,
    // Marine warnings arrive all day, and would keep the map moving.
    focusesMap: 'never',
  },
  'l-alert': municipalRule,
  'local-government': municipalRule,
  'j-alert': {
    ...dcxRule,
    // A message lists at most four cities, so a later one does not affect the areas that it omits.
    covers: sameArea,
    // Two launches with no onset have the same bits.
    occurrence: ({ time }, heardAt) => `${time ?? heardAt}`,
    bulletin: ({ alertType, severity, instruction }, time) => [time, alertType, severity, instruction].join(),
    urgency: 2,
  },
  overseas: dcxRule,
  unknown: {
    story: ({ dcr, dcx }) => (dcx ? dcxStory(dcx) : `${dcr?.category}`),
    lifetime: (stated) => (stated.fields.dcx ? dcxLifetime(stated, stated.fields.dcx) : DAY),
    covers: always,
    // The content cannot be decoded or compared, so each bulletin counts as new.
    occurrence: ({ time }) => `${time}`,
    neverPopsUp: ({ dcx }) => dcx !== undefined,
    isUngraded: always,
  },
};

/** The rule is loosely typed: pass it only reports of this kind. */
export const ruleFor = (kind: AlertKind): Rule => RULES[kind];
