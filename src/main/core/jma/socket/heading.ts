import { CODE_OFFICES } from './assumed-formats.ts';

export type Office = keyof typeof CODE_OFFICES;

export interface Heading {
  /** `ﾅｳｷﾔｽﾄ13` or `VXSE44` */
  name: string;
  /** `ｷｼﾖｳ` or `RJTD` */
  office: string;
  /** `ddhhmm` in UTC, which only XML has. */
  time?: string;
}

/** The heading name of the plain-language version of a forecast. */
export const PROSE_NAME = 'ﾅｳｷﾔｽﾄ4';

const XML_OFFICES: Record<Office, string> = { tokyo: 'RJTD', osaka: 'JPOS' };

/** The usual name, and the transitional one where it differs. */
const CODE_NAMES = {
  forecast: ['ﾅｳｷﾔｽﾄ13', 'ﾅｳｷﾔｽﾄ3'],
  warning: ['ｷﾝｷﾕｳｼﾞｼﾝ13', 'ｷﾝｷﾕｳｼﾞｼﾝ3'],
  realtime: ['ﾅｳｷﾔｽﾄﾘｱﾙ3'],
  test1: ['ﾅｳｷﾔｽﾄﾃｽﾄ1'],
  test91: ['ﾅｳｷﾔｽﾄﾃｽﾄ91'],
} as const;
const XML_NAMES = {
  forecast: ['VXSE44', 'VXSE41'],
  warning: ['VXSE43', 'VXSE40'],
  realtime: ['VXSE47'],
  test: ['VXSE42'],
} as const;

const chosen = ([usual, other]: readonly [string, string?], transitional: boolean): string =>
  (transitional && other) || usual;

export function codeHeading(kind: keyof typeof CODE_NAMES, office: Office, transitional = false): Heading {
  return { name: chosen(CODE_NAMES[kind], transitional), office: CODE_OFFICES[office] };
}

export function xmlHeading(kind: keyof typeof XML_NAMES, office: Office, at: number, transitional = false): Heading {
  const time = new Date(at).toISOString().slice(8, 16).replace(/\D/g, '');
  return { name: chosen(XML_NAMES[kind], transitional), office: XML_OFFICES[office], time };
}

export const writeHeading = ({ name, office, time }: Heading): string => [name, office, time].filter(Boolean).join(' ');

export function readHeading(text: string): Heading {
  const [name = '', office = '', time] = text.match(/[^\s\p{Cc}]{1,40}/gu) ?? [];
  return time === undefined ? { name, office } : { name, office, time };
}
