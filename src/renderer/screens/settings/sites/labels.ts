import type { Position } from '../../../../shared/geography.ts';
import type { Localized } from '../../../../shared/language.ts';
import type { SiteSettings, SiteView } from '../../../../shared/site.ts';

/** A site's name as a title: a generated name is capitalised, and the user's own is unchanged. */
export const titleOf = ({ name }: SiteView, settings: SiteSettings | undefined): Localized =>
  settings?.name ? name : { ja: name.ja, en: name.en.charAt(0).toUpperCase() + name.en.slice(1) };

export const coordinatesOf = ({ lat, lon }: Position): string => `${lat.toFixed(4)}, ${lon.toFixed(4)}`;
