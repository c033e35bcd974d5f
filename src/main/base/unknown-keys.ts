import type { Localized } from '../../shared/language.ts';

const MAX_NAMED = 10;
const MAX_KEY_LENGTH = 60;

const simplified = (key: string): string =>
  key
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[\s_-]/g, '');

/** Levenshtein's distance. */
function editDistance(one: string, other: string): number {
  let row = Array.from({ length: other.length + 1 }, (_, index) => index);
  for (const [line, character] of [...one].entries()) {
    const next = [line + 1];
    for (let index = 0; index < other.length; index++) {
      const substitution = (row[index] ?? 0) + Number(character !== other[index]);
      next.push(Math.min(substitution, (row[index + 1] ?? 0) + 1, (next[index] ?? 0) + 1));
    }
    row = next;
  }
  return row[other.length] ?? 0;
}

function likelyKey(key: string, known: readonly string[]): string | undefined {
  const typed = simplified(key);
  const [nearest] = known
    .map((name) => ({ name, distance: editDistance(typed, simplified(name)) }))
    .sort((one, other) => one.distance - other.distance);
  if (nearest && nearest.distance <= Math.max(2, typed.length / 4)) return nearest.name;
  return typed.length > 3 ? known.find((name) => simplified(name).startsWith(typed)) : undefined;
}

/** Keys such as `$schema` and `_comment` are notes by convention, not mistakes. */
export const unknownKeysOf = (content: object, known: readonly string[]): string[] =>
  Object.keys(content).filter((key) => !known.includes(key) && !/^[$_/#]/.test(key));

export function unknownKeysText(file: string, keys: readonly string[], known: readonly string[]): Localized {
  const named = keys.slice(0, MAX_NAMED).map((whole) => {
    const key = whole.slice(0, MAX_KEY_LENGTH);
    const [quoted, likely] = [JSON.stringify(key), likelyKey(key, known)];
    return likely
      ? { ja: `${quoted}（"${likely}" の誤りでは？）`, en: `${quoted} (did you mean "${likely}"?)` }
      : { ja: quoted, en: quoted };
  });
  return {
    ja: `${file} の不明な項目を無視しています：${named.map(({ ja }) => ja).join('、')}。ファイルを直して再起動してください。`,
    en: `Unknown keys in ${file} are ignored: ${named.map(({ en }) => en).join(', ')}. Correct the file and restart.`,
  };
}
