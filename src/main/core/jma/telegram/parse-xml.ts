import type { XmlElement } from '@rgrove/parse-xml';
import type { Intensity } from '../../../../shared/intensity.ts';
import {
  ALREADY_ARRIVED,
  AREA_LEVELS,
  ASSUMED_HYPOCENTRE,
  basisOf,
  eachLevel,
  fromJstDigits,
  intensityFrom,
  matching,
  OFFICES,
  rangeOf,
  regionState,
  throwFieldError,
  WARNING_COMMENT,
  within,
  XML_PRODUCTS,
  XML_STATUSES,
} from './field-checks.ts';
import { areasOf } from './place-names.ts';
import type {
  Estimate,
  EventIssue,
  Hypocentre,
  IntensityRange,
  Issue,
  RegionForecast,
  StationValue,
  Telegram,
  WarnedAreas,
  Warning,
} from './telegram.ts';
import { all, first, readXmlRoot, textAt } from './xml-tree.ts';

type Element = XmlElement | undefined;

/** Reads VXSE42, 43, 44, 45 and 47, told apart by their titles. Throws an InputError that names the faulty element. */
export function parseXml(text: string): Telegram {
  const report = readXmlRoot(text);
  const title = textAt(report, 'Control/Title');
  const { type } =
    Object.values(XML_PRODUCTS).find((product) => product.title === title) ?? throwFieldError('Control/Title', title);
  const status = textAt(report, 'Control/Status');
  const office = textAt(report, 'Control/EditorialOffice');
  const issue: Issue = {
    status: status === XML_STATUSES.normal ? 'normal' : status === XML_STATUSES.drill ? 'drill' : 'test',
    office: OFFICES.find(({ name }) => name === office)?.office ?? 'unknown',
    issuedAt: instantAt(report, 'Control/DateTime'),
  };
  if (type === 'test') return { ...issue, type, status: 'test' };

  const event = {
    ...issue,
    eventId: required(report, 'Head/EventID', /^\d{14}$/),
    serial: Number(required(report, 'Head/Serial', /^\d{0,4}$/)),
  };
  if (required(report, 'Head/InfoType', /^(発表|訂正|取消)$/) === '取消') {
    return { ...event, type: 'cancel', cancels: type, originAt: null };
  }
  const body = first(report, 'Body');
  const estimate = readEstimate(body, event);
  if (type === 'realtime') {
    const stations = all(body, 'Intensity/Observation/Pref/Area/City/IntensityStation').map(readStation);
    return { ...estimate, type, stations };
  }
  const regions = all(body, 'Intensity/Forecast/Pref/Area').map(readRegion);
  const includesWarning = type === 'warning' || estimate.includesWarning || regions.some(({ warned }) => warned);
  const forecast = { ...estimate, includesWarning, regions };
  if (type === 'forecast') return { ...forecast, type };
  return { ...forecast, type, ...readWarnedAreas(report, regions), addedCause: null, forecastSerial: null };
}

const required = (from: Element, path: string, shape: RegExp): string => matching(path, textAt(from, path), shape);

function numberFrom(field: string, text: string | undefined, shape: RegExp): number | null {
  return !text || text === 'NaN' || /^\/+$/.test(text) ? null : Number(matching(field, text, shape));
}

const numberAt = (from: Element, path: string, shape: RegExp): number | null =>
  numberFrom(path, textAt(from, path), shape);

const DIGIT = /^\d$/;
const DECIMAL = /^[+-]?\d{1,2}(\.\d+)?$/;

function instantAt(from: Element, path: string): number {
  const text = required(from, path, /^2\d{3}-\d\d-\d\dT\d\d:\d\d:\d\d(\.\d+)?(Z|[+-]\d\d:\d\d)$/);
  const instant = Date.parse(text);
  // Date.parse would roll 30 February over into March.
  const exists = fromJstDigits(text.replace(/\D/g, '').slice(0, 14)) !== null;
  return exists && !Number.isNaN(instant) ? instant : throwFieldError(path, text);
}

/** `+33.2+132.4-30000/`: the last figure is a height in metres. */
function readPosition(text: string | undefined): Pick<Hypocentre, 'lat' | 'lon' | 'depthKm'> {
  if (!text) return { lat: null, lon: null, depthKm: null };
  const [, lat, lon, height] =
    /^([+-]\d{1,2}(?:\.\d+)?)([+-]\d{1,3}(?:\.\d+)?)([+-]\d{1,6})?\/$/.exec(text) ??
    throwFieldError('Coordinate', text);
  return {
    lat: within({ ja: '緯度', en: 'latitude' }, Number(lat), 90),
    lon: within({ ja: '経度', en: 'longitude' }, Number(lon), 180),
    depthKm: height === undefined ? null : Math.max(0, -Number(height) / 1000),
  };
}

