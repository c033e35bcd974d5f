import {
  type AlertStatus,
  type AlertView,
  isExercise,
  isRelevant,
  mayStillHold,
  type Origin,
  type PlaceGroup,
  type PlaceView,
  RELATIONS,
  type Relevance,
} from '../../../shared/alert.ts';
import { joined, type Localized } from '../../../shared/language.ts';
import { type Fact, rankOf } from '../../../shared/report.ts';
import { areaKey } from '../qzss/area.ts';
import { timeLabelOf } from '../qzss/text.ts';
import { alertMarks } from './map-marks.ts';
import type { Policy } from './policy.ts';
import type { Alert } from './reports/alert.ts';
import { byTopic, type Entry } from './reports/entry.ts';
import type { ReceivedReport } from './reports/received-report.ts';
import { ruleFor } from './reports/rules.ts';

/** An entry as the screen shows it. */
interface Row extends Pick<Entry, 'statement' | 'source'> {
  entry: Entry;
  relevance: Relevance;
  status: AlertStatus;
  notLifted: boolean;
}

export interface ViewOptions {
  id: string;
  origin: Origin;
  policy: Policy;
  /** Whether to include map marks. */
  drawn: boolean;
}

export const nearnessOf = ({ relation }: Relevance): number => RELATIONS.indexOf(relation);

/** Null for an entry that never shows. */
function statusOf({ end, isLifting }: Entry): AlertStatus | null {
  if (end === null) return isLifting ? 'lifted' : 'in-force';
  if (end.reason === 'replaced' || end.reason === 'late' || end.reason === 'dismissed') return null;
  return isLifting && end.reason !== 'cancelled' ? 'lifted' : end.reason;
}

/** A lifting with no definite area is relevant to the sites only if it ended one of their warnings. */
function relevanceOfEntry(
  { statement, isLifting, lifts }: Entry,
  policy: Policy,
): { relevance: Relevance; isVague: boolean } {
  const relevance = policy.relevanceOf(statement.area);
  const isVague = isLifting && (relevance.relation === 'unknown' || relevance.relation === 'everywhere');
  const lifted = isVague || !isRelevant(relevance) ? lifts.map(({ area }) => policy.relevanceOf(area)) : [];
  const [nearest] = lifted.filter(isRelevant).sort((a, b) => nearnessOf(a) - nearnessOf(b));
  return nearest ? { relevance: nearest, isVague: false } : { relevance, isVague };
}

const mostSevereFirst = (a: Row, b: Row): number =>
  Number(a.entry.end !== null && !mayStillHold(a)) - Number(b.entry.end !== null && !mayStillHold(b)) ||
  Number(b.status === 'in-force') - Number(a.status === 'in-force') ||
  b.entry.rank - a.entry.rank ||
  nearnessOf(a.relevance) - nearnessOf(b.relevance) ||
  (a.source.rule.isTrack ? byTopic(a, b) : 0) ||
  b.source.order - a.source.order;

function rowsOf(entries: readonly Entry[], policy: Policy): (Row & { isHere: boolean })[] {
  const rows = entries.flatMap((entry) => {
    const status = statusOf(entry);
    if (status === null || !(entry.isShown || entry.awaitsLifting)) return [];
    const { statement, source } = entry;
    const { relevance, isVague } = relevanceOfEntry(entry, policy);
    const isHere = isRelevant(relevance) && !isVague;
    const notLifted = entry.awaitsLifting && rankOf(statement.grade.severity) >= rankOf('severe');
    // Keep unlifted warnings only for the sites: all of Japan's would fill the dock for a week after every typhoon.
    if (!entry.isShown && !(notLifted && isHere)) return [];
    return { entry, statement, source, relevance, isHere, status, notLifted };
  });
  return rows.sort(mostSevereFirst);
}

/**
 * The headline row: the most severe for the sites, else the most severe anywhere. A site's warning that may still be in
 * force comes before a neighbouring area's lifting, which would read as an all-clear.
 */
