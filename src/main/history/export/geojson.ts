import type { Geometry } from 'geojson';
import { type LonLat, longitudeNear } from '../../../shared/geography.ts';
import { labelPointOf, marksForArea } from '../../core/geo/places/area-marks.ts';
import { BUILT_IN_BOUNDARIES } from '../../core/geo/places/boundaries.ts';
import { ellipseRing } from '../../core/geo/places/ellipse.ts';
import type { Area } from '../../core/qzss/area.ts';
import { explain } from '../../core/qzss/decode.ts';
import type { Figure } from '../../core/qzss/meaning.ts';
import { cutAtAntimeridian } from './antimeridian.ts';
import { historyRecord, type Writer } from './records.ts';

const inRange = ([lon, lat]: LonLat): number[] => [Math.abs(lon) > 180 ? longitudeNear(lon, 0) : lon, lat];

function ringGeometry(ring: readonly LonLat[]): Geometry {
  const parts = cutAtAntimeridian(ring);
  return parts.length === 1
    ? { type: 'Polygon', coordinates: parts }
    : { type: 'MultiPolygon', coordinates: parts.map((part) => [part]) };
}

function areaGeometry(area: Area | null): Geometry | null {
  const geometries = (area ? marksForArea(area, 'notice') : []).flatMap((mark): Geometry | [] => {
    if (mark.type === 'outline') return BUILT_IN_BOUNDARIES.get(mark.id) ?? [];
    if (mark.type === 'ellipse') return ringGeometry(mark.ring);
    if (mark.type === 'dots') return { type: 'MultiPoint', coordinates: mark.points.map(inRange) };
    return mark.type === 'symbol' ? { type: 'Point', coordinates: inRange(mark.point) } : [];
  });
  return geometries.length > 1 ? { type: 'GeometryCollection', geometries } : (geometries[0] ?? null);
}

function figureGeometry(figure: Figure): Geometry | null {
  if (figure.type === 'ellipse') return ringGeometry(ellipseRing(figure.ellipse));
  const { where } = figure;
  const point: LonLat | null = 'scheme' in where ? labelPointOf(where) : [where.lon, where.lat];
  return point && { type: 'Point', coordinates: inRange(point) };
}

/** A feature for each area of a report, and one for each epicentre, volcano, typhoon centre or additional ellipse. */
export const writeGeoJson: Writer = function* (reports, formatter) {
  yield '{"type":"FeatureCollection","features":[';
  let separator = '\n';
  for (const stored of reports) {
    const { fields: _, ...record } = historyRecord(stored, formatter);
    const { statements, figures, cancels } = explain(stored.report);
    const features = [
      ...statements.map(({ area, place, title, grade }) => ({
        geometry: areaGeometry(area),
        own: {
          role: 'area',
          place: place?.[formatter.language] ?? null,
          title: title[formatter.language],
          severity: grade.severity,
          lifted: grade.lifted,
        },
      })),
      ...figures.map((figure) => ({
        geometry: figureGeometry(figure),
        own: { role: figure.type === 'ellipse' ? figure.role : figure.symbol },
      })),
    ];
    for (const { geometry, own } of features) {
      yield separator + JSON.stringify({ type: 'Feature', properties: { ...record, ...own, cancels }, geometry });
      separator = ',\n';
    }
  }
  yield '\n]}\n';
};
