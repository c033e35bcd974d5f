import type { Ellipse } from '../../../../shared/geography.ts';
import { joined, type Localized, localized, sameInBoth } from '../../../../shared/language.ts';
import { DAY, MINUTE, WEEK } from '../../../../shared/time.ts';
import { countryName, hazardName, instructionsOf } from '../dcx/alert.ts';
import type { Camf } from '../dcx/camf.ts';
import { additionalEllipse, hazardCentre, mainEllipse } from '../dcx/ellipses.ts';
import { PRN_BEFORE_FIRST } from '../dcx/empty.ts';
import { explainSpecifics } from '../dcx/specific-settings.ts';
import { KINDS } from '../kinds.ts';
import { invalidValue, nameIn, undefinedCode } from '../labels.ts';
import type { Message } from '../message.ts';
import * as tables from '../tables/index.ts';
import { NONE, oneOf, type Terms, term, type ValueFormatter, withUnit } from './term.ts';

const NOT_USED: Localized = { ja: '未使用', en: 'not used' };
const FIRST_MONDAY = 4 * DAY;

const camfOf = (message: Message): Camf => KINDS.empty.layout.read(message, 0);
const listOrNone = (texts: Localized[]): Localized => (texts.length > 0 ? joined(texts, sameInBoth(' / ')) : NONE);

const WEEKDAYS = {
  ja: [...'日月火水木金土'].map((day) => `${day}曜日`),
  en: ['Sunday', 'Monday', 'Tuesday', 'Wednesday', 'Thursday', 'Friday', 'Saturday'],
};

function onsetText(minuteOfWeek: number): Localized {
  if (minuteOfWeek === 0) return NOT_USED;
  if (minuteOfWeek > WEEK / MINUTE) return invalidValue(`${minuteOfWeek}`);
  const time = new Date(FIRST_MONDAY + (minuteOfWeek - 1) * MINUTE);
  return localized((language) => `${WEEKDAYS[language][time.getUTCDay()]} ${time.toISOString().slice(11, 16)} UTC`);
}

function ellipseTerms(group: string, ellipseOf: (message: Message) => Ellipse | null): Terms {
  const part =
    (key: keyof Ellipse, unit: string): ValueFormatter =>
    (_code, message) => {
      const ellipse = ellipseOf(message);
      return ellipse ? sameInBoth(`${ellipse[key]}${unit}`) : NOT_USED;
    };
  return {
    [`${group}.lat`]: term('中心の緯度', 'latitude', part('lat', '°')),
    [`${group}.lon`]: term('中心の経度', 'longitude', part('lon', '°')),
    [`${group}.semiMajor`]: term('長半径', 'semi-major axis', part('semiMajorKm', ' km')),
    [`${group}.semiMinor`]: term('短半径', 'semi-minor axis', part('semiMinorKm', ' km')),
    [`${group}.azimuth`]: term('方位角', 'azimuth', part('azimuthDeg', '°')),
  };
}

const centrePart =
  (key: 'lat' | 'lon'): ValueFormatter =>
  (_code, message) => {
    const camf = camfOf(message);
    const [ellipse, codes] = [mainEllipse(camf), camf.specifics.hazardCentre];
    return ellipse && codes ? sameInBoth(`${hazardCentre(ellipse, codes)[key]}°`) : NOT_USED;
  };

const eighths: ValueFormatter = (code) => ({ ja: `1刻みの ${code}/8`, en: `${code}/8 of a step` });
const municipality: ValueFormatter = (code) => (code === 0 ? NONE : nameIn(tables.MUNICIPALITIES, code));
const provider: ValueFormatter = (code, message) =>
  tables.PROVIDERS.get(camfOf(message).country)?.get(code) ?? (code === 0 ? NONE : undefinedCode(code));
const details: ValueFormatter = (_bits, message) =>
  listOrNone(
    explainSpecifics(camfOf(message), null).facts.map(({ label, value }) => joined([label, value], sameInBoth(': '))),
  );

