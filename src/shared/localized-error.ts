import { type Localized, sameInBoth } from './language.ts';

/** An error that a screen can show in its own language. `message` is the English text. */
export class LocalizedError extends Error {
  readonly text: Localized;

  /** A plain string is English, and is used for both languages. */
  constructor(text: Localized | string, options?: ErrorOptions) {
    const both = typeof text === 'string' ? sameInBoth(text) : text;
    super(both.en, options);
    this.text = both;
  }
}

export function reasonOf(error: unknown): Localized {
  if (error instanceof LocalizedError) return error.text;
  return sameInBoth(error instanceof Error ? error.message : String(error));
}

/** A failed request on the wire. `errorJa` is absent if there is no Japanese text. */
export interface Failed {
  ok: false;
  error: string;
  errorJa?: string;
}

export const failed = ({ ja, en }: Localized): Failed => ({ ok: false, error: en, ...(ja !== en && { errorJa: ja }) });
