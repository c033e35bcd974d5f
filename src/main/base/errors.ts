import type { Localized } from '../../shared/language.ts';
import { LocalizedError, placed, reasonOf } from '../../shared/localized-error.ts';

/** Input or arguments that cannot be used. Its message is written for the user, and the command line exits with 2. */
export class InputError extends LocalizedError {
  override name = 'InputError';

  /** A copy of this error with a file or folder name in front. */
  within(place: string | Localized): InputError {
    return new InputError(placed(place, this.text));
  }
}

/** In English only. Whatever a user reads takes `reasonOf` instead. */
export const messageOf = (error: unknown): string => reasonOf(error).en;
