import type { Localized } from '../../../../../shared/language.ts';
import type { CodeTable } from '../code-table.ts';
import { GEOLOGICAL_DETAILS } from './geological.ts';
import { HEALTH_DETAILS } from './health.ts';
import { INCIDENT_DETAILS } from './incident.ts';
import { STORM_DETAILS } from './storm.ts';
import { WEATHER_DETAILS } from './weather.ts';

export interface HazardDetail {
  name: Localized;
  values: CodeTable;
}

/** The fields that A18 can hold when A17 is 3, by their symbol. */
export const HAZARD_DETAILS: ReadonlyMap<string, HazardDetail> = new Map(
  Object.entries({
    ...GEOLOGICAL_DETAILS,
    ...STORM_DETAILS,
    ...WEATHER_DETAILS,
    ...HEALTH_DETAILS,
    ...INCIDENT_DETAILS,
  }),
);
