import { consoleLanguage } from '../../base/console-language.ts';

/** Commander has no translations, and hands over only its finished English sentences. The `error:` stays. */
const PHRASES: readonly (readonly [RegExp, string])[] = [
  [/^error: unknown option '(.*)'/, "error: '$1' というオプションはありません。"],
  [/^error: missing required argument '(.*)'/, 'error: 引数 <$1> を指定してください。'],
  [/^error: option '(.*)' argument missing/, "error: オプション '$1' には値が必要です。"],
  [/^error: option '(.*?)' argument '(.*)' is invalid\. /s, "error: オプション '$1' に '$2' は指定できません。"],
  [
    /^error: command-argument value '(.*)' is invalid for argument '(.*?)'\. /s,
    "error: 引数 <$2> に '$1' は指定できません。",
  ],
  [
    /^error: option '(.*)' cannot be used with option '(.*)'/,
    "error: オプション '$1' と '$2' は同時に指定できません。",
  ],
  [
    /^error: too many arguments for '(.*)'\. Expected (\d+) arguments? but got (\d+)\./,
    "error: '$1' の引数が多すぎます。指定できるのは $2 個ですが、$3 個あります。",
  ],
  [/Allowed choices are (.*)\.$/m, '$1 のいずれかを指定してください。'],
  [/^\(Did you mean (?:one of )?(.*)\?\)$/m, '（$1 の誤りではありませんか）'],
];

/** One of commander's usage errors, in the console's language. */
export const usageErrorText = (message: string): string =>
  consoleLanguage() === 'ja' ? PHRASES.reduce((text, [en, ja]) => text.replace(en, ja), message) : message;