export const DCX_GROUPS: Readonly<Record<string, Localized>> = {
  onset: { ja: '発生時刻', en: 'Onset' },
  ellipse: { ja: '楕円', en: 'Ellipse' },
  refinement: { ja: '楕円の補正', en: 'Refinement' },
  hazardCentre: { ja: '災害の中心', en: 'Centre of the hazard' },
  secondEllipse: { ja: '第2の楕円', en: 'Second ellipse' },
  additionalEllipse: { ja: '追加の楕円', en: 'Additional ellipse' },
};

export const DCX_TERMS: Terms = {
  isStatus: term(
    '衛星指定の種類',
    'Type of satellite designation',
    oneOf(['海外向けの衛星', 'satellites serving other countries'], ['配信中の衛星', 'satellites transmitting']),
  ),
  satellites: term('衛星指定', 'Satellites designated', (code) => sameInBoth(`PRN ${code + PRN_BEFORE_FIRST}`)),
  alertType: term(
    'メッセージの種別',
    'Type of alert',
    oneOf(['試験', 'Test'], ['警報', 'Alert'], ['更新', 'Update'], ['解除', 'All Clear']),
  ),
  country: term('国・地域', 'Country or region', countryName),
  provider: term('発信機関', 'Provider', provider),
  hazard: term('災害種別', 'Hazard', hazardName),
  severity: term('深刻度', 'Severity', tables.DCX_SEVERITIES),
  nextWeek: term('週', 'week', oneOf(['今週', 'this week'], ['来週', 'next week'])),
  minuteOfWeek: term('週内の分', 'minute of the week', onsetText),
  duration: term('継続時間', 'Duration', tables.DCX_DURATIONS),
  nationalLibrary: term(
    '行動指示の一覧',
    'Instruction library',
    oneOf(['国際', 'international'], ['各国', 'national']),
  ),
  libraryVersion: term('一覧の版', 'Version of the library'),
  instruction: term('行動指示', 'Instruction', (_code, message) => listOrNone(instructionsOf(camfOf(message)))),
  ...ellipseTerms('ellipse', (message) => mainEllipse(camfOf(message))),
  specifics: term(
    '追加情報の種類',
    'Type of specific settings',
    oneOf(
      ['楕円の補正', 'refinement of the ellipse'],
      ['災害の中心', 'centre of the hazard'],
      ['第2の楕円', 'second ellipse'],
      ['災害の詳細', 'details of the hazard'],
    ),
  ),
  'refinement.lat': term('緯度', 'latitude', eighths),
  'refinement.lon': term('経度', 'longitude', eighths),
  'refinement.semiMajor': term('長半径', 'semi-major axis', eighths),
  'refinement.semiMinor': term('短半径', 'semi-minor axis', eighths),
  'hazardCentre.lat': term('緯度', 'latitude', centrePart('lat')),
  'hazardCentre.lon': term('経度', 'longitude', centrePart('lon')),
  shift: term('移動量', 'shift'),
  'secondEllipse.scale': term(
    '倍率',
    'scale',
    withUnit('×', (code) => (code + 1) / 4),
  ),
  bearing: term(
    '方向',
    'bearing',
    withUnit('°', (code) => code * 11.25),
  ),
  'secondEllipse.instruction': term('行動指示', 'instruction', (code) =>
    code === 0 ? NONE : nameIn(tables.SECOND_ELLIPSE_INSTRUCTIONS, code),
  ),
  details: term('災害の詳細', 'Details of the hazard', details),
  municipality: term('市区町村', 'Municipality', municipality),
  headTo: term(
    '避難の向き',
    'Direction',
    oneOf(['楕円から離れる', 'leave the ellipse'], ['楕円へ向かう', 'head to the ellipse']),
  ),
  ...ellipseTerms('additionalEllipse', (message) =>
    additionalEllipse(KINDS['l-alert'].layout.read(message, 0).additionalEllipse),
  ),
  targets: term(
    '対象地域の種類',
    'Type of target area',
    oneOf(['都道府県', 'prefectures'], ['市区町村', 'municipalities']),
  ),
  prefectures: term('都道府県', 'Prefectures', tables.PREFECTURES),
  'targets.municipalities': term('市区町村', 'Municipality', municipality),
  ownUse: term('各機関が定める桁', "Digit for the organization's own use"),
};
