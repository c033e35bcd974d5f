import { z } from 'zod';
import type { Position } from './geography.ts';
import type { Localized } from './language.ts';
import type { AreaKey } from './site.ts';

/** Sites and areas. */
export const SITE_REQUESTS = {
  /** Finds municipalities by name. */
  searchMunicipalities: z.strictObject({ query: z.string().max(100) }),
  /** Lists the code and name of every area to which a site can be corrected. */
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
