import type { Scenario } from '../scenario.ts';
import { demonstration } from './demonstration.ts';
import { tohoku2011 } from './tohoku-2011.ts';

export const SCENARIOS: ReadonlyMap<string, Scenario> = new Map([
  ['tohoku-2011', tohoku2011],
  ['demo', demonstration],
]);
