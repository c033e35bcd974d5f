export type Theme = 'dark' | 'light';

export interface Palette {
  sea: string;
  abroad: string;
  abroadEdge: string;
  land: string;
  border: string;
  coast: string;
  name: string;
  faintName: string;
  /** Behind text. */
  halo: string;
  /** Around coasts and rings, so that they stand out even on an area of their own colour. */
  casing: string;
  /** The strongest contrast to the base map: for the site and for drill labels. */
  ink: string;
  /** The street map is published only in pale colours, so a dark theme inverts it. */
  invertsStreets: boolean;
}

/** Nearly grey, so that only alerts add colour to the map. */
export const PALETTES: Readonly<Record<Theme, Palette>> = {
  dark: {
    sea: '#0c1420',
    abroad: '#1c2634',
    abroadEdge: '#435468',
    land: '#2b3746',
    border: '#4a5a6d',
    coast: '#66798f',
    name: '#d5dde7',
    faintName: '#9eabbc',
    halo: '#131b27',
    casing: '#ffffff',
    ink: '#ffffff',
    invertsStreets: true,
  },
  light: {
    sea: '#cfdde9',
    abroad: '#e7eaea',
    abroadEdge: '#a9b7c3',
    land: '#fbfaf6',
    border: '#bcc2c7',
    coast: '#8a9cad',
    name: '#2f3a47',
    faintName: '#505d6b',
    halo: '#ffffff',
    casing: '#27303c',
    ink: '#111a26',
    invertsStreets: false,
  },
};

/** The gaps in a drill's lines. Dark in both themes, or yellow would not show on a light map. */
export const HOLLOW = '#1b232e';

/** Two `#rrggbb` colours mixed, with `share` of the second. */
export function mixed(first: string, second: string, share: number): string {
  const channel = (colour: string, at: number) => Number.parseInt(colour.slice(at, at + 2), 16);
  return `rgb(${[1, 3, 5].map((at) => Math.round(channel(first, at) * (1 - share) + channel(second, at) * share))})`;
}
