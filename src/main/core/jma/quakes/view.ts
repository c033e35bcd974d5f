import type { AlertView, PlaceGroup } from '../../../../shared/alert.ts';
import type { LonLat, MapMark } from '../../../../shared/geography.ts';
import { type Intensity, intensityName } from '../../../../shared/intensity.ts';
import { joined, type Localized, sameInBoth } from '../../../../shared/language.ts';
import { type Fact, KIND_NAMES, type Severity, type Tone } from '../../../../shared/report.ts';
import { jstSecond } from '../../../../shared/time.ts';
import type { Boundaries } from '../../geo/places/boundaries.ts';
import { ACTION as TAKE_COVER } from '../../qzss/dcr/eew.ts';
import { fact, UNKNOWN } from '../../qzss/labels.ts';
import { frontsOf, quakeRegionMarks } from '../forecast/index.ts';
import { epicentreName, regionName } from '../telegram/index.ts';
import type { Forecast, IntensityRange, Warning } from '../telegram/telegram.ts';
import { type Assessment, type Doubt, intensityRank, sourceOf } from './assessment.ts';
import type { Quake } from './quake.ts';
import type { QuakeState } from './tracker.ts';

const FORECAST: Localized = { ja: '緊急地震速報（予報）', en: 'Earthquake forecast' };
const EXPECT_SHAKING: Localized = { ja: '揺れに注意してください。', en: 'Be ready for shaking.' };
const CAUTIONS: Record<Doubt, Localized> = {
  'low-accuracy': { ja: '精度の低い情報です（震源が未確定）。', en: 'Low accuracy: the hypocentre is not settled.' },
  '100-gal': {
    ja: '1 観測点で 100 ガルを超えただけの情報で、地震ではないこともあります。',
    en: 'From one station over 100 gal. It may be no earthquake.',
  },
  deep: {
    ja: '深発地震のため、震源からは震度を予想できません。',
    en: 'A deep earthquake: its hypocentre gives no intensity.',
  },
};

function implausibleCaution(ours: Intensity | null, jma: Intensity | null): Localized {
  const [own, theirs] = [ours, jma].map((intensity) => (intensity ? intensityName(intensity) : UNKNOWN));
  return {
    ja: `計算値（震度${own?.ja}）が気象庁の予想最大震度（${theirs?.ja}）を大きく上回るため、気象庁の値を使っています。`,
    en: `Our figure (${own?.en}) is far above JMA's highest anywhere (${theirs?.en}), so JMA's is used.`,
  };
}

function cautionOf({ worst, doubt }: Assessment, { maxIntensity }: Forecast | Warning): Localized | null {
  const cautions = [
    ...(worst?.isImplausible ? [implausibleCaution(worst.ours, maxIntensity)] : []),
    ...(doubt ? [CAUTIONS[doubt]] : []),
  ];
  return cautions.length > 0 ? joined(cautions, { ja: '', en: ' ' }) : null;
}

function rangeText({ lower, upper, orMore }: IntensityRange): Localized {
  if (!upper) return UNKNOWN;
  const [from, to] = [intensityName(lower ?? upper), intensityName(upper)];
  if (orMore) return { ja: `${to.ja}程度以上`, en: `${to.en} or more` };
  return from.en === to.en ? to : { ja: `${from.ja}〜${to.ja}`, en: `${from.en} to ${to.en}` };
}

function expectedText(intensity: Intensity | null): Localized {
  const { ja, en } = intensity ? intensityName(intensity) : UNKNOWN;
  return { ja: `予想震度${ja}`, en: `Expected intensity ${en}` };
}

const toneOf = (intensity: Intensity | null): Tone =>
  intensity === null || intensity === '0' || intensity === '1' || intensity === '2'
    ? 'notice'
    : `intensity-${intensity}`;

function gradeOf(
  quake: Quake,
  { warned, relation, intensity, withheld }: Assessment,
): { severity: Severity; tone: Tone } {
  if (warned || (quake.isWarning && relation === 'outside')) return { severity: 'extreme', tone: 'warning' };
  if (withheld || intensityRank(intensity) < intensityRank('3')) return { severity: 'info', tone: 'notice' };
  return { severity: intensityRank(intensity) >= intensityRank('5-lower') ? 'severe' : 'moderate', tone: 'caution' };
}

function factsOf(estimate: Forecast | Warning): Fact[] {
  const { maxIntensity: upper, maxOrMore: orMore, serial, hypocentre } = estimate;
  const source = sourceOf(estimate);
  const epicentre = hypocentre.epicentre === null ? UNKNOWN : epicentreName(hypocentre.epicentre);
  const report = estimate.final
    ? { ja: `第${serial}報（最終）`, en: `No. ${serial}, final` }
    : { ja: `第${serial}報`, en: `No. ${serial}` };
  return [
    source ? fact('震央', 'Epicentre', epicentre) : fact('揺れの検知', 'Shaking detected in', epicentre),
    fact('規模', 'Magnitude', source?.magnitude ? sameInBoth(`M${source.magnitude.toFixed(1)}`) : UNKNOWN),
    fact('予想最大震度', 'Highest intensity anywhere', rangeText({ lower: upper, upper, orMore })),
    fact('地上回線の電文', 'Ground telegram', report),
    fact('深さ', 'Depth', source ? sameInBoth(`${source.depthKm} km`) : UNKNOWN),
    fact('地震発生', 'Origin time', sameInBoth(jstSecond(estimate.originAt))),
  ];
}

