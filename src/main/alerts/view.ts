import {
  type AlertStatus,
  type AlertView,
  isExercise,
  isRelevant,
  type Origin,
  type PlaceGroup,
  RELATIONS,
  type Relevance,
} from '../../shared/alert.ts';
import { joined, type Localized } from '../../shared/language.ts';
import { type AlertKind, type Fact, rankOf } from '../../shared/report.ts';
import type { Boundaries } from '../places/boundaries.ts';
import { NankaiPages, nankaiBulletinOf, nankaiNotice } from '../qzss/nankai-text.ts';
import { timeLabelOf } from '../qzss/text.ts';
import { type Alert, byTopic, type Entry, weightOf } from './alert.ts';
import type { AlertEngine } from './engine.ts';
import type { Heard } from './heard.ts';
import { alertMarks } from './marks.ts';

interface Placed extends Entry {
  relevance: Relevance;
}

export const nearnessOf = ({ relation }: Relevance): number => RELATIONS.indexOf(relation);

function statusOf({ end, statement }: Entry): AlertStatus {
  if (end && (end.reason === 'cancelled' || !statement.grade.lifted)) return end.reason;
  return statement.grade.lifted ? 'lifted' : 'in-force';
}

/** Within a severity, the codes of these kinds rise with the danger. */
const codeRank = ({ source, statement }: Entry): number =>
  source.report.kind === 'intensity' || source.report.kind === 'marine' ? (statement.code ?? 0) : 0;

const gravestFirst = (a: Placed, b: Placed): number =>
  Number(a.end !== null) - Number(b.end !== null) ||
  weightOf(b.statement) - weightOf(a.statement) ||
  codeRank(b) - codeRank(a) ||
  nearnessOf(a.relevance) - nearnessOf(b.relevance) ||
  (a.source.report.kind === 'typhoon' ? byTopic(a, b) : 0) ||
  b.source.order - a.source.order;

/**
 * What holds for the sites, else the gravest anywhere. A warning for a site that merely went unheard
 * comes before a lifting next door, which would read as an all-clear.
 */
function leadOf(entries: readonly Placed[]): Placed | undefined {
  // A lifting that cannot be placed says nothing of the sites.
  const isVague = ({ statement, relevance }: Placed): boolean =>
    statement.grade.lifted && (relevance.relation === 'unknown' || relevance.relation === 'everywhere');
  const here = entries.filter((entry) => isRelevant(entry.relevance) && !isVague(entry));
  const [first] = here;
  const inDoubt = here.find((entry) => statusOf(entry) === 'unheard');
  if (first && statusOf(first) === 'in-force') return first;
  return inDoubt ?? (first?.end === null ? first : entries[0]);
}

function groupsOf(entries: readonly Placed[]): PlaceGroup[] {
  const groups = new Map<string, PlaceGroup>();
  for (const entry of entries) {
    const { title, grade, place, detail = null } = entry.statement;
    if (!place) continue;
    const status = statusOf(entry);
    const key = `${status}/${title.en}`;
    const group = groups.get(key) ?? { title, tone: entry.end ? 'over' : grade.tone, status, places: [] };
    groups.set(key, group);
    const same = group.places.find(({ name }) => name === place);
    if (same?.detail && detail) same.detail = joined([same.detail, detail]);
    else group.places.push({ name: place, detail, relation: entry.relevance.relation });
  }
  return [...groups.values()];
}

/** What the sites are under. A neighbour's graver warning may be the headline, and must not hide their own. */
function relevanceOf(entries: readonly Placed[], lead: Placed): AlertView['relevance'] {
  const alike = entries.filter((entry) => statusOf(entry) === statusOf(lead));
  const nearest = alike.reduce((a, b) => (nearnessOf(b.relevance) < nearnessOf(a.relevance) ? b : a), lead);
  const { relation } = nearest.relevance;
  const { title, detail = null, area } = nearest.statement;
  const sites = alike.flatMap(({ relevance, statement }) =>
    relevance.relation === relation && statement.title.en === title.en ? relevance.sites : [],
  );
  return {
    relation,
    sites: [...new Map(sites.map((site) => [site.en, site])).values()],
    title: title.en === lead.statement.title.en ? null : title,
    detail: relation === 'inside' && area?.scheme === 'tsunami' ? detail : null,
  };
}

function actionOf(entries: readonly Placed[], lead: Placed): Localized | null {
  const alongside = (entry: Placed): boolean =>
    lead.source.rule.hazardsSideBySide && statusOf(entry) === 'in-force' && isRelevant(entry.relevance);
  const actions = [lead, ...entries.filter(alongside)].flatMap(({ statement }) => statement.action ?? []);
  const distinct = [...new Map(actions.map((action) => [action.en, action])).values()];
  return distinct.length > 0 ? joined(distinct, { ja: '', en: ' ' }) : null;
}

