import { isKana, toHiragana, toRomaji } from 'wanakana';
import type { Position } from '../../../../shared/geography.ts';
import type { FoundMunicipality } from '../../../../shared/site-api.ts';
import { MUNICIPALITIES, PREFECTURES } from '../../qzss/tables/index.ts';
import { cityOfWard } from '../places/municipalities.ts';
import { middleOf } from '../places/points.ts';
import { TOWNS, townsOf } from './gazetteer.ts';

const MAX_RESULTS = 12;
/** The readings of 市, 区, 町, 村 and the like, which the English names translate. */
const SUFFIX = /(shi|ku|machi|cho|mura|son|ken|fu|to)$/;

/** Today's municipalities and wards, and the designated cities. */
export const MUNICIPALITY_CODES: readonly number[] = [
  ...new Set([...TOWNS.keys()].flatMap((code) => [cityOfWard(code) ?? code, code])),
].sort((a, b) => a - b);

/** Normalizes spelling variants: Ōmuta and Oomuta, Mombetsu and Monbetsu, 茅ヶ崎 and 茅ケ崎. */
const normalizeName = (text: string): string =>
  text
    .toLowerCase()
    .normalize('NFD')
    .replace(/[\u0300-\u036f'’-]/g, '')
    .normalize('NFC')
    .replace(/[ヶヵケが]/g, 'け')
    .replace(/[ァ-ヴ]+/g, (katakana) => toHiragana(katakana))
    .replace(/o[ou]+/g, 'o')
    .replace(/u+/g, 'u')
    .replace(/m(?=[bmp])/g, 'n');

const ENTRIES = MUNICIPALITY_CODES.flatMap((code) => {
  const [name, towns] = [MUNICIPALITIES.get(code), townsOf(code)];
  const [point, prefecture] = [middleOf(towns.map((town) => town.point)), PREFECTURES.get(towns[0]?.prefecture ?? 0)];
  if (!name || !point || !prefecture) return [];
  const found: FoundMunicipality = { code, name, position: { lat: point[1], lon: point[0] } };
  const own = [name.ja.replace(prefecture.ja, ''), name.en.replace(/,.*/, '')];
  const bare = own.map((text) => text.replace(/[市区町村]$| (City|Ward|Town|Village)$/, ''));
  const whole = [prefecture.ja, name.ja, name.en, prefecture.en, `${code}`.padStart(5, '0')].join(' ');
  return [{ found, own: [...own, ...bare].map(normalizeName), whole: normalizeName(whole) }];
});

/** Whether a position is the one that a search gives, which says nothing of where in the municipality a site is. */
export const isMiddleOfMunicipality = ({ lat, lon }: Position): boolean =>
  ENTRIES.some(({ found: { position } }) => position.lat === lat && position.lon === lon);

/** The tables have no readings, so kana are also tried against the English names. */
function spellingsOf(word: string): string[] {
  const latin = normalizeName(isKana(word) ? toRomaji(word) : word);
  return [normalizeName(word), latin, latin.replace(SUFFIX, '')].filter((spelling) => spelling !== '');
}

/** Every word must match. Exact matches rank first, then prefixes, then other substrings. */
export function searchMunicipalities(query: string): FoundMunicipality[] {
  const words = query
    .normalize('NFKC')
    .split(/[\s,、]+/)
    .map(spellingsOf)
    .filter((spellings) => spellings.length > 0);
  if (words.length === 0) return [];
  const rankOf = ({ own, whole }: (typeof ENTRIES)[number], spellings: string[]): number => {
    if (spellings.slice(0, 2).some((spelling) => own.includes(spelling))) return 0;
    if (spellings.some((spelling) => own.includes(spelling))) return 1;
    if (spellings.some((spelling) => own.some((name) => name.startsWith(spelling)))) return 2;
    return spellings.some((spelling) => whole.includes(spelling)) ? 3 : Infinity;
  };
  return ENTRIES.map((entry) => ({ entry, rank: words.reduce((sum, word) => sum + rankOf(entry, word), 0) }))
    .filter(({ rank }) => rank < Infinity)
    .sort((a, b) => a.rank - b.rank)
    .slice(0, MAX_RESULTS)
    .map(({ entry }) => entry.found);
}
