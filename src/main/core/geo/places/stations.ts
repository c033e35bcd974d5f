import type { Position } from '../../../../shared/geography.ts';
import table from './data/stations.json' with { type: 'json' };
import { lonLat } from './points.ts';

type Stations = ReadonlyMap<string, Position>;

/** JMA's real-time intensity stations, to about a kilometre. */
export const BUILT_IN_STATIONS: Stations = new Map(
  table.map(({ code, point }) => [code, { lat: lonLat(point)[1], lon: lonLat(point)[0] }]),
);

export const withBuiltInStations = (imported?: Stations): Stations =>
  imported?.size ? new Map([...BUILT_IN_STATIONS, ...imported]) : BUILT_IN_STATIONS;
