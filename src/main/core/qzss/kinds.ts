import { DCR_KINDS, DCX_KINDS, type Kind } from '../../../shared/report.ts';
import { allZero } from './bits.ts';
import { ashfall } from './dcr/ashfall.ts';
import { DCR_HEADER } from './dcr/category.ts';
import { eew } from './dcr/eew.ts';
import { flood } from './dcr/flood.ts';
import { hypocentre } from './dcr/hypocentre.ts';
import { intensity } from './dcr/intensity.ts';
import { marine } from './dcr/marine.ts';
import { nankai } from './dcr/nankai.ts';
import { pacificTsunami } from './dcr/pacific-tsunami.ts';
import { tsunami } from './dcr/tsunami.ts';
import { typhoon } from './dcr/typhoon.ts';
import { volcano } from './dcr/volcano.ts';
import { weather } from './dcr/weather.ts';
import { CAMF, JAPAN } from './dcx/camf.ts';
import { empty } from './dcx/empty.ts';
import { jAlert } from './dcx/j-alert.ts';
import { lAlert, localGovernment } from './dcx/municipal.ts';
import { overseas } from './dcx/overseas.ts';
import type { ValueOf } from './layout.ts';
import type { KindSpec } from './meaning.ts';
import { DCR, type Message, messageType } from './message.ts';
import { unknown } from './unknown.ts';

/** The compiler checks this against the list in shared/report.ts: a kind missing from either is an error. */
const SPECS = {
  eew,
  hypocentre,
  intensity,
  nankai,
  tsunami,
  'pacific-tsunami': pacificTsunami,
  volcano,
  ashfall,
  weather,
  flood,
  typhoon,
  marine,
  'l-alert': lAlert,
  'j-alert': jAlert,
  'local-government': localGovernment,
  overseas,
  empty,
  unknown,
} satisfies Record<Kind, unknown>;

export type FieldsByKind = { [K in Kind]: ValueOf<(typeof SPECS)[K]['layout']> };
export const KINDS: { readonly [K in Kind]: KindSpec<FieldsByKind[K]> } = SPECS;

/** Throws on a code that two kinds claim, since one kind would be decoded as the other. */
export function kindsByCode(claims: readonly (readonly [number, Kind])[]): ReadonlyMap<number, Kind> {
  const kinds = new Map<number, Kind>();
  for (const [code, kind] of claims) {
    if (kinds.has(code)) throw new Error(`The kinds ${kinds.get(code)} and ${kind} have the same code, ${code}.`);
    kinds.set(code, kind);
  }
  return kinds;
}

const KIND_BY_CATEGORY = kindsByCode(DCR_KINDS.map((kind) => [SPECS[kind].code, kind]));
const KIND_BY_PROVIDER = kindsByCode(
  DCX_KINDS.flatMap((kind) => SPECS[kind].providers.map((code) => [code, kind] as const)),
);

/** Whether everything from A1 to the end of the extended message is zero, apart from the country code. */
const isEmpty = (message: Message): boolean => allZero(message, 24, 2) && allZero(message, 35, 179);

/** For a message of type 43 or 44. The latter follows IS-QZSS-DCX-004, section 5.7. */
export function kindOf(message: Message): Kind {
  if (messageType(message) === DCR) return KIND_BY_CATEGORY.get(DCR_HEADER.category.read(message, 0)) ?? 'unknown';
  if (isEmpty(message)) return 'empty';
  if (CAMF.country.read(message, 0) !== JAPAN) return 'overseas';
  return KIND_BY_PROVIDER.get(CAMF.provider.read(message, 0)) ?? 'unknown';
}
