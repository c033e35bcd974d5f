import { z } from 'zod';
import type { Localized } from './language.ts';

/** The area code systems that can have exact boundaries. */
export const BOUNDARY_SETS = [
  'municipality',
  'prefecture',
  'eew',
  'weather',
  'tsunami',
  'marine',
  'epicentre',
] as const;
export type BoundarySet = (typeof BOUNDARY_SETS)[number];

/** Reading a file of this size delays alerts by a fraction of a second. */
export const BOUNDARY_LIMIT_MB = 16;
export const TOO_LARGE: Localized = {
  ja: `${BOUNDARY_LIMIT_MB} MB を超えています。簡略化したデータを使ってください。`,
  en: `It is larger than ${BOUNDARY_LIMIT_MB} MB. Use a simplified version.`,
};

/** Exact boundaries. */
export const BOUNDARY_REQUESTS = {
  /** Downloads JMA's exact boundaries. Replies at once; progress and failure show in the state. */
  downloadBoundaries: z.null(),
  /** Stops the download of the boundaries. */
  cancelBoundaryDownload: z.null(),
  /** Imports one set of boundaries from an uploaded file. */
  importBoundaries: z.strictObject({ upload: z.uuid() }),
  /** Removes the exact boundaries, which leaves the built-in ones. */
  removeBoundaries: z.null(),
} as const;

export type BoundaryImport = { set: BoundarySet; areas: number; unrecognised: number } | { problem: Localized };

export interface BoundaryReplies {
  downloadBoundaries: null;
  cancelBoundaryDownload: null;
  importBoundaries: BoundaryImport;
  removeBoundaries: null;
}

export interface BoundariesView {
  /** Changes whenever the atlas does. */
  revision: string;
  /** How many areas of each set are exact. */
  exact: Partial<Record<BoundarySet, number>>;
  /** The sets whose stored file cannot be read. */
  damaged: BoundarySet[];
  download: {
    host: string;
    totalBytes: number;
    /** Null unless one is running. */
    receivedBytes: number | null;
    failure: Localized | null;
  };
}
