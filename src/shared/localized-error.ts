import { type Localized, localized, sameInBoth } from './language.ts';
import { type SystemError, systemErrorInJapanese } from './system-errors.ts';

/** An error that a screen can show in its own language. `message` is the English text. */
export class LocalizedError extends Error {
  readonly text: Localized;

  constructor(text: Localized, options?: ErrorOptions) {
    super(text.en, options);
    this.text = text;
  }
}

/** Any error in both languages. The Japanese of a bug or of a rare system error is its English. */
export function reasonOf(error: unknown): Localized {
  if (error instanceof LocalizedError) return error.text;
  if (!(error instanceof Error)) return sameInBoth(String(error));
  return { ja: systemErrorInJapanese(error as SystemError) ?? error.message, en: error.message };
}

/** Like `reasonOf`, but a code stands for the system's English message. */
export function briefReasonOf(error: unknown): Localized {
  const { code } = error as SystemError;
  return typeof code === 'string' ? { ja: systemErrorInJapanese({ code }) ?? code, en: code } : reasonOf(error);
}

/** A reason with the file, folder or key that it concerns in front. */
export const placed = (place: string | Localized, reason: Localized): Localized =>
  localized((language) => `${typeof place === 'string' ? place : place[language]}: ${reason[language]}`);

export const CAUSE_SEPARATOR: Localized = { ja: '、', en: '; ' };

/** A failed request on the wire. `errorJa` is absent if there is no Japanese text. */
export interface Failed {
  ok: false;
  error: string;
  errorJa?: string;
}

export const failed = ({ ja, en }: Localized): Failed => ({ ok: false, error: en, ...(ja !== en && { errorJa: ja }) });

/** A problem in a view whose `problem` was released as English text. */
export interface ProblemFields {
  problem: string | null;
  problemJa: string | null;
}

export const problemFields = (text: Localized | null): ProblemFields => ({
  problem: text?.en ?? null,
  problemJa: text?.ja ?? null,
});

export const problemIn = ({ problem, problemJa }: ProblemFields): Localized | null =>
  problem === null ? null : { ja: problemJa ?? problem, en: problem };
