import type { Localized } from '../../../../shared/language.ts';
import { KIND_NAMES } from '../../../../shared/report.ts';
import { hoursText } from '../dcr/ashfall.ts';
import { depthText, magnitudeText } from '../dcr/common-fields.ts';
import { INTENSITY, LONG_PERIOD, limitText, type Scale } from '../dcr/eew.ts';
import { measuredMagnitudeText } from '../dcr/hypocentre.ts';
import { heightForecast } from '../dcr/tsunami.ts';
import { pressureText, windText } from '../dcr/typhoon.ts';
import { kindOf } from '../kinds.ts';
import { nameIn } from '../labels.ts';
import * as tables from '../tables/index.ts';
import { NONE, oneOf, type Terms, term, type ValueFormatter, withUnit } from './term.ts';

const limitOn =
  (scale: Scale): ValueFormatter =>
  (code) =>
    code === scale.orMore ? { ja: '下限の程度以上', en: 'the lower limit or more' } : limitText(scale, code);

const noneOr =
  (table: tables.CodeTable): ValueFormatter =>
  (code) =>
    code === 0 ? NONE : nameIn(table, code);

const noTimeFrom =
  (first: number): ValueFormatter =>
  (value) =>
    value < first ? null : { ja: '時刻以外を表す値', en: 'stands for something other than a time' };

const WEATHER_STATES = tables.codeTable([
  [1, '発表', 'Issued'],
  [2, '解除', 'Lifted'],
]);

const AMBIGUITIES = oneOf(
  ['正確', 'exact'],
  ['頃', 'approximate'],
  ['秒まで', 'to the second'],
  ['分まで', 'to the minute'],
  ['時まで', 'to the hour'],
  ['日まで', 'to the day'],
  ['月まで', 'to the month'],
  ['年まで', 'to the year'],
);

/** Names of field groups, prefixed to member names that would be unclear alone. */
export const DCR_GROUPS: Readonly<Record<string, Localized>> = {
  reportTime: { ja: '発表時刻', en: 'Report time' },
  origin: { ja: '地震発生時刻', en: 'Origin time' },
  activity: { ja: '現象の時刻', en: 'Time of activity' },
  validAt: { ja: '基点時刻', en: 'Reference time' },
  arrival: { ja: '到達予想時刻', en: 'Arrival' },
  position: { ja: '震源', en: 'Hypocentre' },
  centre: { ja: '中心', en: 'Centre' },
};

