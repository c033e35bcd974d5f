import { SECOND } from '../../../../shared/time.ts';

/** Returns a function that says whether one more item may pass, given the steady time. */
export function rateLimit(perSecond: number, burst = perSecond): (steady: number) => boolean {
  let allowance = burst;
  let countedAt = Number.NEGATIVE_INFINITY;
  return (steady) => {
    allowance = Math.min(burst, allowance + ((steady - countedAt) / SECOND) * perSecond);
    countedAt = steady;
    if (allowance < 1) return false;
    allowance--;
    return true;
  };
}
