import type { LonLat, MapMark } from '../../../shared/geography.ts';
import type { OverviewMark } from '../../../shared/history-api.ts';
import { type AlertKind, KIND_NAMES } from '../../../shared/report.ts';
import { weightOf } from '../../core/alerts/reports/entry.ts';
import type { AlertReport } from '../../core/alerts/reports/received-report.ts';
import { labelPointOf, marksForArea } from '../../core/geo/places/area-marks.ts';
import type { Boundaries } from '../../core/geo/places/boundaries.ts';
import { areaKey } from '../../core/qzss/area.ts';
import { explain } from '../../core/qzss/decode.ts';
import type { Figure, Statement } from '../../core/qzss/meaning.ts';
import { leadOf } from './lead-statement.ts';

/** Kinds whose colours differ in meaning. The legend names the others by kind alone, which keeps it short. */
const TITLED_KINDS: readonly AlertKind[] = ['tsunami', 'intensity', 'weather', 'flood'];
const SMALL_SYMBOL = 0.6;

interface Candidate {
  /** Higher is more severe. */
  rank: number;
  /** Deferred, because most candidates lose their place to another. */
  marks(): MapMark[];
  reportId: number;
  drill: boolean;
}

const rankOfStatement = (statement: Statement): number => weightOf(statement) + (statement.level ?? 0) / 10;

/** From a third of the usual size at M3 to the full size at M8. */
const epicentreScale = (magnitude = 0): number => Math.min(1, Math.max(0.33, 0.33 + (magnitude - 3) * 0.135));

/** Narrow marks come first, so that a click picks them and not the area around them. */
function breadthOf(mark: MapMark): number {
  if (mark.type === 'symbol') return 0;
  if (mark.type !== 'outline') return mark.type === 'dots' ? 1 : 3;
  if (mark.id.startsWith('tsunami:')) return 2;
  return mark.id.startsWith('marine:') ? 5 : 4;
}

/** Gathers the epicentres and warned areas of many reports. Add them newest first: of equals, the first is kept. */
export class OverviewMarks {
  readonly #boundaries: Boundaries | undefined;
  readonly #byPlace = new Map<string, Candidate>();

  constructor(boundaries?: Boundaries) {
    this.#boundaries = boundaries;
  }

  add(reportId: number, report: AlertReport): void {
    const meaning = explain(report);
    if (meaning.cancels) return;
    const { kind, drill } = report;
    const offer = (place: string, rank: number, marks: Candidate['marks']): void => {
      const key = `${drill} ${place}`;
      if (rank > (this.#byPlace.get(key)?.rank ?? -1)) this.#byPlace.set(key, { rank, marks, reportId, drill });
    };

    for (const statement of meaning.statements) {
      const { area, grade, title } = statement;
      if (!area || area.scheme === 'epicentre' || grade.lifted) continue;
      const legend = TITLED_KINDS.includes(kind) ? title : KIND_NAMES[kind];
      offer(areaKey(area), rankOfStatement(statement), () =>
        marksForArea(area, grade.tone, this.#boundaries).map((mark) => ({
          ...mark,
          ...(mark.type === 'symbol' && { scale: SMALL_SYMBOL }),
          meaning: legend,
        })),
      );
    }

    // An early warning's epicentre is only a region, and a forecast centre is not where a typhoon went.
    if (kind === 'eew' || (report.kind === 'typhoon' && report.fields.hoursAhead > 0)) return;
    const lead = leadOf(meaning);
    for (const figure of meaning.figures) {
      if (figure.type !== 'point' || lead.grade.lifted) continue;
      const rank = figure.magnitude ?? rankOfStatement(lead);
      offer(`${figure.symbol} ${JSON.stringify(figure.where)}`, rank, () => this.#symbolOf(figure, lead));
    }
  }

  list(): OverviewMark[] {
    const marks = [...this.#byPlace.values()]
      .sort((a, b) => b.rank - a.rank)
      .flatMap(({ marks, reportId, drill }) => marks().map((mark): OverviewMark => ({ ...mark, reportId, drill })))
      .sort((a, b) => breadthOf(a) - breadthOf(b));
    // Labels on every symbol would hide the map, so only the greatest real earthquake keeps its own.
    const greatest = marks.find((mark) => mark.type === 'symbol' && mark.symbol === 'epicentre' && !mark.drill);
    return marks.map((mark) => (mark.type === 'symbol' && mark !== greatest ? { ...mark, label: null } : mark));
  }

  #symbolOf({ symbol, where, label, magnitude }: Extract<Figure, { type: 'point' }>, { grade }: Statement): MapMark[] {
    const point: LonLat | null = 'scheme' in where ? labelPointOf(where, this.#boundaries) : [where.lon, where.lat];
    const scale = symbol === 'epicentre' ? epicentreScale(magnitude) : SMALL_SYMBOL;
    return point ? [{ type: 'symbol', symbol, point, label, scale, tone: grade.tone }] : [];
  }
}