/** The report whose facts and sentences speak for the alert. */
function spokesmanOf(entries: readonly Placed[], lead: Placed): Heard {
  // An earthquake's figures are those of its last report, whichever regions that one names.
  if (lead.source.report.kind !== 'eew') return lead.source;
  const isLater = (a: Heard, b: Heard): boolean => (a.order - b.order || a.sequence - b.sequence) > 0;
  return entries.reduce((latest, { source }) => (isLater(source, latest) ? source : latest), lead.source);
}

function wordingOf(spokesman: Heard, engine: AlertEngine): { facts: Fact[]; notices: Localized[] } {
  const { report, meaning } = spokesman;
  if (report.kind !== 'nankai') return { facts: meaning.facts, notices: meaning.notices };
  const pages = new NankaiPages();
  for (const { report: page } of engine.memory) {
    if (page.kind === 'nankai' && nankaiBulletinOf(page) === nankaiBulletinOf(report)) pages.add(page);
  }
  // The first fact is the number of one page, which says nothing of the whole.
  return { facts: meaning.facts.slice(1), notices: [...meaning.notices, nankaiNotice(pages.assemble())] };
}

const placedEntries = ({ entries }: { entries: readonly Entry[] }, { policy }: AlertEngine): Placed[] =>
  entries.map((entry) => ({ ...entry, relevance: policy.relevanceOf(entry.statement.area) })).sort(gravestFirst);

export function alertView(
  alert: Alert,
  engine: AlertEngine,
  origin: Origin,
  boundaries?: Boundaries,
): AlertView | null {
  const entries = placedEntries(alert, engine);
  const summary = alertSummary(alert, engine, origin, entries);
  return (
    summary && {
      ...summary,
      marks: alertMarks(
        entries.filter(({ end }) => end === null),
        boundaries,
      ),
    }
  );
}

/** The view with nothing for the map. */
export function alertSummary(
  alert: Alert,
  engine: AlertEngine,
  origin: Origin,
  entries = placedEntries(alert, engine),
): AlertView | null {
  const lead = leadOf(entries);
  if (!lead) return null;
  const live = entries.filter(({ end }) => end === null);
  const spokesman = spokesmanOf(entries, lead);
  const { time } = spokesman.report;
  const { title, grade } = lead.statement;
  const status = statusOf(lead);
  return {
    id: `${origin}/${alert.id}`,
    kind: alert.kind,
    origin,
    drill: alert.drill,
    status,
    title,
    severity: grade.severity,
    tone: lead.end && status !== 'unheard' ? 'over' : grade.tone,
    intensity: (alert.kind === 'eew' ? spokesman.meaning.statements[0] : lead.statement)?.intensity ?? null,
    arrivalAt: null,
    time: time === null ? null : { label: timeLabelOf(spokesman.report), at: time },
    endedAt: live.length > 0 ? null : Math.max(...entries.map(({ end }) => end?.at ?? 0)),
    relevance: relevanceOf(entries, lead),
    action: lead.end && status !== 'unheard' ? null : actionOf(entries, lead),
    groups: groupsOf(entries),
    ...wordingOf(spokesman, engine),
    marks: [],
  };
}

/** The alert as if it held these entries alone: once for those that concern a site, and once for the others. */
export function partialSummaries(
  alert: Alert,
  engine: AlertEngine,
  origin: Origin,
  entries: readonly Entry[],
): AlertView[] {
  const placed = placedEntries({ entries }, engine);
  return [true, false].flatMap((isHere) => {
    const part = placed.filter(({ relevance }) => isRelevant(relevance) === isHere);
    return alertSummary(alert, engine, origin, part) ?? [];
  });
}

/** Among equally severe alerts, those that leave the least time come first. */
const URGENT_KINDS: readonly AlertKind[] = ['tsunami', 'j-alert', 'eew'];

const isOver = ({ endedAt, status }: AlertView): boolean => endedAt !== null && status !== 'unheard';

/** A drill never outranks a real alert, nor an alert for elsewhere one for here. */
export const gravestAlertFirst = (a: AlertView, b: AlertView): number =>
  Number(a.origin !== 'live') - Number(b.origin !== 'live') ||
  Number(isExercise(a)) - Number(isExercise(b)) ||
  Number(isOver(a)) - Number(isOver(b)) ||
  Number(isRelevant(b.relevance)) - Number(isRelevant(a.relevance)) ||
  Number(b.status === 'in-force') - Number(a.status === 'in-force') ||
  rankOf(b.severity) - rankOf(a.severity) ||
  URGENT_KINDS.indexOf(b.kind) - URGENT_KINDS.indexOf(a.kind) ||
  (b.time?.at ?? 0) - (a.time?.at ?? 0);
