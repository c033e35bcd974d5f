import type { Position } from '../../../../shared/geography.ts';
import type { Boundaries } from '../places/boundaries.ts';
import { type Candidate, type CandidateKey, findCandidateAreas } from './candidate-areas.ts';

/** A fix closer than this to the last accepted one is jitter. Areas are entered this much early to compensate. */
export const STEP_KM = 0.05;
/** How far outside an area a receiver must be to have left it. */
const EXIT_MARGIN_KM = 0.3;
const LONGEST_TRAIL = 200;

/** The areas of one scheme that count for a site, the likeliest first. */
export type AreaMatches = ReadonlyMap<number, 'inside' | 'near'>;

/** Where a site is. Immutable: a move creates a new one. */
export interface SiteLocation {
  position: Position;
  areas: Record<CandidateKey, AreaMatches>;
  /** A receiver's positions, newest first. Null for a fixed site. */
  trail: readonly Position[] | null;
}

function matchWithHysteresis(
  candidates: readonly Candidate[],
  earlyKm: number,
  before: AreaMatches | undefined,
): AreaMatches {
  const matches = new Map<number, 'inside' | 'near'>();
  for (const { code, insideKm, nearKm, slackKm = 0 } of candidates) {
    const was = before?.get(code);
    if (insideKm <= (was === 'inside' ? EXIT_MARGIN_KM : earlyKm)) matches.set(code, 'inside');
    else if (nearKm <= (was ? EXIT_MARGIN_KM + slackKm : earlyKm)) matches.set(code, 'near');
  }
  return matches;
}

function areasAt(position: Position, boundaries: Boundaries, earlyKm: number, before?: SiteLocation) {
  const found = Object.entries(findCandidateAreas(position, boundaries)) as [CandidateKey, Candidate[]][];
  const matches = found.map(([key, candidates]) => [key, matchWithHysteresis(candidates, earlyKm, before?.areas[key])]);
  return Object.fromEntries(matches) as SiteLocation['areas'];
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
 * Whether a site is inside a shape that comes with an alert, such as an ellipse. For a receiver, the trail gives the
 * hysteresis: it counts as inside if it has been inside since it was last well outside.
 */
export function isWithin({ position, trail }: SiteLocation, contains: (at: Position, marginKm: number) => boolean) {
  if (!trail) return contains(position, 0);
  for (const earlier of trail) {
    if (!contains(earlier, EXIT_MARGIN_KM)) return false;
    if (contains(earlier, STEP_KM)) return true;
  }
  // The whole trail is near the edge. If the trail is full, the receiver may have come from inside.
  return trail.length === LONGEST_TRAIL;
}