export const DCR_TERMS: Terms = {
  reportClass: term('通報区分', 'Report class', tables.REPORT_CLASSES),
  category: term('災害種別', 'Disaster category', (_code, message) => KIND_NAMES[kindOf(message)]),
  informationType: term('情報形態', 'Information type', tables.INFORMATION_TYPES),
  month: term('月（UTC）', 'month (UTC)'),
  day: term('日（UTC）', 'day (UTC)'),
  hour: term('時（UTC）', 'hour (UTC)', noTimeFrom(24)),
  minute: term('分', 'minute', noTimeFrom(60)),
  otherDay: term('日', 'day', oneOf(['発表と同じ日', 'that of the report'], ['発表と別の日', 'another day'])),
  south: term('南北', 'north or south', oneOf(['北緯', 'north'], ['南緯', 'south'])),
  west: term('東西', 'east or west', oneOf(['東経', 'east'], ['西経', 'west'])),
  latDegrees: term('緯度（度）', 'latitude, degrees', withUnit('°')),
  latMinutes: term('緯度（分）', 'latitude, minutes', withUnit('′')),
  latSeconds: term('緯度（秒）', 'latitude, seconds', withUnit('″')),
  lonDegrees: term('経度（度）', 'longitude, degrees', withUnit('°')),
  lonMinutes: term('経度（分）', 'longitude, minutes', withUnit('′')),
  lonSeconds: term('経度（秒）', 'longitude, seconds', withUnit('″')),
  notices: term('防災上の留意事項', 'Notice', tables.NOTICES),
  depth: term('深さ', 'Depth', depthText),
  epicentre: term('震央地名', 'Epicentre', tables.EPICENTRES),
  'eew.magnitude': term('マグニチュード', 'Magnitude', magnitudeText),
  'hypocentre.magnitude': term('マグニチュード', 'Magnitude', measuredMagnitudeText),
  longPeriodLower: term('長周期地震動階級の下限', 'Long-period motion, lower limit', limitOn(LONG_PERIOD)),
  longPeriodUpper: term('長周期地震動階級の上限', 'Long-period motion, upper limit', limitOn(LONG_PERIOD)),
  intensityLower: term('予想震度の下限', 'Intensity, lower limit', limitOn(INTENSITY)),
  intensityUpper: term('予想震度の上限', 'Intensity, upper limit', limitOn(INTENSITY)),
  regions: term('府県予報区・地方予報区', 'Regions warned', tables.EEW_REGIONS),
  intensity: term('震度', 'Intensity', tables.OBSERVED_INTENSITIES),
  prefecture: term('都道府県', 'Prefecture', tables.PREFECTURES),
  serial: term('情報番号', 'Serial code', tables.NANKAI_SERIALS),
  text: term('本文（UTF-8）のバイト', 'Byte of UTF-8 text'),
  page: term('ページ番号', 'Page'),
  pageCount: term('総ページ数', 'Number of pages'),
  'tsunami.warning': term('警報の種類', 'Warning', tables.TSUNAMI_WARNINGS),
  'zones.height': term('津波の高さ', 'Height', (code) => heightForecast(code).detail ?? null),
  zone: term('津波予報区', 'Tsunami zone', tables.TSUNAMI_ZONES),
  potential: term('津波発生の可能性', 'Tsunami potential', tables.PACIFIC_POTENTIALS),
  'coasts.height': term('津波の高さ', 'Height', tables.PACIFIC_HEIGHTS),
  coast: term('沿岸地域', 'Coast', tables.PACIFIC_COASTS),
  ambiguity: term('時刻のあいまいさ', 'Precision of the time', AMBIGUITIES),
  'volcano.warning': term('警報の種類', 'Warning', tables.VOLCANIC_WARNINGS),
  volcano: term('火山名', 'Volcano', tables.VOLCANOES),
  'volcano.municipalities': term('市町村', 'Municipality', tables.LOCAL_GOVERNMENTS),
  forecastType: term('予報の種類', 'Type of forecast', tables.ASH_FALL_TYPES),
  hours: term('基点からの時間', 'Hours ahead', hoursText),
  amount: term('降灰の程度', 'Amount of ash', tables.ASH_FALL_AMOUNTS),
  'falls.municipality': term('市町村', 'Municipality', tables.LOCAL_GOVERNMENTS),
  state: term('発表状況', 'State', WEATHER_STATES),
  'weather.warnings.warning': term('警報の種類', 'Warning', tables.WEATHER_WARNINGS),
  'weather.warnings.region': term('府県予報区', 'Region', tables.WEATHER_REGIONS),
  level: term('警戒レベル', 'Level', tables.FLOOD_LEVELS),
  river: term('予報区域', 'River', tables.RIVERS),
  timeType: term('基点時刻の種類', 'Type of reference time', tables.TYPHOON_TIME_TYPES),
  hoursAhead: term('解析からの経過時間', 'Hours since the analysis', withUnit(' h')),
  number: term('台風番号', 'Typhoon number'),
  'typhoon.scale': term('大きさ', 'Size', noneOr(tables.TYPHOON_SCALES)),
  strength: term('強さ', 'Strength', noneOr(tables.TYPHOON_INTENSITIES)),
  pressure: term('中心気圧', 'Central pressure', pressureText),
  wind: term('最大風速', 'Maximum wind', windText),
  gust: term('最大瞬間風速', 'Maximum gust', windText),
  'marine.warnings.warning': term('警報の種類', 'Warning', tables.MARINE_WARNINGS),
  'marine.warnings.region': term('海上予報区', 'Sea area', tables.MARINE_AREAS),
};