function groupsOf(
  quake: Quake,
  { worst }: Assessment,
  estimate: Forecast | Warning,
  status: AlertView['status'],
): PlaceGroup[] {
  const listed = new Map(estimate.regions.map((region) => [region.code, region]));
  const codes = [...new Set([...listed.keys(), ...quake.warnedRegions])];
  const own = worst?.regional?.code;
  const rank = (code: number): number => (code === own ? 100 : intensityRank(listed.get(code)?.upper ?? null));
  return [true, false].flatMap((warned): PlaceGroup | [] => {
    const places = codes
      .filter((code) => quake.warnedRegions.has(code) === warned)
      .sort((a, b) => rank(b) - rank(a))
      .map((code) => {
        const range = listed.get(code);
        const text = range && rangeText(range);
        const detail = text ? { ja: `震度${text.ja}`, en: `intensity ${text.en}` } : null;
        return { name: regionName(code), detail, relation: code === own ? ('inside' as const) : ('outside' as const) };
      });
    const tone = status === 'in-force' ? (warned ? 'warning' : 'caution') : 'over';
    return places.length > 0
      ? { title: warned ? KIND_NAMES.eew : FORECAST, tone, status, notLifted: false, places }
      : [];
  });
}

export function quakeMarks(quake: Quake, state: QuakeState, boundaries?: Boundaries): MapMark[] {
  const { estimate, assessment, status, timeDoubt, clockSlowBy } = state;
  if (status !== 'in-force') return [];
  const { tone } = gradeOf(quake, assessment);
  const source = sourceOf(estimate);
  const listed = new Set(estimate.regions.map(({ code }) => code));
  const regions = [
    ...[...estimate.regions]
      .sort((a, b) => intensityRank(b.upper) - intensityRank(a.upper))
      .flatMap(({ code, upper }) =>
        quakeRegionMarks(code, toneOf(upper), boundaries).map((mark) => ({ ...mark, meaning: expectedText(upper) })),
      ),
    ...[...quake.warnedRegions].flatMap((code) =>
      listed.has(code)
        ? []
        : quakeRegionMarks(code, 'warning', boundaries).map((mark) => ({ ...mark, meaning: KIND_NAMES.eew })),
    ),
  ];
  if (!source) return regions;
  const point: LonLat = [source.lon, source.lat];
  const label = source.magnitude === null ? null : sameInBoth(`M${source.magnitude.toFixed(1)}`);
  return [
    { type: 'symbol', symbol: 'epicentre', point, label, tone: 'warning' },
    ...(timeDoubt
      ? []
      : [
          {
            type: 'fronts' as const,
            point,
            originAt: estimate.originAt - clockSlowBy,
            ...frontsOf(source.depthKm),
            tone,
          },
        ]),
    ...regions,
  ];
}

/** An earthquake as an alert view, without map marks. */
export function quakeView(
  id: string,
  quake: Quake,
  { estimate, assessment, status, timeDoubt, clockSlowBy }: QuakeState,
): AlertView {
  const { worst, relation, shaken } = assessment;
  const { severity, tone } = gradeOf(quake, assessment);
  const caution = cautionOf(assessment, estimate);
  const sites = relation === 'near' && worst ? [worst] : shaken;
  const inForce = status === 'in-force';
  const regional = worst?.regional ? { name: regionName(worst.regional.code), text: rangeText(worst.regional) } : null;
  const hasForecast = inForce && worst !== null && relation !== 'outside';
  const action = severity === 'extreme' || severity === 'severe' ? TAKE_COVER : EXPECT_SHAKING;
  return {
    id,
    kind: 'eew',
    origin: 'live',
    drill: quake.status !== 'normal',
    status,
    notLifted: false,
    timeDoubt,
    title: tone === 'warning' ? KIND_NAMES.eew : FORECAST,
    severity,
    tone: inForce ? tone : 'over',
    intensity: assessment.intensity,
    // No countdown while the clock is in doubt.
    arrivalAt: hasForecast && !timeDoubt && worst.arrivalAt !== null ? worst.arrivalAt - clockSlowBy : null,
    forecast: hasForecast
      ? {
          site: worst.site,
          ours: worst.ours,
          regional,
          arrived: worst.arrivalAt === null && worst.regional?.arrival === 'arrived',
          caution,
        }
      : undefined,
    time: { label: { ja: '発表', en: 'Issued' }, at: estimate.issuedAt },
    endedAt: inForce ? null : quake.endsAt,
    relevance: {
      relation,
      sites: sites.map(({ site }) => site),
      siteIds: sites.map((site) => site.id),
      title: null,
      detail: null,
    },
    excludedSites: [],
    action: inForce && relation !== 'outside' ? action : null,
    groups: groupsOf(quake, assessment, estimate, status),
    facts: factsOf(estimate),
    notices: caution && !hasForecast ? [caution] : [],
    marks: [],
    hexes: [],
  };
}
