import { InvalidArgumentError } from 'commander';
import type { Localized } from '../../../shared/language.ts';
import { t } from '../../base/console-language.ts';

/** Thrown by the parser of an option or argument. Commander prints it after naming the option and the value. */
export class InvalidValue extends InvalidArgumentError {
  readonly text: Localized;

  constructor(text: Localized) {
    super(t(text));
    this.text = text;
  }
}
