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
import type { TimeSlices } from './time-slices.ts';

/** Kinds whose colours differ in meaning. The legend names the others by kind alone, which keeps it short. */
const TITLED_KINDS: readonly AlertKind[] = ['tsunami', 'intensity', 'weather', 'flood'];
const SMALL_SYMBOL = 0.5;

interface Candidate {
  /** Higher is more severe. */
  rank: number;
  /** Deferred, because most candidates lose their place to another. */
  marks(): MapMark[];
  reportId: number;
  drill: boolean;
}

const rankOfStatement = (statement: Statement): number => weightOf(statement) + (statement.level ?? 0) / 10;

/** From a quarter of the usual size at M4 to 0.7 at M8: full-size crosses would hide the coasts beside them. */
const epicentreScale = (magnitude = 0): number => 0.25 + (0.45 * (Math.min(8, Math.max(4, magnitude)) - 4)) / 4;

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
      // An early warning covers the same land as the intensities then observed, which say more afterwards.
      const rank = kind === 'eew' ? 0 : rankOfStatement(statement);
      offer(areaKey(area), rank, () =>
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

  async list(slices: TimeSlices): Promise<OverviewMark[]> {
    const all: OverviewMark[] = [];
    for (const { marks, reportId, drill } of [...this.#byPlace.values()].sort((a, b) => b.rank - a.rank)) {
      all.push(...marks().map((mark) => ({ ...mark, reportId, drill })));
      await slices.pause();
    }
    return all.sort((a, b) => Number(a.drill) - Number(b.drill) || breadthOf(a) - breadthOf(b));
  }

  #symbolOf({ symbol, where, magnitude }: Extract<Figure, { type: 'point' }>, { grade }: Statement): MapMark[] {
    const point: LonLat | null = 'scheme' in where ? labelPointOf(where, this.#boundaries) : [where.lon, where.lat];
    const scale = symbol === 'epicentre' ? epicentreScale(magnitude) : SMALL_SYMBOL;
    return point ? [{ type: 'symbol', symbol, point, label: null, scale, tone: grade.tone }] : [];
  }
}
