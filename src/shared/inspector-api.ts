import { z } from 'zod';
import type { Localized } from './language.ts';

export const MAX_PASTE_LENGTH = 2000;

/** The inspector. */
export const INSPECTOR_REQUESTS = {
  /** Explains one message, field by field. */
  inspect: z.strictObject({
    /** A sentence or hex digits, as pasted. */
    text: z.string().max(MAX_PASTE_LENGTH),
    /** The time of reception, which completes the dates. Null is now. */
    at: z.number().min(0).max(8e12).nullable(),
  }),
} as const;

export interface InspectedField {
  offset: number;
  width: number;
  name: Localized;
  /** The field's symbol in the specification. */
  symbol: string | null;
  /** In decimal, or in hex after `0x`. */
  raw: string;
  /** Null if the raw value needs no explanation. */
  meaning: Localized | null;
  /** Spare bits, or part of an empty slot. */
  unused: boolean;
}

export interface Inspection {
  hex: string;
  /** 250 ones and zeros. */
  bits: string;
  /** In order of offset. Each bit belongs to exactly one field. */
  fields: InspectedField[];
  crcPasses: boolean;
  /** Null if the CRC fails or the message is not a disaster report. */
  wording: Localized | null;
  /** What is wrong with the message, or with the text around it. */
  problems: Localized[];
}

export interface InspectorReplies {
  /** Null when the text holds no message. */
  inspect: Inspection | null;
}
