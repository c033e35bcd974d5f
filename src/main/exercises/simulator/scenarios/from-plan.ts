import { DCR, messageType } from '../../../core/qzss/message.ts';
import { type Plan, slotsOf } from '../../test-day/plans/index.ts';
import type { Scenario } from '../scenario.ts';

/** Builds a scenario from a test plan, so that the simulation can be checked against the same plan. */
export function planScenario(plan: Plan): Scenario {
  return {
    name: plan.name,
    caveat: {
      ja: '計画に定めのない項目には仮の値を入れています。',
      en: 'Fields that the plan leaves open hold made-up values.',
    },
    originalStart: plan.starts[0] ?? null,
    satellites: [184, 185, 186],
    airings: (start) =>
      slotsOf(plan, start).map(({ at, message }, index) => ({
        message,
        from: at,
        until: at + (plan.slots[index]?.lengthMs ?? 0),
        ...(messageType(message) === DCR && { sends: 1 }),
      })),
  };
}
