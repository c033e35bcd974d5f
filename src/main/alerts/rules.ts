import type { AlertKind } from '../../shared/report.ts';
import { DAY, HOUR, MINUTE, WEEK } from '../../shared/time.ts';
import { liesWithin } from '../places/nesting.ts';
import type { DayClock } from '../qzss/dcr/dates.ts';
import { isEruption } from '../qzss/dcr/volcano.ts';
import { isEmergencyWarning, WEATHER } from '../qzss/dcr/weather.ts';
import { ALERT_TYPE, type Camf } from '../qzss/dcx/camf.ts';
import type { Report } from '../qzss/decode.ts';
import type { FieldsByKind } from '../qzss/kinds.ts';
import type { Statement } from '../qzss/meaning.ts';

/** How the reports of one kind follow each other. No message names the one that it replaces. */
export interface Rule<Fields> {
  /** Reports with the same story are one alert. */
  story(fields: Fields): string;
  /** How long a statement holds, from the report time or the onset. */
  lifetime(statement: Statement, cancels: boolean, fields: Fields): number;
  /** Whether a later report's statement speaks of what an earlier one spoke of. */
  covers(later: Statement, earlier: Statement, fields: Fields): boolean;
  /** What a cancellation withdraws: every alert of the kind, its story, or what it repeats. */
  cancels: 'kind' | 'story' | 'statements';
  /** Its codes are different hazards, each with its own advice, rather than grades of one. */
  hazardsSideBySide?: true;
  /** Whether a statement no graver than an earlier one is the same warning again. Without this rule it always is. */
  restates?(later: Said<Fields>, earlier: Said<Fields>): boolean;
}

/** A statement, with the report that made it. */
interface Said<Fields> {
  statement: Statement;
  fields: Fields;
  time: number | null;
}

export const subjectOf = ({ area, topic = '' }: Statement): string => `${JSON.stringify(area)}/${topic}`;

/** The same area, or for a lifting any part of it. */
function reaches(later: Statement, earlier: Statement): boolean {
  const [outer, inner] = [later.area, earlier.area];
  if (!outer || !inner || outer.scheme === 'ellipse' || inner.scheme === 'ellipse') {
    return JSON.stringify(outer) === JSON.stringify(inner);
  }
  return later.grade.lifted ? liesWithin(inner, outer) : inner.scheme === outer.scheme && inner.code === outer.code;
}

const everything = (): boolean => true;
const oneStory = (): string => '';
const dayClockKey = ({ day, hour, minute }: DayClock): string => `${day}-${hour}:${minute}`;
const byOrigin = ({ origin }: { origin: DayClock }): string => dayClockKey(origin);
const fixed = (lifetime: number) => (): number => lifetime;
const untilLifted =
  (afterLifting: number) =>
  ({ grade }: Statement, cancels: boolean): number =>
    grade.lifted || cancels ? afterLifting : DAY;

/** By A8: IS-QZSS-DCX-004, sections 5.4.1 and 5.11. */
const DCX_DURATIONS = [WEEK, 6 * HOUR, 12 * HOUR, DAY];
/** An All Clear has no duration of its own; this is how long the screen tells of it. */
const DCX_ENDING_SHOWN = HOUR;

const dcxStory = ({ country, provider, hazard }: Camf): string => `${country}-${provider}-${hazard}`;
const dcxRule: Rule<Camf> = {
  story: dcxStory,
  lifetime: ({ grade }, cancels, { duration }) =>
    grade.lifted || cancels ? DCX_ENDING_SHOWN : (DCX_DURATIONS[duration] ?? WEEK),
  // A second Alert for another ellipse adds to the first; an Update or All Clear speaks for the whole identity.
  covers: (later, earlier, { alertType }) =>
    alertType === ALERT_TYPE.update ||
    alertType === ALERT_TYPE.allClear ||
    earlier.grade.lifted ||
    reaches(later, earlier),
  cancels: 'story',
  restates: (later, earlier) =>
    later.fields.instruction === earlier.fields.instruction &&
    (later.fields.alertType === ALERT_TYPE.update || later.time === earlier.time),
};
const municipalRule: Rule<FieldsByKind['l-alert']> = {
  ...dcxRule,
  story: (fields) => `${dcxStory(fields)}-${fields.municipality}`,
};