function readRange(from: Element): IntensityRange {
  const bound = (path: string, side: 'lower' | 'upper'): Intensity | null => {
    const sign = textAt(from, path);
    return !sign || sign === '不明' || sign === 'over' ? null : intensityFrom(path, sign, side);
  };
  return rangeOf(bound('ForecastInt/From', 'lower'), bound('ForecastInt/To', 'upper'));
}

function readEstimate(body: Element, event: EventIssue): Estimate {
  const earthquake = first(body, 'Earthquake') ?? throwFieldError('Earthquake', undefined);
  const area = first(earthquake, 'Hypocenter/Area');
  const ranks = first(earthquake, 'Hypocenter/Accuracy');
  // Rank 0 means unknown.
  const rank = (name: string, attribute = 'rank'): number | null =>
    numberFrom(`${name}@${attribute}`, first(ranks, name)?.attributes[attribute], DIGIT) || null;
  const accuracy = {
    epicentre: rank('Epicenter'),
    depth: rank('Depth'),
    magnitude: rank('MagnitudeCalculation'),
    magnitudeStations: numberAt(ranks, 'NumberOfMagnitudeCalculation', DIGIT),
    hypocentre: rank('Epicenter', 'rank2'),
  };
  const magnitude = numberAt(earthquake, 'Magnitude', DECIMAL);
  const hasOrigin = first(earthquake, 'OriginTime') !== undefined;
  const assumed = textAt(earthquake, 'Condition') === ASSUMED_HYPOCENTRE;
  const forecast = first(body, 'Intensity/Forecast');
  const highest = readRange(forecast);
  const place = textAt(area, 'LandOrSea');
  const shortEpicentre = numberAt(area, 'ReduceCode', /^\d{4}$/);
  return {
    ...event,
    final: first(body, 'NextAdvisory') !== undefined,
    originAt: instantAt(earthquake, hasOrigin ? 'OriginTime' : 'ArrivalTime'),
    hypocentre: {
      epicentre: numberAt(area, 'Code', /^\d{3}$/),
      ...readPosition(textAt(area, 'Coordinate')),
      magnitude,
    },
    basis: assumed ? 'assumed' : hasOrigin ? basisOf(accuracy, magnitude) : 'level',
    maxIntensity: highest.upper,
    maxOrMore: highest.orMore,
    includesWarning: textAt(body, 'Comments/WarningComment/Code')?.split(/\s+/).includes(WARNING_COMMENT) ?? false,
    accuracy,
    atSea: place === '海域' ? true : place === '内陸' ? false : null,
    change: {
      intensity: numberAt(forecast, 'Appendix/MaxIntChange', DIGIT),
      cause: numberAt(forecast, 'Appendix/MaxIntChangeReason', DIGIT),
    },
    ...(shortEpicentre ? { shortEpicentre } : {}),
  };
}

function readRegion(area: XmlElement): RegionForecast {
  const at = first(area, 'ArrivalTime') ? instantAt(area, 'ArrivalTime') : null;
  const state = regionState(required(area, 'Category/Kind/Code', /^\d\d$/), at);
  if (state.arrival === null && textAt(area, 'Condition') === ALREADY_ARRIVED) state.arrival = 'arrived';
  return { code: Number(matching('Area/Code', textAt(area, 'Code'), /^\d{3}$/)), ...readRange(area), ...state };
}

const readStation = (station: XmlElement): StationValue => ({
  code: matching('IntensityStation/Code', textAt(station, 'Code'), /^[\dA-Z]{7,8}$/),
  value: numberAt(station, 'K', DECIMAL),
});

function readWarnedAreas(report: Element, regions: RegionForecast[]): Pick<Warning, 'warned' | 'added'> {
  const [warned, added]: [WarnedAreas, WarnedAreas] = [eachLevel(() => []), eachLevel(() => [])];
  let followsAnother = false;
  for (const list of all(report, 'Head/Headline/Information')) {
    const level = AREA_LEVELS.find(({ title }) => list.attributes.type?.includes(title))?.level;
    if (!level) continue;
    for (const item of all(list, 'Item')) {
      const isNew = textAt(item, 'LastKind/Code') !== '31';
      followsAnother ||= !isNew;
      for (const area of all(item, 'Areas/Area')) {
        const code = Number(
          matching({ ja: 'Headline の区域コード', en: 'Headline area code' }, textAt(area, 'Code'), /^\d{3,4}$/),
        );
        warned[level].push(code);
        if (isNew) added[level].push(code);
      }
    }
  }
  // Without a headline, take the warned regions from the body.
  const fromBody = areasOf(regions.filter((region) => region.warned).map(({ code }) => code));
  return { warned: warned.regions.length > 0 ? warned : fromBody, added: followsAnother ? added : eachLevel(() => []) };
}
