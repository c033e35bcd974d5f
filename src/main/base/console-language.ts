import { LANGUAGES, type Language, type Localized, languageOf } from '../../shared/language.ts';

export function systemLanguage(): Language {
  const { LC_ALL, LC_MESSAGES, LANG } = process.env;
  // Intl comes last, because its first use is slow.
  return languageOf(LC_ALL || LC_MESSAGES || LANG || Intl.DateTimeFormat().resolvedOptions().locale);
}

/** The last valid `--lang` before any `--`. Help and usage errors need it before the arguments are parsed. */
export function languageGivenIn(args: readonly string[]): Language | undefined {
  let given: Language | undefined;
  for (const [index, word] of args.entries()) {
    if (word === '--') break;
    const option = word === '--lang' ? `${word}=${args[index + 1]}` : word;
    given = LANGUAGES.find((language) => option === `--lang=${language}`) ?? given;
  }
  return given;
}

let chosen: Language | undefined;

/** The language of what this process prints for a person to read. */
export function consoleLanguage(): Language {
  chosen ??= languageGivenIn(process.argv) ?? systemLanguage();
  return chosen;
}

/** Picks the console's language, as `useText` does for a screen. */
export function t(text: Localized): string;
export function t(ja: string, en: string): string;
export function t(text: Localized | string, en = ''): string {
  return (typeof text === 'string' ? { ja: text, en } : text)[consoleLanguage()];
}
