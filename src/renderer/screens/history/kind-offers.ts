import { ALERT_KINDS, type AlertKind, KIND_NAMES } from '../../../shared/report.ts';

/** What people type for each kind, beside its names. The readings match while an input method is still composing. */
const OTHER_NAMES: Readonly<Record<AlertKind, string>> = {
  eew: '地震 じしん きんきゅうじしんそくほう eew quake jishin',
  hypocentre:
    '地震 じしん しんげん 震央 しんおう マグニチュード earthquake quake hypocenter epicentre epicenter magnitude jishin',
  intensity: '地震 じしん しんど earthquake quake shindo jishin',
  nankai: 'なんかいトラフ じしん',
  tsunami: '津波 つなみ 大津波 おおつなみ',
  'pacific-tsunami': 'つなみ ほくせいたいへいよう',
  volcano: '火山 かざん 噴火 ふんか eruption volcanic',
  ashfall: '降灰 こうはい 火山灰 かざんばい ashfall volcanic',
  weather:
    'きしょう 天気 てんき 大雨 おおあめ 大雪 おおゆき 竜巻 たつまき 土砂 どしゃ 特別警報 rain snow tornado landslide',
  flood: '洪水 こうずい 氾濫 はんらん 河川 かせん river',
  typhoon: '台風 たいふう cyclone',
  marine: '海上 かいじょう sea',
  'l-alert': 'エルアラート lalert 避難 ひなん evacuation',
  'j-alert': 'ジェイアラート jalert ミサイル missile 国民保護',
  'local-government': 'じちたい municipal',
  overseas: 'かいがい foreign',
  unknown: 'ふめい',
};
/** Words that occur in the names of many kinds, and point to none. */
const GENERAL = /^(?:情報|通報|警報|予報|速報|information|report|warning|alert|forecast|advisory|kind|of|an)$/;
/** Words for one of a kind's several warnings. They stay in the search. */
const NARROWING =
  /^(?:大津波|噴火|大雨|大雪|竜巻|土砂|特別警報|みさいる|rain|snow|tornado|landslide|missile|eruption)$/;
const KATAKANA_TO_HIRAGANA = 0x60;

const folded = (text: string): string =>
  text
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[ァ-ヶ]/g, (kana) => String.fromCharCode(kana.charCodeAt(0) - KATAKANA_TO_HIRAGANA));

const wordsOf = (text: string): string[] => text.split(/\s+/).filter(Boolean);
const isEnglish = (word: string): boolean => /^[a-z-]+$/.test(word);

const NAMES = ALERT_KINDS.map((kind) => {
  const { ja, en } = KIND_NAMES[kind];
  return { kind, names: wordsOf(folded(`${ja} ${en} ${OTHER_NAMES[kind]}`)) };
});

/** Japanese has no spaces, so a word may stand anywhere in a name. */
const isPartOf = (word: string, name: string): boolean =>
  word === name ||
  (isEnglish(word) ? word.length >= 3 && name.startsWith(word) : word.length >= 2 && name.includes(word));

export interface KindOffer {
  kind: AlertKind;
  /** The typed text without the words that only named the kind. */
  rest: string;
}

/** The kinds that the typed text may mean. 津波警報 offers tsunami too, but stays, since it says more than the kind. */
export function kindOffers(typed: string): KindOffer[] {
  const words = wordsOf(typed).map((word) => ({ word, plain: folded(word) }));
  return NAMES.flatMap(({ kind, names }) => {
    const namesKind = (plain: string): boolean => names.some((name) => isPartOf(plain, name));
    const holdsName = (plain: string): boolean => names.some((name) => !isEnglish(name) && plain.includes(name));
    if (!words.some(({ plain }) => !GENERAL.test(plain) && (namesKind(plain) || holdsName(plain)))) return [];
    const rest = words.filter(({ plain }) => !namesKind(plain) || NARROWING.test(plain)).map(({ word }) => word);
    return { kind, rest: rest.join(' ') };
  });
}
