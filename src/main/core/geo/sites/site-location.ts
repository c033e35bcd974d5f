import type { Position } from '../../../../shared/geography.ts';
import type { Boundaries } from '../places/boundaries.ts';
import { type Candidate, type CandidateKey, findCandidateAreas } from './candidate-areas.ts';

/** A fix nearer than this to the last one taken is jitter. Areas are entered this much early to make up for it. */
export const STEP_KM = 0.05;
/** How far outside an area a receiver must be to have left it. */
const CLEAR_KM = 0.3;
const LONGEST_TRAIL = 200;

/** The areas of one numbering that count for a site, the likeliest first. */
export type AreaMatches = ReadonlyMap<number, 'inside' | 'near'>;

/** Where a site is. Never changed: a move makes a new one. */
export interface SiteLocation {
  position: Position;
  areas: Record<CandidateKey, AreaMatches>;
  /** A receiver's positions, from the present one back. Null for a fixed site. */
  trail: readonly Position[] | null;
}

function hold(candidates: readonly Candidate[], earlyKm: number, before: AreaMatches | undefined): AreaMatches {
  const held = new Map<number, 'inside' | 'near'>();
  for (const { code, insideKm, nearKm } of candidates) {
    const was = before?.get(code);
    if (insideKm <= (was === 'inside' ? CLEAR_KM : earlyKm)) held.set(code, 'inside');
    else if (nearKm <= (was ? CLEAR_KM : earlyKm)) held.set(code, 'near');
  }
  return held;
}

function areasAt(position: Position, boundaries: Boundaries, earlyKm: number, before?: SiteLocation) {
  const found = Object.entries(findCandidateAreas(position, boundaries)) as [CandidateKey, Candidate[]][];
  const held = found.map(([key, candidates]) => [key, hold(candidates, earlyKm, before?.areas[key])]);
  return Object.fromEntries(held) as SiteLocation['areas'];
}

export const fixedAt = (position: Position, boundaries: Boundaries): SiteLocation => ({
  position,
  areas: areasAt(position, boundaries, 0),
  trail: null,
});

export const movedTo = (position: Position, boundaries: Boundaries, before?: SiteLocation): SiteLocation => ({
  position,
  areas: areasAt(position, boundaries, STEP_KM, before),
  trail: [position, ...(before?.trail ?? [])].slice(0, LONGEST_TRAIL),
});

/**
 * Whether a site is in a shape that only an alert makes known, such as an ellipse. For a receiver the trail tells
 * whether it has been inside since it was last well clear.
 */
export function isWithin({ position, trail }: SiteLocation, holds: (at: Position, marginKm: number) => boolean) {
  if (!trail) return holds(position, 0);
  for (const earlier of trail) {
    if (!holds(earlier, CLEAR_KM)) return false;
    if (holds(earlier, STEP_KM)) return true;
  }
  // It has kept to the edge for longer than is remembered, and may have come from inside.
  return trail.length === LONGEST_TRAIL;
}
