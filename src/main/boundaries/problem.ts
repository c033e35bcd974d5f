import { type Localized, sameInBoth } from '../../shared/language.ts';
import { InputError, messageOf } from '../input-error.ts';

/** Why boundaries cannot be used, in both languages. */
export class BoundaryProblem extends InputError {
  readonly text: Localized;

  constructor(text: Localized) {
    super(text.en);
    this.text = text;
  }
}

export const causeOf = (error: unknown): Localized =>
  error instanceof BoundaryProblem ? error.text : sameInBoth(messageOf(error));
