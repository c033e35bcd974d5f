export const LANGUAGES = ['ja', 'en'] as const;
export type Language = (typeof LANGUAGES)[number];

/** One text in every language. The monitor sends both, so each screen can choose its own language. */
export type Localized = Readonly<Record<Language, string>>;

export const sameInBoth = (text: string): Localized => ({ ja: text, en: text });

export const localized = (write: (language: Language) => string): Localized => ({ ja: write('ja'), en: write('en') });

const LIST_SEPARATOR: Localized = { ja: '、', en: ', ' };

export const joined = (texts: readonly Localized[], separator: Localized = LIST_SEPARATOR): Localized =>
  texts.length === 0
    ? sameInBoth('')
    : texts.reduce((all, text) => ({ ja: all.ja + separator.ja + text.ja, en: all.en + separator.en + text.en }));

/** The language for a locale such as `ja-JP` or `ja_JP.UTF-8`. */
export const languageOf = (locale: string | undefined): Language => (/^ja(?![a-z])/i.test(locale ?? '') ? 'ja' : 'en');
