import { InputError } from '../../../base/errors.ts';
import { PLANS } from '../../test-day/plans/index.ts';
import type { Scenario } from '../scenario.ts';
import { demonstration } from './demonstration.ts';
import { planScenario } from './from-plan.ts';
import { jAlertSequence } from './j-alert.ts';
import { tohoku2011 } from './tohoku-2011.ts';

export const SCENARIOS: ReadonlyMap<string, Scenario> = new Map([
  ...[...PLANS].map(([name, plan]) => [name, planScenario(plan)] as const),
  ['tohoku-2011', tohoku2011],
  ['j-alert', jAlertSequence],
  ['demo', demonstration],
]);

export const SCENARIO_NAMES = [...SCENARIOS.keys()].join(', ');

export function scenarioNamed(name: string): Scenario {
  const scenario = SCENARIOS.get(name);
  if (!scenario)
    throw new InputError({
      ja: `「${name}」というシナリオはありません。使えるのは ${SCENARIO_NAMES} です。`,
      en: `There is no scenario "${name}". The scenarios are ${SCENARIO_NAMES}.`,
    });
  return scenario;
}
