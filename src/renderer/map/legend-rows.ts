import type { MarkSymbol, ShownMark } from '../../shared/geography.ts';
import type { Language, Localized } from '../../shared/language.ts';
import { imageName, type Picture, SITE_IMAGE } from './image-names.ts';
import { WORDS } from './labels.ts';

export interface LegendRow {
  /** Names from `imageName`. Empty for a text-only remark. */
  images: string[];
  text: string;
}

type Key = [Picture | null, Localized | undefined];

const SYMBOL_NAMES: Partial<Record<MarkSymbol, Localized>> = {
  epicentre: { ja: '震央', en: 'Epicentre' },
  volcano: { ja: '火山', en: 'Volcano' },
  typhoon: { ja: '台風の中心', en: 'Typhoon centre' },
  hazard: { ja: '災害の中心', en: 'Centre of the hazard' },
  refuge: { ja: '指定緊急避難場所', en: 'Evacuation place' },
};
const EPICENTRE_REGION: Localized = { ja: '震央の地域', en: 'Region of the epicentre' };
const TRACK: Localized = { ja: '予報の中心を結ぶ線', en: 'Forecast track' };
const FRONTS: Key[] = [
  ['p-key', { ja: 'P波（初期微動）', en: 'P wave (first tremor)' }],
  ['s-key', { ja: 'S波（主要動）', en: 'S wave (main shaking)' }],
];
const SITE: Localized = { ja: '登録地点', en: 'Watched site' };
const REMARKS = {
  dots: { ja: '点は場所の目安で、範囲ではありません', en: 'A dot marks a place, not its extent' },
  exercise: { ja: '斜線・中抜きは現在の実際の警報ではありません', en: 'Hatched or hollow: not a real alert now' },
  pastExercise: { ja: '斜線・中抜きは訓練です', en: 'Hatched or hollow: a drill' },
  size: { ja: '震央の大きさは規模を表します', en: 'Larger cross: greater magnitude' },
} satisfies Record<string, Localized>;

/** A mark's legend picture and text. The picture is null if a label or another mark already represents it. */
function keyOf(mark: Exclude<ShownMark, { type: 'fronts' }>): Key {
  switch (mark.type) {
    case 'outline':
      if (mark.id.startsWith('marine:')) return [null, undefined];
      if (mark.id.startsWith('epicentre:')) return ['track-key', EPICENTRE_REGION];
      return [mark.id.startsWith('tsunami:') ? 'coast-key' : 'area-key', mark.meaning];
    case 'dots':
      return ['dot', mark.meaning];
    case 'ellipse':
      if (mark.role === 'target') return ['ring-key', mark.meaning];
      return [mark.role === 'keep-alert' ? 'ring-key' : `${mark.role}-key`, WORDS[mark.role]];
    case 'track':
      return ['track-key', TRACK];
    case 'symbol':
      return [mark.symbol === 'label' ? null : mark.symbol, SYMBOL_NAMES[mark.symbol] ?? mark.meaning];
  }
}

const isSizedEpicentre = (mark: ShownMark): boolean =>
  mark.type === 'symbol' && mark.symbol === 'epicentre' && mark.scale !== undefined;

function grouped(pairs: readonly [key: string, value: string][]): [string, string[]][] {
  const groups = new Map<string, Set<string>>();
  for (const [key, value] of pairs) groups.set(key, (groups.get(key) ?? new Set<string>()).add(value));
  return [...groups].map(([key, values]) => [key, [...values]]);
}

/** The legend for the marks, most severe first. Each picture appears once, with all its meanings. */
export function legendRows(
  marks: readonly ShownMark[],
  hasSites: boolean,
  language: Language,
  isPast = false,
): LegendRow[] {
  const keyed = marks.flatMap((mark) =>
    (mark.type === 'fronts' ? FRONTS : [keyOf(mark)]).map((key) => ({ mark, key })),
  );
  const keys = keyed.flatMap(({ mark, key: [picture, words] }): [string, string][] => {
    if (!words || (!picture && mark.type !== 'symbol')) return [];
    const tag = mark.drill && picture ? `${(mark.tag ?? WORDS.drill)[language]} · ` : '';
    return [[picture ? imageName(picture, mark) : '', tag + words[language]]];
  });
  const pictured = grouped(keys.filter(([image]) => image !== ''));
  const rows = grouped(pictured.map(([image, texts]) => [texts.join(' / '), image]));
  const remarks = new Set([
    ...keys.flatMap(([image, text]) => (image === '' ? [text] : [])),
    ...(marks.some(({ type }) => type === 'dots') ? [REMARKS.dots[language]] : []),
    ...(marks.some(isSizedEpicentre) ? [REMARKS.size[language]] : []),
    ...(marks.some(({ drill }) => drill) ? [REMARKS[isPast ? 'pastExercise' : 'exercise'][language]] : []),
  ]);
  return [
    ...rows.map(([text, images]) => ({ images, text })),
    ...(hasSites ? [{ images: [SITE_IMAGE], text: SITE[language] }] : []),
    ...[...remarks].map((text) => ({ images: [], text })),
  ];
}