// The times on air of type 43 are those of the application note.
const RULES: { readonly [K in AlertKind]: Rule<FieldsByKind[K]> } = {
  eew: {
    story: (fields) => `${byOrigin(fields)}-${fields.epicentre}`,
    lifetime: fixed(5 * MINUTE),
    covers: reaches,
    cancels: 'kind',
  },
  hypocentre: { story: byOrigin, lifetime: fixed(2 * HOUR), covers: everything, cancels: 'story' },
  intensity: { story: byOrigin, lifetime: fixed(2 * HOUR), covers: reaches, cancels: 'story' },
  nankai: { story: oneStory, lifetime: untilLifted(2 * HOUR), covers: everything, cancels: 'story' },
  tsunami: { story: oneStory, lifetime: untilLifted(10 * HOUR), covers: reaches, cancels: 'kind' },
  'pacific-tsunami': {
    story: oneStory,
    lifetime: fixed(10 * HOUR),
    covers: (later, earlier) => earlier.area === null || reaches(later, earlier),
    cancels: 'story',
  },
  volcano: {
    // An eruption does not replace the alert level.
    story: ({ volcano, warning }) => `${volcano}-${isEruption(warning) ? 'eruption' : 'level'}`,
    lifetime: fixed(DAY),
    covers: everything,
    cancels: 'story',
    restates: ({ fields: later }, { fields: earlier }) =>
      isEruption(later.warning)
        ? dayClockKey(later.activity) === dayClockKey(earlier.activity)
        : later.warning <= earlier.warning,
  },
  ashfall: { story: ({ volcano }) => `${volcano}`, lifetime: fixed(HOUR), covers: everything, cancels: 'story' },
  weather: {
    story: oneStory,
    lifetime: (statement, cancels) =>
      statement.code === WEATHER.recordRain || statement.code === WEATHER.tornado
        ? 3 * HOUR
        : untilLifted(3 * HOUR)(statement, cancels),
    covers(later, earlier) {
      const all = [later, earlier].some(({ code, grade }) => grade.lifted && code === WEATHER.allEmergencies);
      const bothEmergencies = isEmergencyWarning(later.code ?? 0) && isEmergencyWarning(earlier.code ?? 0);
      return (later.code === earlier.code || (all && bothEmergencies)) && reaches(later, earlier);
    },
    cancels: 'statements',
    hazardsSideBySide: true,
    restates: (later, earlier) => later.statement.code === earlier.statement.code,
  },
  flood: {
    story: oneStory,
    lifetime: untilLifted(3 * HOUR),
    covers: reaches,
    cancels: 'statements',
    restates: (later, earlier) => later.time === earlier.time || reaches(later.statement, earlier.statement),
  },
  typhoon: { story: ({ number }) => `${number}`, lifetime: fixed(3 * HOUR), covers: everything, cancels: 'story' },
  marine: { story: oneStory, lifetime: untilLifted(3 * HOUR), covers: reaches, cancels: 'statements' },
  'l-alert': municipalRule,
  'local-government': municipalRule,
  // A message holds four cities at most, so a later one says nothing of the areas that it leaves out.
  'j-alert': { ...dcxRule, covers: reaches },
  overseas: dcxRule,
  unknown: {
    story: ({ dcr, dcx }) => (dcx ? dcxStory(dcx) : `${dcr?.category}`),
    lifetime: (statement, cancels, { dcx }) => (dcx ? dcxRule.lifetime(statement, cancels, dcx) : DAY),
    covers: everything,
    cancels: 'story',
  },
};

/** A kind's rule, applied to one report. */
export interface BoundRule {
  story: string;
  lifetime(statement: Statement, cancels: boolean): number;
  covers(later: Statement, earlier: Statement): boolean;
  cancels: Rule<never>['cancels'];
  hazardsSideBySide: boolean;
}

/** For two statements of one alert. */
export function restates<K extends AlertKind>(
  [report, statement]: [Report<K>, Statement],
  [earlierReport, earlier]: [Report<K>, Statement],
): boolean {
  return RULES[report.kind].restates?.({ ...report, statement }, { ...earlierReport, statement: earlier }) ?? true;
}

export function ruleFor<K extends AlertKind>(report: Report<K>): BoundRule {
  const rule = RULES[report.kind];
  return {
    story: rule.story(report.fields),
    lifetime: (statement, cancels) => rule.lifetime(statement, cancels, report.fields),
    covers: (later, earlier) => rule.covers(later, earlier, report.fields),
    cancels: rule.cancels,
    hazardsSideBySide: rule.hazardsSideBySide ?? false,
  };
}
