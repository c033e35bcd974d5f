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

/** A statement, with what its report holds. */
export interface StatementInReport<Fields = unknown> {
  statement: Statement;
  fields: Fields;
  time: number | null;
  cancels: boolean;
}

/** How the reports of one kind follow each other. No message names the one that it replaces. */
export interface Rule<Fields = unknown> {
  /** Reports with the same story are one alert. */
  story(fields: Fields): string;
  /** How long a statement holds, from the report time or the onset. */
  lifetime(stated: StatementInReport<Fields>): number;
  /** Whether a later report's statement takes the place of an earlier one. */
  covers(later: StatementInReport<Fields>, earlier: StatementInReport<Fields>): boolean;
  /** Whether the warning is meant to stand until a lifting comes. */
  hasLifting?(stated: StatementInReport<Fields>): boolean;
  /** Whether it has an "other" code beside the area's, which different hazards or volcanoes share. */
  hasSharedCode?(stated: StatementInReport<Fields>): boolean;
  /** Orders the warnings of one severity. From 0 up to, but not including, 1. */
  level?(stated: StatementInReport<Fields>): number;
  /** An intensity or a height: a rise is news, a fall is not. */
  size?(stated: StatementInReport<Fields>): number;
  /** Tells apart dangers that hold side by side in one alert. Each is news by itself. */
  hazard?(stated: StatementInReport<Fields>): string;
  /** What to do, where the warning's code does not decide that. */
  instruction?(fields: Fields): string;
  /** Tells a new event from a restatement, where both read the same: another eruption, another missile. */
  occasion?(stated: StatementInReport<Fields>, heardAt: number): string;
  /** Whether it revises what a site was told, so that naming the site by another area is no news. */
  isRevision?(fields: Fields): boolean;
  /** The same for all the parts of one bulletin. Without it, the report time tells. */
  bulletin?(fields: Fields, time: number | null, identity: string): string;
  /** A cancellation withdraws every older report of the kind, and not only what it repeats. */
  cancelsWholeKind?: true;
  /** Each bulletin names all the areas for which the story holds. */
  listsAllAreas?: true;
  /** The figures are those of the latest report, whichever areas that one names. */
  latestSpeaksForAll?: true;
  /** Each warning for a site has its own advice, and all of it is shown. */
  joinsAdvice?: true;
  /** Its statements are points in time, in the order of their topics. */
  isTrack?: true;
  /** Whether it is at most an icon, whatever the settings say. */
  neverPopsUp?(fields: Fields): boolean;
  /** Whether its severity is unknown. Such an alert passes every threshold. */
  isUngraded?(fields: Fields): boolean;
  /** Among equally severe alerts the highest comes first, as it leaves the least time. */
  urgency?: number;
  /** Whether the map turns to a new alert that has no popup. By default it does, unless the alert is only information. */
  turnsMap?: 'always' | 'never';
  /** Its estimates rise and fall within seconds, and JMA's telegrams may tell of the same event. */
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
/** An All Clear has no duration of its own; this is how long the screen tells of it. */
const DCX_ENDING_SHOWN = HOUR;

const dcxStory = ({ country, provider, hazard }: Camf): string => `${country}-${provider}-${hazard}`;
const dcxLifetime = ({ statement, cancels }: StatementInReport, { duration }: Camf): number =>
  statement.grade.lifted || cancels ? DCX_ENDING_SHOWN : (DCX_DURATIONS[duration] ?? WEEK);
const ellipseOf = ({ statement: { area } }: StatementInReport) => (area?.scheme === 'ellipse' ? area.ellipse : null);
const sameOnset = (later: StatementInReport, earlier: StatementInReport): boolean =>
  later.time !== null && later.time === earlier.time;

/** Whether the later ellipse lies over the earlier one's centre. */
function overlaps(later: StatementInReport, earlier: StatementInReport): boolean {
  const [outer, inner] = [ellipseOf(later), ellipseOf(earlier)];
  return outer !== null && inner !== null && insideEllipse(outer, inner);
}

/** An All Clear that draws an ellipse clears that ground, and says nothing of the alert's other ellipses. */
function clears(later: StatementInReport, earlier: StatementInReport): boolean {
  const [outer, inner] = [ellipseOf(later), ellipseOf(earlier)];
  if (!outer) return true;
  if (!inner) return sameOnset(later, earlier);
  return overlaps(later, earlier) && outer.semiMajorKm >= inner.semiMajorKm && outer.semiMinorKm >= inner.semiMinorKm;
}

const dcxRule: Rule<Camf> = {
  story: dcxStory,
  lifetime: (stated) => dcxLifetime(stated, stated.fields),
  // A second Alert for another ellipse adds to the first. An Update speaks for both (section 4.2.3.1).
  covers(later, earlier) {
    if (earlier.statement.grade.lifted || later.fields.alertType === ALERT_TYPE.update) return true;
    return later.fields.alertType === ALERT_TYPE.allClear ? clears(later, earlier) : sameArea(later, earlier);
  },
  hasLifting: always,
  instruction: ({ nationalLibrary, instruction, specifics }) =>
    JSON.stringify([nationalLibrary, instruction, specifics.secondEllipse]),
  occasion: ({ time }) => `${time}`,
  isRevision: ({ alertType }) => alertType === ALERT_TYPE.update,
  bulletin: byMessage,
  isUngraded: ({ severity }) => severity === 0,
};

const municipalRule: Rule<FieldsByKind['l-alert']> = {
  ...dcxRule,
  story: (fields) => `${dcxStory(fields)}-${fields.municipality}`,
  covers(later, earlier) {
    const { municipality } = later.fields;
    if (municipality !== 0 && !isCatchAll({ scheme: 'municipality', code: municipality })) {
      return dcxRule.covers(later, earlier);
    }
    // With no definite municipality many towns share the story, and only the area ties two reports.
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
      // "6-lower or more" says more than "6-lower", and less than "6-upper".
      return intensityLower < INTENSITY.orMore ? intensityLower + 0.5 : 0;
    },
    isRevision: always,
    // An early warning is never split, so a second one with the same report time is an update.
    bulletin: byMessage,
    cancelsWholeKind: true,
    latestSpeaksForAll: true,
    urgency: 3,
    isEarlyWarning: true,
  },
  hypocentre: { story: byOrigin, lifetime: fixed(2 * HOUR), covers: always, isRevision: always, turnsMap: 'always' },
  intensity: {
    story: byOrigin,
    lifetime: fixed(2 * HOUR),
    covers: sameArea,
    level: (stated) => codeOf(stated) / 8,
    size: codeOf,
    isRevision: always,
  },
  nankai: {
    story: oneStory,
    lifetime: untilLifted(2 * HOUR),
    covers: always,
    // The news is in the text, which takes minutes to arrive.
    occasion: ({ time }) => `${time}`,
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
    occasion: ({ fields }) => (isEruption(fields.warning) ? dayClockKey(fields.activity) : ''),
    listsAllAreas: true,
  },
  ashfall: {
    story: ({ volcano }) => `${volcano}`,
    lifetime: fixed(HOUR),
    covers: sameArea,
    hasSharedCode: isOtherVolcano,
    occasion: ({ fields }) => dayClockKey(fields.activity),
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
    joinsAdvice: true,
  },
  flood: {
    story: oneStory,
    lifetime: untilLifted(3 * HOUR),
    covers: sameArea,
    hasLifting: always,
    // JMA issues a bulletin for each river, so two rivers of one minute are not parts of one.
    hazard: ({ statement }) => areaKey(statement.area),
  },
  typhoon: { story: ({ number }) => `${number}`, lifetime: fixed(3 * HOUR), covers: always, isTrack: true },
  marine: {
    story: oneStory,
    lifetime: untilLifted(3 * HOUR),
    covers: sameArea,
    hasLifting: always,
    level: (stated) => codeOf(stated) / 32,
    // These come all day, and would keep the map swinging.
    turnsMap: 'never',
  },
  'l-alert': municipalRule,
  'local-government': municipalRule,
  'j-alert': {
    ...dcxRule,
    // A message holds four cities at most, so a later one says nothing of the areas that it leaves out.
    covers: sameArea,
    // Two launches with no onset have the same bits.
    occasion: ({ time }, heardAt) => `${time ?? heardAt}`,
    bulletin: ({ alertType, severity, instruction }, time) => [time, alertType, severity, instruction].join(),
    urgency: 2,
  },
  overseas: dcxRule,
  unknown: {
    story: ({ dcr, dcx }) => (dcx ? dcxStory(dcx) : `${dcr?.category}`),
    lifetime: (stated) => (stated.fields.dcx ? dcxLifetime(stated, stated.fields.dcx) : DAY),
    covers: always,
    // What it says cannot be compared, so each bulletin may be news.
    occasion: ({ time }) => `${time}`,
    neverPopsUp: ({ dcx }) => dcx !== undefined,
    isUngraded: always,
  },
};

/** Only ever to be given reports of that kind. */
export const ruleFor = (kind: AlertKind): Rule => RULES[kind];
