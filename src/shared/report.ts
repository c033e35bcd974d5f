import type { Localized } from './language.ts';

export const DCR_KINDS = [
  'eew',
  'hypocentre',
  'intensity',
  'nankai',
  'tsunami',
  'pacific-tsunami',
  'volcano',
  'ashfall',
  'weather',
  'flood',
  'typhoon',
  'marine',
] as const;
export const DCX_KINDS = ['l-alert', 'j-alert', 'local-government', 'overseas'] as const;
export const ALERT_KINDS = [...DCR_KINDS, ...DCX_KINDS, 'unknown'] as const;

export type AlertKind = (typeof ALERT_KINDS)[number];
export type Kind = AlertKind | 'empty';

export const isDcrKind = (kind: Kind): boolean => DCR_KINDS.some((dcr) => dcr === kind);

export const SEVERITIES = ['info', 'moderate', 'severe', 'extreme'] as const;
/** In rising order. */
export type Severity = (typeof SEVERITIES)[number];
export const rankOf = (severity: Severity): number => SEVERITIES.indexOf(severity);

/** A conventional warning colour. `major` is the purple of a major tsunami warning. */
export type Tone =
  | 'major'
  | 'warning'
  | 'caution'
  | 'notice'
  | 'over'
  | `intensity-${'3' | '4' | '5-lower' | '5-upper' | '6-lower' | '6-upper' | '7'}`;

export interface Fact {
  label: Localized;
  value: Localized;
}

export const KIND_NAMES: Readonly<Record<Kind, Localized>> = {
  eew: { ja: '緊急地震速報', en: 'Earthquake Early Warning' },
  hypocentre: { ja: '震源情報', en: 'Hypocentre report' },
  intensity: { ja: '震度速報', en: 'Seismic intensity report' },
  nankai: { ja: '南海トラフ地震臨時情報', en: 'Nankai Trough earthquake information' },
  tsunami: { ja: '津波情報', en: 'Tsunami information' },
  'pacific-tsunami': { ja: '北西太平洋津波情報', en: 'Northwest Pacific tsunami advisory' },
  volcano: { ja: '火山情報', en: 'Volcano information' },
  ashfall: { ja: '降灰予報', en: 'Ash fall forecast' },
  weather: { ja: '気象情報', en: 'Weather information' },
  flood: { ja: '洪水予報', en: 'Flood forecast' },
  typhoon: { ja: '台風情報', en: 'Typhoon information' },
  marine: { ja: '海上警報', en: 'Marine warning' },
  'l-alert': { ja: 'Lアラート', en: 'L-Alert' },
  'j-alert': { ja: 'Jアラート', en: 'J-Alert' },
  'local-government': { ja: '自治体からの情報', en: 'Local government alert' },
  overseas: { ja: '海外機関からの情報', en: 'Overseas alert' },
  empty: { ja: '空メッセージ', en: 'Empty message' },
  unknown: { ja: '種別不明の通報', en: 'Report of an unknown kind' },
};
