import type { ComposableKind, Draft, FormBasis, FormProblem } from '../../../../shared/composer-api.ts';
import { compose, exampleOf, load } from './compose.ts';
import { formOf } from './form.ts';
import { FieldError } from './values.ts';

/** Returns a validation error as a normal reply, so that it keeps both languages and the field's key. */
function orProblem<Reply>(work: () => Reply): Reply | FormProblem {
  try {
    return work();
  } catch (failure) {
    if (failure instanceof FieldError) return failure.found;
    throw failure;
  }
}

export const composerHandlers = (now: () => number) => ({
  composerExample: ({ kind }: { kind: ComposableKind }) => exampleOf(kind, now()),
  composerForm: ({ kind, basis }: { kind: ComposableKind; basis: FormBasis }) => ({
    kind,
    fields: formOf(kind, basis),
  }),
  compose: (draft: Draft) => orProblem(() => compose(draft, now())),
  composerLoad: ({ text }: { text: string }) => orProblem(() => load(text, now())),
});