function leadOf(rows: readonly (Row & { isHere: boolean })[]): Row | undefined {
  const isNewsHere = (row: Row): boolean => row.entry.end === null || mayStillHold(row) || row.status === 'cancelled';
  return rows.find((row) => row.isHere && isNewsHere(row)) ?? rows[0];
}

/** Equal for the statements of one alert that have the same title. */
const warningKey = ({ statement: { grade, code } }: Row): string => `${grade.lifted}/${code}`;

const toneOf = (row: Row): AlertView['tone'] =>
  row.entry.end !== null && !mayStillHold(row) ? 'over' : row.statement.grade.tone;

function groupsOf(rows: readonly Row[]): PlaceGroup[] {
  const groups = new Map<string, PlaceGroup>();
  const places = new Map<string, { view: PlaceView; source: ReceivedReport }>();
  for (const row of rows) {
    const { status, notLifted, statement, source } = row;
    const { title, place, detail = null, area, topic } = statement;
    if (!place) continue;
    const key = `${status}/${notLifted}/${warningKey(row)}`;
    const group = groups.get(key) ?? { title, tone: toneOf(row), status, notLifted, places: [] };
    groups.set(key, group);
    const placeKey = `${key}/${area ? areaKey(area) : topic}`;
    const same = places.get(placeKey);
    if (!same) {
      const view = { name: place, detail, relation: row.relevance.relation };
      places.set(placeKey, { view, source });
      group.places.push(view);
    } else if (same.view.detail && detail && same.source.order === source.order) {
      same.view.detail = joined([same.view.detail, detail]);
    }
  }
  return [...groups.values()];
}

/** The warning closest to the sites. A neighbour's more severe warning may be the headline, and must not hide it. */
function relevanceOf(rows: readonly Row[], lead: Row): AlertView['relevance'] {
  const sameStatus = rows.filter(({ status }) => status === lead.status);
  const nearest = sameStatus.reduce((a, b) => (nearnessOf(b.relevance) < nearnessOf(a.relevance) ? b : a), lead);
  const { relation } = nearest.relevance;
  const { title, detail = null, area } = nearest.statement;
  const sites = new Map(
    sameStatus
      .filter((row) => row.relevance.relation === relation && warningKey(row) === warningKey(nearest))
      .flatMap(({ relevance }) => relevance.siteIds.map((id, index) => [id, relevance.sites[index]] as const)),
  );
  return {
    relation,
    sites: [...sites.values()].filter((name) => name !== undefined),
    siteIds: [...sites.keys()],
    title: warningKey(nearest) === warningKey(lead) ? null : title,
    detail: relation === 'inside' && area?.scheme === 'tsunami' ? detail : null,
  };
}

/** The advice to show. With `joinsAdvice`, every hazard in force for the sites adds its own. */
function actionOf(rows: readonly Row[], lead: Row): Localized | null {
  const isAlongside = (row: Row): boolean =>
    lead.source.rule.joinsAdvice === true && row.status === 'in-force' && isRelevant(row.relevance);
  const actions = [lead, ...rows.filter(isAlongside)].flatMap(
    ({ statement, relevance }) =>
      (relevance.relation === 'neighbour' && statement.secondAction) || (statement.action ?? []),
  );
  const distinct = [...new Map(actions.map((action) => [action.ja, action])).values()];
  return distinct.length > 0 ? joined(distinct, { ja: '', en: ' ' }) : null;
}

/** The report that supplies the alert's facts and notices. */
function primaryReport(rows: readonly Row[], lead: Row): ReceivedReport {
  if (!lead.source.rule.usesLatestFacts) return lead.source;
  const isLater = (a: ReceivedReport, b: ReceivedReport): boolean => (a.order - b.order || a.sequence - b.sequence) > 0;
  const sameStatus = rows.filter(({ status }) => (status === 'cancelled') === (lead.status === 'cancelled'));
  return sameStatus.reduce((latest, { source }) => (isLater(source, latest) ? source : latest), lead.source);
}

