import type { Ellipse } from '../../../../shared/geography.ts';
import { joined, type Localized, sameInBoth } from '../../../../shared/language.ts';
import type { Fact } from '../../../../shared/report.ts';
import { AREA, ellipseText, fact, invalidValue, nameIn, undefinedCode } from '../labels.ts';
import { type Draft, group, type Members, type ValuesOf } from '../layout.ts';
import { type Figure, GRADES, type Grade, type KindSpec, type Meaning, type Statement } from '../meaning.ts';
import { DCX } from '../message.ts';
import {
  COUNTRIES,
  DCX_DURATIONS,
  DCX_SEVERITIES,
  HAZARDS,
  INSTRUCTIONS_A,
  INSTRUCTIONS_B,
  JAPAN_INSTRUCTIONS,
  MUNICIPALITIES,
  PROVIDERS,
} from '../tables/index.ts';
import { ALERT_TYPE, CAMF, type Camf, JAPAN } from './camf.ts';
import { mainEllipse } from './ellipses.ts';
import { completeOnset } from './onset.ts';
import { explainSpecifics } from './specific-settings.ts';

export type Target = Pick<Statement, 'area' | 'place'>;

/** What a kind of alert adds to the common format. */
export interface ExtensionMeaning {
  /** The coded areas. If the alert has an ellipse, that is the target, and these only supply the place name. */
  targets: Target[];
  ending?: 'lifted' | 'cancelled';
  endedTitle?: Localized;
  action?: Localized;
  facts?: Fact[];
  figures?: Figure[];
}

const INSTRUCTION: Localized = { ja: '行動指示', en: 'instruction' };
const FOLLOW_AUTHORITIES: Localized = {
  ja: '行動の指示は含まれていません。自治体などの情報を確認してください。',
  en: 'It gives no instruction. Check what the local authorities say.',
};
const SENTENCES: Localized = { ja: '', en: ' ' };
// An unknown severity (code 0) is graded moderate, not low.
const GRADE_BY_SEVERITY: readonly Grade[] = [GRADES.moderate, GRADES.moderate, GRADES.severe, GRADES.extreme];

export const usesJapanLibrary = (camf: Camf): boolean =>
  camf.nationalLibrary === 1 && camf.country === JAPAN && camf.libraryVersion === 0;

export function instructionsOf(camf: Camf): Localized[] {
  const { instruction } = camf;
  if (instruction === 0) return [];
  if (usesJapanLibrary(camf)) return [nameIn(JAPAN_INSTRUCTIONS, instruction, INSTRUCTION)];
  if (camf.nationalLibrary || camf.libraryVersion !== 0) return [undefinedCode(instruction, INSTRUCTION)];
  const [first, second] = [instruction >> 5, instruction & 31];
  return [
    ...(first === 0 ? [] : [nameIn(INSTRUCTIONS_A, first, INSTRUCTION)]),
    ...(second === 0 ? [] : [nameIn(INSTRUCTIONS_B, second, INSTRUCTION)]),
  ];
}

export const municipalityTarget = (code: number): Target => ({
  area: { scheme: 'municipality', code },
  place: nameIn(MUNICIPALITIES, code, AREA),
});

export const countryName = (code: number): Localized => nameIn(COUNTRIES, code, { ja: '国・地域', en: 'country' });

function commonFacts(camf: Camf, onset: number | null): Fact[] {
  const { minuteOfWeek } = camf.onset;
  const noun = { ja: '発信機関', en: 'provider' };
  const provider = PROVIDERS.get(camf.country)?.get(camf.provider) ?? undefinedCode(camf.provider, noun);
  const facts = [fact('深刻度', 'Severity', nameIn(DCX_SEVERITIES, camf.severity))];
  if (camf.duration !== 0) facts.push(fact('継続時間', 'Duration', nameIn(DCX_DURATIONS, camf.duration)));
  facts.push(fact('発信', 'From', camf.country === JAPAN ? provider : joined([countryName(camf.country), provider])));
  if (onset === null && minuteOfWeek !== 0) facts.push(fact('発生時刻', 'Onset', invalidValue(`${minuteOfWeek}`)));
  if (camf.alertType === ALERT_TYPE.update) facts.push(fact('種別', 'Type', { ja: '更新', en: 'Update' }));
  // Other countries number their versions as they like.
  if (camf.country === JAPAN && camf.version > 1) {
    facts.push(fact('未対応のバージョン', 'Unfamiliar version', sameInBoth(`${camf.version}`)));
  }
  return facts;
}

