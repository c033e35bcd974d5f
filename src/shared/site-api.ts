import { z } from 'zod';
import type { Position } from './geography.ts';
import type { Localized } from './language.ts';
import type { AreaKey } from './site.ts';

export const SITE_REQUESTS = {
  searchMunicipalities: z.strictObject({ query: z.string().max(100) }),
  getAreaChoices: z.null(),
} as const;

export interface AreaChoice {
  code: number;
  name: Localized;
}

export type AreaChoices = Record<AreaKey, AreaChoice[]>;

export interface FoundMunicipality extends AreaChoice {
  position: Position;
}

export interface SiteReplies {
  /** The best matches first. */
  searchMunicipalities: FoundMunicipality[];
  getAreaChoices: AreaChoices;
}
