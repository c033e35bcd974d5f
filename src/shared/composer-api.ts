import { z } from 'zod';
import type { AlertView } from './alert.ts';
import type { Ellipse } from './geography.ts';
import { MAX_PASTE_LENGTH } from './inspector-api.ts';
import type { Localized } from './language.ts';
import { DCR_KINDS, DCX_KINDS } from './report.ts';

export const COMPOSABLE_KINDS = [...DCR_KINDS, ...DCX_KINDS] as const;
export type ComposableKind = (typeof COMPOSABLE_KINDS)[number];

/** The fields that determine the choices offered for other fields. */
export const FORM_BASIS = ['country', 'hazard', 'nationalLibrary', 'libraryVersion'] as const;

const kind = z.enum(COMPOSABLE_KINDS);
const values = z.record(z.string(), z.json());
export type FormValues = z.infer<typeof values>;
export type FormValue = FormValues[string];

/** Composing messages. */
export const COMPOSER_REQUESTS = {
  /** Returns example values for a kind of message. */
  composerExample: z.strictObject({ kind }),
  /** Describes the fields of a kind's form. `basis` holds the values on which other fields' choices depend. */
  composerForm: z.strictObject({
    kind,
    basis: z.partialRecord(z.enum(FORM_BASIS), z.int().min(0)),
  }),
  /** Encodes a form's values as messages. Sends nothing. */
  compose: z.strictObject({ kind, values }),
  /** Reads a sentence or hex digits into a form's values. */
  composerLoad: z.strictObject({ text: z.string().max(MAX_PASTE_LENGTH) }),
} as const;

export type FormBasis = z.infer<typeof COMPOSER_REQUESTS.composerForm>['basis'];

export interface Choice {
  code: number;
  name: Localized;
}

export type FormField = { key: string; name: Localized } & (
  | { type: 'number'; max: number }
  | { type: 'code'; max: number; choices: Choice[] }
  /** An instant, or a key of `others`: the special values, such as "unknown", allowed instead of a time. */
  | { type: 'time'; others: Record<string, Localized> }
  /** An `Ellipse`, or null for none. */
  | { type: 'ellipse' }
  | { type: 'position' }
  | { type: 'text' }
  | { type: 'list'; most: number; item: FormField }
  | { type: 'group'; members: FormField[] }
  /** An object with a single key, which names the chosen option. */
  | { type: 'either'; options: FormField[] }
);

export interface Draft {
  kind: ComposableKind;
  values: FormValues;
}

export interface Composed {
  /** One message, or one per page of a Nankai Trough text. */
  messages: { hex: string; sentence: string }[];
  wording: Localized;
  preview: AlertView;
  /** The ellipses as encoded (rounded), by field key. */
  ellipses: Record<string, Ellipse | null>;
}

export interface FormProblem {
  /** The key of the top-level field that has the error. */
  field: string | null;
  problem: Localized;
}

export interface ComposerReplies {
  composerExample: Draft;
  composerForm: { kind: ComposableKind; fields: FormField[] };
  compose: Composed | FormProblem;
  /** `exact` is false when the form cannot hold every bit of the message. */
  composerLoad: (Draft & { exact: boolean }) | FormProblem;
}
