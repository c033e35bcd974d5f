import { MINUTE } from '../../../../shared/time.ts';
import { DCR, messageType } from '../../../core/qzss/message.ts';
import dcr2026 from './dcr-2026-07.json' with { type: 'json' };
import dcrDrill from './dcr-drill.json' with { type: 'json' };
import dcx2025 from './dcx-2025-05.json' with { type: 'json' };
import dcx2026 from './dcx-2026-02.json' with { type: 'json' };
import { expand, resolveScenarios } from './expand.ts';
import { planSourceOf, type ScenarioSource } from './format.ts';
import { withTimes } from './messages.ts';
import type { Plan, Slot } from './plan.ts';
import { readPlanFile } from './plan-file.ts';

export type { Plan, Slot } from './plan.ts';
export { LARGEST_PLAN_BYTES } from './plan-file.ts';

const FILES = { 'dcx-2025-05': dcx2025, 'dcx-2026-02': dcx2026, 'dcr-drill': dcrDrill, 'dcr-2026-07': dcr2026 };
const shippedScenarios = new Map<string, ScenarioSource>();

/** Every command loads this module, so the loops are unrolled only when a plan is used. */
function shipped(planName: string, json: unknown): Plan {
  const source = planSourceOf(json);
  for (const [id, scenario] of resolveScenarios(source.scenarios, shippedScenarios)) {
    shippedScenarios.set(`${planName}/${id}`, scenario);
  }
  let plan: Plan | undefined;
  const whole = (): Plan => (plan ??= expand(source, shippedScenarios));
  return {
    name: source.name,
    starts: source.starts,
    days: source.days,
    durationMs: source.minutes * MINUTE,
    get scenarios() {
      return whole().scenarios;
    },
    get patterns() {
      return whole().patterns;
    },
    get slots() {
      return whole().slots;
    },
  };
}

export const PLANS: ReadonlyMap<string, Plan> = new Map(
  Object.entries(FILES).map(([name, json]) => [name, shipped(name, json)]),
);

/** The newest plan of each message type. The first is the default. */
export const NEWEST_PLANS = ['dcx-2026-02', 'dcr-2026-07'] as const satisfies (keyof typeof FILES)[];

/** Parses a user's plan. Throws an InputError with the location and cause if it is invalid. */
export const parsePlan = (bytes: Uint8Array): Plan =>
  readPlanFile(bytes, (json) => expand(planSourceOf(json), shippedScenarios));

/** The messages to send, in time order. The pages of a Nankai Trough text are separate slots of one pattern. */
export const slotsOf = (plan: Plan, start: number): Slot[] =>
  plan.slots.map(({ pattern, message, offsetsMs: [offsetMs], roundMs }) => ({
    at: start + offsetMs,
    patternId: pattern.id,
    // The parts of one bulletin of type 43 share its report time.
    message: withTimes(message, start + (messageType(message) === DCR ? roundMs : offsetMs)),
  }));
