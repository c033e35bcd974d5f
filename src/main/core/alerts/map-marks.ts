import type { LonLat, MapMark } from '../../../shared/geography.ts';
import { joined, type Localized, sameInBoth } from '../../../shared/language.ts';
import type { Tone } from '../../../shared/report.ts';
import { labelPointOf, marksForArea } from '../geo/places/area-marks.ts';
import type { Boundaries } from '../geo/places/boundaries.ts';
import { ellipseRing } from '../geo/places/ellipse.ts';
import { middleOf } from '../geo/places/points.ts';
import type { AreaScheme } from '../qzss/area.ts';
import type { Figure } from '../qzss/meaning.ts';
import { byTopic, type Entry } from './reports/entry.ts';

const AROUND_RIVER: Localized = { ja: '（河川の流域の地域）', en: ' (places along the river)' };

/** Legends for area labels whose meaning is not obvious. */
const LABELS: Partial<Record<AreaScheme | 'ellipse', Localized>> = {
  tsunami: { ja: 'ラベルは予想の高さと到達時刻', en: 'Labels: expected height, arrival (JST)' },
  'pacific-coast': { ja: 'ラベルは予想の高さ', en: 'Labels: expected height' },
};

function figureMark(figure: Figure, tone: Tone, fallback: LonLat | null, boundaries?: Boundaries): MapMark[] {
  if (figure.type === 'ellipse') {
    // A refuge must not have the colour of the danger.
    const { ellipse, role } = figure;
    const tones = { 'head-to': 'notice', 'keep-alert': 'caution', leave: tone } as const;
    return [{ type: 'ellipse', ring: ellipseRing(ellipse), role, tone: tones[role] }];
  }
  const { symbol, where, label } = figure;
  const point: LonLat | null = 'scheme' in where ? labelPointOf(where, boundaries) : [where.lon, where.lat];
  // An unlisted volcano is placed among the municipalities it threatens. An epicentre may be far from its areas.
  const placed = point ?? (symbol === 'volcano' ? fallback : null);
  // An early warning names only the region of its epicentre, so the region's outline says how little the cross means.
  const region = 'scheme' in where && where.scheme === 'epicentre' && (`epicentre:${where.code}` as const);
  const outline: MapMark[] = region && boundaries?.has(region) ? [{ type: 'outline', id: region, tone }] : [];
  return placed ? [{ type: 'symbol', symbol, point: placed, label, tone }, ...outline] : [];
}

function areaMarks({ statement }: Entry, boundaries?: Boundaries): MapMark[] {
  const { area, grade, brief, title } = statement;
  // The report's figure already marks the epicentre, more precisely than its region would.
  if (!area || area.scheme === 'epicentre') return [];
  const meaning = area.scheme === 'river' ? joined([title, AROUND_RIVER], sameInBoth('')) : title;
  const marks = marksForArea(area, grade.tone, boundaries).map((mark) => ({ ...mark, meaning }));
  const point = brief ? labelPointOf(area, boundaries) : null;
  return point && brief
    ? [
        ...marks,
        { type: 'symbol', symbol: 'label', point, label: brief, tone: grade.tone, meaning: LABELS[area.scheme] },
      ]
    : marks;
}

/** The map marks of an alert. `entries` must be sorted most severe first; the marks keep that order. */
export function alertMarks(entries: readonly Entry[], boundaries?: Boundaries): MapMark[] {
  const marks = entries.flatMap((entry) => areaMarks(entry, boundaries));
  const middle = middleOf(marks.flatMap((mark) => (mark.type === 'dots' ? mark.points : [])));

  // Draw only the newest part's figures: parts repeat them and updates move them. A track needs every part's point.
  const isTrack = entries[0]?.source.rule.isTrack;
  const newest = Math.max(...entries.map(({ source }) => source.sequence));
  const drawn = entries.filter(({ source }) => isTrack || !source.repeats || source.sequence === newest).sort(byTopic);
  const figures = [...new Map(drawn.map((entry) => [entry.source, entry.statement.grade.tone]))].flatMap(
    ([source, tone]) => source.meaning.figures.flatMap((figure) => figureMark(figure, tone, middle, boundaries)),
  );
  const points = figures.flatMap((mark) => (mark.type === 'symbol' ? [mark.point] : []));
  const track: MapMark[] = isTrack && points.length > 1 ? [{ type: 'track', points, tone: 'notice' }] : [];

  // An area with several warnings is drawn once, in the most severe colour.
  const distinct = new Map<string, MapMark>();
  for (const mark of [...figures, ...track, ...marks]) {
    const shape = JSON.stringify({ ...mark, tone: null, meaning: null });
    if (!distinct.has(shape)) distinct.set(shape, mark);
  }
  return [...distinct.values()];
}
