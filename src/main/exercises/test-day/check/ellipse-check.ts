import type { MultiPolygon } from 'geojson';
import type { Ellipse } from '../../../../shared/geography.ts';
import type { Localized } from '../../../../shared/language.ts';
import type { EllipseCheck } from '../../../../shared/test-day.ts';
import type { Boundaries } from '../../../core/geo/places/boundaries.ts';
import { insideEllipse } from '../../../core/geo/places/ellipse.ts';
import {
  MUNICIPALITY_PLACES,
  type MunicipalityPlace,
  municipalitiesBehind,
  prefectureOfMunicipality,
} from '../../../core/geo/places/municipalities.ts';
import { lonLat } from '../../../core/geo/places/points.ts';
import { kmTo, kmToShape } from '../../../core/geo/sites/distance.ts';
import { additionalEllipse } from '../../../core/qzss/dcx/ellipses.ts';
import { ellipseOf, type Report } from '../../../core/qzss/decode.ts';
import type { EllipseRule } from '../plans/plan.ts';

/** Tolerance for the quantisation of the ellipse. The corners of a simplified outline lie on the true border. */
const SLACK_KM = 1;
/** Between its corners, a simplified outline cuts off capes and reclaimed land. */
const OUTLINE_SLACK_KM = 2;
/** The built-in outlines of prefectures are coarse. */
const COARSE_SLACK_KM = 15;

interface MunicipalityArea {
  places: MunicipalityPlace[];
  /** Null unless every one of the places has its exact boundary. */
  shapes: MultiPolygon[] | null;
}

const finding = (outcome: EllipseCheck['outcome'], ja: string, en: string): EllipseCheck => ({
  outcome,
  text: { ja, en },
});
const NEEDS_BOUNDARIES: Localized = {
  ja: '正確な境界データがないため、それ以上は判定できません。',
  en: 'Without the exact boundaries we cannot tell more.',
};
const cannotTell = (ja: string, en: string) =>
  finding('cannot-tell', ja + NEEDS_BOUNDARIES.ja, `${en} ${NEEDS_BOUNDARIES.en}`);

const areaOf = ({ semiMajorKm, semiMinorKm }: Ellipse): number => Math.PI * semiMajorKm * semiMinorKm;

function covers(ellipse: Ellipse, { places, shapes }: MunicipalityArea): EllipseCheck {
  const wider = {
    ...ellipse,
    semiMajorKm: ellipse.semiMajorKm + SLACK_KM,
    semiMinorKm: ellipse.semiMinorKm + SLACK_KM,
  };
  const points =
    shapes?.flatMap(({ coordinates }) => coordinates.flat(2).map(lonLat)) ?? places.map(({ point }) => point);
  const areaKm2 = places.reduce((sum, place) => sum + place.areaKm2, 0);
  if (areaOf(wider) < areaKm2) {
    const [own, whole] = [areaOf(ellipse), areaKm2].map((km2) => Number(km2.toPrecision(2)));
    return finding(
      'does-not-fit',
      `楕円（約 ${own} km²）は市区町村（約 ${whole} km²）より小さく、全域を含みません。`,
      `The ellipse (about ${own} km²) is too small to cover the municipality (about ${whole} km²).`,
    );
  }
  if (points.some(([lon, lat]) => !insideEllipse(wider, { lat, lon }))) {
    return finding(
      'does-not-fit',
      `市区町村の一部が楕円の外（${SLACK_KM} km 以上）にあります。`,
      `Part of the municipality lies more than ${SLACK_KM} km outside the ellipse.`,
    );
  }
  if (shapes) return finding('fits', '楕円は市区町村の全域を含んでいます。', 'The ellipse covers the municipality.');
  return cannotTell('楕円は市区町村の代表点を含んでいます。', "The ellipse holds the municipality's middle.");
}

function within(ellipses: Ellipse[], { places, shapes }: MunicipalityArea, boundaries: Boundaries): EllipseCheck {
  const mayLieIn = (centre: Ellipse, { code, point, areaKm2 }: MunicipalityPlace): boolean => {
    const prefecture = boundaries.get(`prefecture:${prefectureOfMunicipality(code)}`);
    if (!prefecture || kmTo(centre, point) < Math.sqrt(areaKm2) + COARSE_SLACK_KM) return true;
    return kmToShape(centre, prefecture, COARSE_SLACK_KM) < Infinity;
  };
  const reaches = (ellipse: Ellipse): boolean =>
    shapes?.some((shape) => kmToShape(ellipse, shape, ellipse.semiMajorKm + OUTLINE_SLACK_KM) < Infinity) ??
    places.some((place) => mayLieIn(ellipse, place));
  if (!ellipses.every(reaches)) {
    return finding('does-not-fit', '楕円が市区町村の外にあります。', 'An ellipse lies outside the municipality.');
  }
  if (shapes) {
    return finding(
      'fits',
      '楕円は市区町村の中か、そのすぐそばにあります。',
      'Each ellipse lies in or beside the municipality.',
    );
  }
  return cannotTell(
    '楕円の中心は同じ都道府県の中か、その近くにあります。',
    'Each ellipse is centred in or near the right prefecture.',
  );
}

/** Null for a report with no ellipse, or of a kind that names no municipality. */
export function checkEllipse(report: Report, rule: EllipseRule, boundaries: Boundaries): EllipseCheck | null {
  const main = ellipseOf(report);
  if (!main || (report.kind !== 'l-alert' && report.kind !== 'local-government')) return null;
  const { municipality } = report.fields;
  const places = [municipality, ...municipalitiesBehind(municipality)].flatMap(
    (code) => MUNICIPALITY_PLACES.get(code) ?? [],
  );
  if (places.length === 0) {
    return finding(
      'cannot-tell',
      '地域コードに該当する市区町村がなく、判定できません。',
      'We cannot tell: the area code is no municipality that we know.',
    );
  }
  const shapes = places
    .map(({ code }) => boundaries.get(`municipality:${code}`))
    .filter((shape) => shape?.type === 'MultiPolygon');
  const area = { places, shapes: shapes.length === places.length ? shapes : null };
  if (rule === 'covers') return covers(main, area);
  const additional = additionalEllipse(report.fields.additionalEllipse);
  return within(additional ? [main, additional] : [main], area, boundaries);
}
