import type { MarkSymbol } from '../../shared/geography.ts';
import type { Tone } from '../../shared/report.ts';

/** Pictures ending in `-key` are legend swatches for shapes. */
export type Picture =
  | Exclude<MarkSymbol, 'label'>
  | 'dot'
  | 'hatch'
  | 'plate'
  | 'leave'
  | 'head-to'
  | 'site'
  | `${'area' | 'coast' | 'ring' | 'leave' | 'head-to' | 'track' | 'p' | 's'}-key`;

export const imageName = (picture: Picture, { tone, drill }: { tone: Tone; drill: boolean }): string =>
  `${picture} ${tone} ${drill ? 'drill' : 'real'}`;

export const SITE_IMAGE = imageName('site', { tone: 'notice', drill: false });
