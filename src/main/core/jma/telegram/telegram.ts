import type { Intensity } from '../../../../shared/intensity.ts';

/** One model for JMA's code and XML telegrams. Every instant is in ms since 1970, UTC. */
export type Telegram = Forecast | Warning | Realtime | Cancel | TestTelegram;

/** A flag or status that is not known reads as 'test', never as 'normal'. */
export type TelegramStatus = 'normal' | 'drill' | 'test';

export type Office = 'tokyo' | 'osaka' | 'sapporo' | 'sendai' | 'fukuoka' | 'okinawa' | 'unknown';

export interface Issue {
  status: TelegramStatus;
  office: Office;
  issuedAt: number;
}

export interface EventIssue extends Issue {
  /** 14 digits, without `ND`. It looks like a time, but is not the origin time. */
  eventId: string;
  /** Forecasts and warnings are numbered separately. 0 when the telegram leaves it unset. */
  serial: number;
}

/** Each value is null when unknown. */
export interface Hypocentre {
  /** JMA's three-digit code; see `epicentreName`. */
  epicentre: number | null;
  lat: number | null;
  lon: number | null;
  depthKm: number | null;
  magnitude: number | null;
}

/**
 * How the hypocentre was determined. With 'level' (one station over 100 gal) and 'assumed' (PLUM only) it is a
 * placeholder at a station: never show it or compute from it.
 */
export type Basis = 'level' | 'one-station' | 'assumed' | 'several';

/** Both bounds are null when unknown. With `orMore`, `upper` equals `lower`, so `upper` is always the one to alarm on. */
export interface IntensityRange {
  lower: Intensity | null;
  upper: Intensity | null;
  orMore: boolean;
}

export interface RegionForecast extends IntensityRange {
  /** JMA's three-digit region; see `regionName` and `eewRegionOf`. */
  code: number;
  warned: boolean;
  /** When the S wave is due; 'plum' where PLUM, which gives no arrival, made the forecast; null when unknown. */
  arrival: number | 'arrived' | 'plum' | null;
  /** With 'plum': when this intensity was first forecast. Not an arrival. */
  plumAt?: number;
}

/** The digits of `RK`, null where unset. */
export interface Accuracy {
  /** 1 level method, one station or assumed; 2 two stations; 3 three or four; 4 five or more; 5-8 other networks. */
  epicentre: number | null;
  depth: number | null;
  magnitude: number | null;
  magnitudeStations: number | null;
  /** As `epicentre`; 9 once hypocentre and magnitude are settled. */
  hypocentre: number | null;
}

/** The earthquake data common to forecasts, warnings and real-time intensities. */
export interface Estimate extends EventIssue {
  final: boolean;
  /** With the level method, the time of detection. */
  originAt: number;
  hypocentre: Hypocentre;
  basis: Basis;
  /** The upper bound, or the lower one with `maxOrMore`. Null when none is forecast. */
  maxIntensity: Intensity | null;
  maxOrMore: boolean;
  includesWarning: boolean;
  accuracy: Accuracy;
  atSea: boolean | null;
  /** The digits of `RC`: whether the highest intensity rose (1) or fell (2), and why. */
  change: { intensity: number | null; cause: number | null };
  /** JMA's four-digit short epicentre code, where the telegram has one. */
  shortEpicentre?: number;
}

/** Types 35, 36 and 37; VXSE44 and VXSE45. */
export interface Forecast extends Estimate {
  type: 'forecast';
  regions: RegionForecast[];
}

/** JMA's codes: districts and prefectures of four digits, regions of three. */
export interface WarnedAreas {
  districts: number[];
  prefectures: number[];
  regions: number[];
}

/** Type 47; VXSE43. */
export interface Warning extends Estimate {
  type: 'warning';
  regions: RegionForecast[];
  /** Everything under warning: `warned.regions` are the warned region codes. */
  warned: WarnedAreas;
  /** What this warning adds to an earlier one; empty in the first. */
  added: WarnedAreas;
  /** Why areas were added: 0 none, 1 magnitude, 2 hypocentre, 9 PLUM. XML does not say. */
  addedCause: number | null;
  /** The serial of the forecast inside a code warning. XML does not say. */
  forecastSerial: number | null;
}

export interface StationValue {
  /** Normally seven digits. */
  code: string;
  /** Real-time intensity on engineering bedrock, not at the surface. Null when unknown. */
  value: number | null;
}

/** Type 61; VXSE47. */
export interface Realtime extends Estimate {
  type: 'realtime';
  stations: StationValue[];
}

/** Types 39 and 48; InfoType 取消. It may repeat an earlier serial, and may follow the final report. */
export interface Cancel extends EventIssue {
  type: 'cancel';
  cancels: 'forecast' | 'warning' | 'realtime';
  /** Null for XML, which omits it. */
  originAt: number | null;
  /** Only type 48 repeats these. */
  hypocentre?: Hypocentre;
  shortEpicentre?: number;
}

/** Type 38; VXSE42. */
export interface TestTelegram extends Issue {
  type: 'test';
}

export type XmlProduct = 'VXSE42' | 'VXSE43' | 'VXSE44' | 'VXSE45' | 'VXSE47';
