// The builder leaves out an element or attribute whose value is undefined.
import { INTENSITIES, type Intensity } from '../../../../shared/intensity.ts';
import { PREFECTURES } from '../../qzss/tables/prefectures.ts';
import {
  ALREADY_ARRIVED,
  ASSUMED_HYPOCENTRE,
  accuracyOf,
  fromJstDigits,
  fullWidth,
  intensitySign,
  jstIso,
  padded,
  regionKind,
  regionTime,
  WARNING_COMMENT,
  XML_PRODUCTS,
} from './field-checks.ts';
import {
  epicentreName,
  prefectureOf,
  regionName,
  shortEpicentreName,
  shortEpicentreOf,
  wideAreaName,
} from './place-names.ts';
import type {
  Estimate,
  Forecast,
  Hypocentre,
  IntensityRange,
  Realtime,
  RegionForecast,
  StationValue,
  Warning,
} from './telegram.ts';

export const WARNING_KIND = XML_PRODUCTS.VXSE43.title;

export function estimateBody(telegram: Forecast | Warning | Realtime): object {
  const warns = telegram.includesWarning && telegram.type !== 'realtime';
  return {
    Earthquake: earthquake(telegram),
    Intensity: telegram.type === 'realtime' ? observation(telegram.stations) : forecast(telegram),
    NextAdvisory: telegram.final ? 'この情報をもって、緊急地震速報：最終報とします。' : undefined,
    Comments: warns
      ? { WarningComment: { '@codeType': '固定付加文', Text: '強い揺れに警戒してください。', Code: WARNING_COMMENT } }
      : undefined,
  };
}

function coordinate({ lat, lon, depthKm }: Hypocentre): object {
  if (lat === null || lon === null) return { '@description': '震源要素不明' };
  const signed = (degrees: number): string => `${degrees < 0 ? '' : '+'}${degrees.toFixed(1)}`;
  const words = [
    `${lat < 0 ? '南' : '北'}緯${Math.abs(lat).toFixed(1)}度`,
    `${lon < 0 ? '西' : '東'}経${Math.abs(lon).toFixed(1)}度`,
    depthKm === null ? '深さ不明' : `深さ　${depthKm}km`,
  ];
  return {
    '@description': fullWidth(words.join('　')),
    '#text': `${signed(lat)}${signed(lon)}${depthKm === null ? '' : `-${Math.round(depthKm * 1000)}`}/`,
  };
}

function earthquake(estimate: Estimate): object {
  const { hypocentre, basis, originAt, atSea } = estimate;
  const ranks = accuracyOf(estimate);
  const shortCode = estimate.shortEpicentre ?? shortEpicentreOf(hypocentre.epicentre);
  const magnitude = hypocentre.magnitude?.toFixed(1);
  return {
    OriginTime: basis === 'level' ? undefined : jstIso(originAt),
    // Code telegrams have no time of detection; in JMA's XML it is the event ID read as a time.
    ArrivalTime: jstIso(basis === 'level' ? originAt : (fromJstDigits(estimate.eventId) ?? originAt)),
    Condition: basis === 'assumed' ? ASSUMED_HYPOCENTRE : undefined,
    Hypocenter: {
      Area: {
        Name: epicentreName(hypocentre.epicentre).ja,
        Code: { '@type': '震央地名', '#text': hypocentre.epicentre === null ? '' : padded(hypocentre.epicentre, 3) },
        'jmx_eb:Coordinate': coordinate(hypocentre),
        ReduceName: shortEpicentreName(hypocentre.epicentre),
        ReduceCode: { '@type': '短縮用震央地名', '#text': shortCode ?? '' },
        LandOrSea: atSea === null ? undefined : atSea ? '海域' : '内陸',
      },
      Accuracy: {
        Epicenter: { '@rank': ranks.epicentre ?? 0, '@rank2': ranks.hypocentre ?? 0, '#text': 'NaN' },
        Depth: { '@rank': ranks.depth ?? 0, '#text': 'NaN' },
        MagnitudeCalculation: { '@rank': ranks.magnitude ?? 0, '#text': 'NaN' },
        NumberOfMagnitudeCalculation: ranks.magnitudeStations ?? 0,
      },
    },
    'jmx_eb:Magnitude': magnitude
      ? { '@type': 'Mj', '@description': fullWidth(`M${magnitude}`), '#text': magnitude }
      : { '@type': 'Mj', '@condition': '不明', '@description': 'Ｍ不明', '#text': 'NaN' },
  };
}

