import type { z } from 'zod';
import type { Localized } from '../../shared/language.ts';

type Issue = z.core.$ZodIssue;

/** For the schemas in src/shared that have a message of their own. */
const OWN_MESSAGES = new Map([
  ['Must not hold a NUL character', 'NUL 文字は使えません'],
  ['Must be an http:// or https:// address', 'アドレスは http:// か https:// で始めてください'],
  ['Must be a host name or an IP address', 'ホスト名か IP アドレスを指定してください'],
  ['Two lines have the same host and port', 'ホストとポートが同じ回線が 2 つあります'],
  [
    'Must be letters, digits, "_", "." and "-", in levels parted by "/"',
    '文字、数字、「_」「.」「-」を使い、階層は「/」で区切ってください',
  ],
]);

const TYPES: Readonly<Record<string, string>> = {
  string: '文字列',
  number: '数値',
  int: '整数',
  boolean: 'true か false ',
  null: 'null ',
  array: 'リスト',
  tuple: 'リスト',
  object: 'オブジェクト',
  record: 'オブジェクト',
};
const UNITS: Readonly<Record<string, string>> = { string: '文字', array: '個' };

const oneOf = (values: readonly unknown[]): string =>
  `${values.map(String).join('、')} ${values.length > 1 ? 'のいずれか' : ''}を指定してください`;

/** Zod's own Japanese locale leaves type names in English, as in 「numberは5以上である必要があります」. */
function inJapanese(issue: Issue): string {
  switch (issue.code) {
    case 'invalid_type':
      return `${TYPES[issue.expected] ?? '正しい型の値'}を指定してください`;
    case 'too_small':
      return issue.inclusive === false
        ? `${issue.minimum} より大きい値にしてください`
        : `${issue.minimum} ${UNITS[issue.origin] ?? ''}以上にしてください`;
    case 'too_big':
      return issue.inclusive === false
        ? `${issue.maximum} より小さい値にしてください`
        : `${issue.maximum} ${UNITS[issue.origin] ?? ''}以下にしてください`;
    case 'not_multiple_of':
      return `${issue.divisor} の倍数にしてください`;
    case 'invalid_value':
      return oneOf(issue.values);
    case 'unrecognized_keys':
      return `${issue.keys.join('、')} という項目はありません`;
    case 'invalid_format':
      return '形式が正しくありません';
    default:
      return '値が正しくありません';
  }
}

/** What a schema found wrong with a value, without the value's path. */
export const issueText = (issue: Issue): Localized => ({
  ja: OWN_MESSAGES.get(issue.message) ?? inJapanese(issue),
  en: issue.message,
});