export function hazardName(hazard: number): Localized {
  if (hazard === 0) return { ja: '災害種別の指定なし', en: 'Unspecified hazard' };
  return nameIn(HAZARDS, hazard, { ja: '災害種別', en: 'hazard' });
}

function targetsOf(
  camf: Camf,
  ellipse: Ellipse | null,
  second: Ellipse | undefined,
  named: Target[],
): (Target & Pick<Statement, 'detail'>)[] {
  if (!ellipse) return named.length > 0 ? named : [{ area: null, place: null }];
  const places = named.flatMap(({ place }) => place ?? []);
  return [
    {
      area: {
        scheme: 'ellipse',
        ellipse,
        ...(second && { second }),
        country: camf.country === JAPAN ? null : camf.country,
      },
      place: places.length > 0 ? joined(places) : { ja: '地図の楕円内', en: 'Inside the ellipse' },
      detail: ellipseText(ellipse),
    },
  ];
}

export function explainDcx(camf: Camf, onset: number | null, extension: ExtensionMeaning): Meaning {
  const ellipse = mainEllipse(camf);
  const specifics = explainSpecifics(camf, ellipse);
  const ending = extension.ending ?? (camf.alertType === ALERT_TYPE.allClear ? 'lifted' : undefined);
  const hazard = hazardName(camf.hazard);
  const title =
    ending === 'lifted' ? (extension.endedTitle ?? { ja: `${hazard.ja} 解除`, en: `${hazard.en}: all clear` }) : hazard;
  const grade = ending === 'lifted' ? GRADES.lifted : (GRADE_BY_SEVERITY[camf.severity] ?? GRADES.moderate);
  // An All Clear may repeat the instruction of the alert that it ends, which is no longer what to do.
  const instructions =
    camf.alertType === ALERT_TYPE.allClear
      ? []
      : [...instructionsOf(camf), ...(extension.action ? [extension.action] : [])];
  const fallback = ending ? undefined : FOLLOW_AUTHORITIES;
  const action = instructions.length > 0 ? joined(instructions, SENTENCES) : fallback;
  const severity = nameIn(DCX_SEVERITIES, camf.severity);
  const keyFigures =
    camf.severity === 0 ? [] : [{ ja: `深刻度 ${severity.ja}`, en: `severity: ${severity.en.toLowerCase()}` }];
  return {
    title,
    cancels: ending === 'cancelled',
    statements: targetsOf(camf, ellipse, specifics.second?.ellipse, extension.targets).map(
      ({ area, place, detail }) => ({
        area,
        place,
        detail,
        title,
        grade,
        action,
        keyFigures,
        ...(specifics.second && !ending && { secondAction: specifics.second.action }),
      }),
    ),
    facts: [...commonFacts(camf, onset), ...(extension.facts ?? []), ...specifics.facts],
    notices: [],
    figures: [...(extension.figures ?? []), ...specifics.figures],
  };
}

/** A4's "test alert", which is a test whatever A1 says. */
const TEST_HAZARD = 113;

export const isDcxDrill = ({ alertType, hazard }: Camf): boolean =>
  alertType === ALERT_TYPE.test || hazard === TEST_HAZARD;

interface AlertFormat<Extension extends Members> {
  /** Japan's provider codes (A3) that send this kind. */
  providers: readonly number[];
  defaults: Draft<Camf>;
  extension: Extension;
  areasOf(fields: ValuesOf<Extension>): number[];
  explain(fields: Camf & ValuesOf<Extension>): ExtensionMeaning;
}

/** One kind of message type 44: the common format, then an extended message of its own. */
export function dcxAlert<Extension extends Members>(format: AlertFormat<Extension>) {
  type Fields = Camf & ValuesOf<Extension>;
  const defaults: Draft<Camf> = { messageType: DCX, ...format.defaults };
  const spec: KindSpec<Fields> = {
    layout: group(0, { ...CAMF, ...format.extension }) as KindSpec<Fields>['layout'],
    defaults: defaults as Draft<Fields>,
    isDrill: isDcxDrill,
    timeOf: (fields, receivedAt) => completeOnset(fields.onset, receivedAt),
    areasOf: format.areasOf,
    explain: (fields, onset) => explainDcx(fields, onset, format.explain(fields)),
  };
  return { ...spec, providers: format.providers };
}

/** The field values common to all of Japan's own alerts. */
export const fromJapan = (provider: number): Draft<Camf> => ({
  country: JAPAN,
  provider,
  nationalLibrary: 1,
  version: 1,
});