const sign = (intensity: Intensity | null | undefined): string => (intensity ? intensitySign(intensity) : '不明');

const range = ({ lower, upper, orMore }: IntensityRange): object => ({
  From: sign(lower),
  To: orMore ? 'over' : sign(upper),
});

const codeDefine = (types: Record<string, string>): object => ({
  Type: Object.entries(types).map(([path, name]) => ({ '@xpath': path, '#text': name })),
});

const FORECAST_CODES = codeDefine({
  'Pref/Code': '緊急地震速報／府県予報区',
  'Pref/Area/Code': '地震情報／細分区域',
  'Pref/Area/Category/Kind/Code': '緊急地震速報',
});

const OBSERVATION_CODES = codeDefine({
  'Pref/Code': '地震情報／都道府県等',
  'Pref/Area/Code': '地震情報／細分区域',
  'Pref/Area/City/Code': '気象・地震・火山情報／市町村等',
  'Pref/Area/City/IntensityStation/Code': 'リアルタイム震度観測点',
});

function forecast({ maxIntensity, maxOrMore, change, regions }: Forecast | Warning): object | undefined {
  if (maxIntensity === null && regions.length === 0) return undefined;
  return {
    Forecast: {
      CodeDefine: regions.length > 0 ? FORECAST_CODES : undefined,
      ForecastInt: range({ lower: maxIntensity, upper: maxIntensity, orMore: maxOrMore }),
      Appendix:
        change.intensity === null
          ? undefined
          : { MaxIntChange: change.intensity, MaxIntChangeReason: change.cause ?? 0 },
      Pref: regions.map(regionPref),
    },
  };
}

function regionPref(region: RegionForecast): object {
  const prefecture = prefectureOf(region.code);
  const at = regionTime(region);
  return {
    Name: prefecture === null ? '' : wideAreaName(prefecture),
    Code: prefecture ?? '',
    Area: {
      Name: regionName(region.code).ja,
      Code: padded(region.code, 3),
      Category: { Kind: { Name: region.warned ? WARNING_KIND : XML_PRODUCTS.VXSE44.title, Code: regionKind(region) } },
      ForecastInt: range(region),
      ArrivalTime: at === null ? undefined : jstIso(at),
      Condition: region.arrival === 'arrived' ? ALREADY_ARRIVED : undefined,
    },
  };
}

/** The value at which each class above 0 begins. */
const CLASS_STARTS = [0.5, 1.5, 2.5, 3.5, 4.5, 5, 5.5, 6, 6.5];

/** A station's code begins with its prefecture and municipality. Its region and the names are not known here. */
function stationPref({ code, value }: StationValue): object {
  const intensity = value === null ? null : INTENSITIES[CLASS_STARTS.filter((start) => value >= start).length];
  const station = { Name: '', Code: code, Int: sign(intensity), K: value?.toFixed(1) };
  return {
    Name: PREFECTURES.get(Number(code.slice(0, 2)))?.ja ?? '',
    Code: code.slice(0, 2),
    Area: { Name: '', Code: '', City: { Name: '', Code: `${code.slice(0, 5)}00`, IntensityStation: station } },
  };
}

const observation = (stations: StationValue[]): object | undefined =>
  stations.length > 0 ? { Observation: { CodeDefine: OBSERVATION_CODES, Pref: stations.map(stationPref) } } : undefined;