function wordingOf({ report, meaning, rule }: ReceivedReport, alert: Alert): { facts: Fact[]; notices: Localized[] } {
  if (!rule.joinPages) return { facts: meaning.facts, notices: meaning.notices };
  const text = rule.joinPages(
    report,
    [...alert.messages].map((received) => received.report),
  );
  // Drop the first fact, the page number, which is meaningless for the joined text.
  return { facts: meaning.facts.slice(1), notices: [...meaning.notices, text] };
}

/** The raw messages behind the view. Cancelled ones are included only if the whole alert shows as cancelled. */
function hexesOf(rows: readonly Row[], lead: Row, alert: Alert): string[] {
  const shown = rows.filter(({ status }) => status !== 'cancelled' || lead.status === 'cancelled');
  const entries = new Set(shown.map(({ entry }) => entry));
  const isShown = (entry: Entry | null): boolean => entry !== null && (entries.has(entry) || isShown(entry.duplicate));
  return [...new Set(alert.entries.filter(isShown).map(({ source }) => source.report.hex))];
}

/** Null if there is nothing to show. Pass `entries` to view only those entries of the alert. */
export function alertView(alert: Alert, options: ViewOptions, entries = alert.entries): AlertView | null {
  const { id, origin, policy, drawn } = options;
  const rows = rowsOf(entries, policy);
  const lead = leadOf(rows);
  if (!lead) return null;
  const current = rows.map(({ entry }) => entry).filter(({ end }) => end === null);
  const primary = primaryReport(rows, lead);
  const { time } = primary.report;
  const { status, notLifted, statement, entry } = lead;
  const isOver = entry.end !== null && !mayStillHold(lead);
  const evacuation = !isOver && !entry.isLifting && lead.source.rule.evacuation?.(entry.stated);
  return {
    id,
    kind: alert.kind,
    origin,
    drill: alert.id.drill,
    status,
    notLifted,
    timeDoubt: entry.end === null ? entry.timeDoubt : null,
    title: statement.title,
    severity: statement.grade.severity,
    tone: toneOf(lead),
    intensity: (primary === lead.source ? statement : primary.meaning.statements[0])?.intensity ?? null,
    arrivalAt: null,
    time: time === null ? null : { label: timeLabelOf(primary.report), at: time },
    endedAt: current.length > 0 ? null : Math.max(...rows.map((row) => row.entry.end?.at ?? 0)),
    relevance: relevanceOf(rows, lead),
    excludedSites: [],
    action: isOver ? null : actionOf(rows, lead),
    ...(evacuation && { evacuation }),
    groups: groupsOf(rows),
    ...wordingOf(primary, alert),
    marks: drawn ? alertMarks(current, policy.boundaries) : [],
    hexes: hexesOf(rows, lead, alert),
  };
}

const urgencyOf = ({ kind }: AlertView): number => ruleFor(kind).urgency ?? 0;
const isOver = (view: AlertView): boolean => view.endedAt !== null && !mayStillHold(view);

/** Sort order for alerts. Real alerts come before drills, and alerts for the sites before those for elsewhere. */
export const gravestAlertFirst = (a: AlertView, b: AlertView): number =>
  Number(a.origin !== 'live') - Number(b.origin !== 'live') ||
  Number(isExercise(a)) - Number(isExercise(b)) ||
  Number(isOver(a)) - Number(isOver(b)) ||
  Number(isRelevant(b.relevance)) - Number(isRelevant(a.relevance)) ||
  Number(b.status === 'in-force') - Number(a.status === 'in-force') ||
  rankOf(b.severity) - rankOf(a.severity) ||
  urgencyOf(b) - urgencyOf(a) ||
  (b.time?.at ?? 0) - (a.time?.at ?? 0) ||
  // The engine and the screen must agree on which popup is on top.
  Number(a.id > b.id) - Number(a.id < b.id);
