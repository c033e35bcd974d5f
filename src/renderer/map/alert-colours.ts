import type { Tone } from '../../shared/report.ts';

export interface ToneColours {
  fill: string;
  /** For text on the fill. */
  ink: string;
}

const WHITE = '#ffffff';
const BLACK = '#0b0d12';

/** The same in both themes, because people know them from television. The intensities are JMA's own. */
export const TONE_COLOURS: Readonly<Record<Tone, ToneColours>> = {
  major: { fill: '#b400e6', ink: WHITE },
  warning: { fill: '#e01e10', ink: WHITE },
  caution: { fill: '#f5d000', ink: BLACK },
  notice: { fill: '#1f6fe0', ink: WHITE },
  over: { fill: '#6b7482', ink: WHITE },
  'intensity-3': { fill: '#0041ff', ink: WHITE },
  'intensity-4': { fill: '#fae696', ink: BLACK },
  'intensity-5-lower': { fill: '#ffe600', ink: BLACK },
  'intensity-5-upper': { fill: '#ff9900', ink: BLACK },
  'intensity-6-lower': { fill: '#ff2800', ink: BLACK },
  'intensity-6-upper': { fill: '#a50021', ink: WHITE },
  'intensity-7': { fill: '#b40068', ink: WHITE },
};

const COAST_WIDTHS: Partial<Record<Tone, number>> = { major: 12, warning: 7, caution: 4.5 };

/** In pixels. A more severe warning has a wider coast, so that colour is not the only cue. */
export const coastWidth = (tone: Tone): number => COAST_WIDTHS[tone] ?? 3;

/** A drill's coast has no bright casing, so the usual grey for "lifted" would look like an ordinary shore. */
export const coastColour = (tone: Tone, drill: boolean): string =>
  drill && tone === 'over' ? '#c3ccd8' : TONE_COLOURS[tone].fill;
