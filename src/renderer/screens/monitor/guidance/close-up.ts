import { useState } from 'react';
import type { AlertView } from '../../../../shared/alert.ts';
import type { LonLat, MapMark } from '../../../../shared/geography.ts';
import { sameInBoth } from '../../../../shared/language.ts';
import type { Guidance } from '../../../../shared/maps-api.ts';

/** A longer name would cover the streets that lead to it. The detail has it in full. */
const LONGEST_LABEL = 12;

export const placeMarks = (guidance: Guidance | undefined): MapMark[] =>
  (guidance?.places ?? []).map(({ name, lat, lon }, index) => ({
    type: 'symbol',
    symbol: 'refuge',
    point: [lon, lat],
    label: sameInBoth(`${index + 1} ${name.length > LONGEST_LABEL ? `${name.slice(0, LONGEST_LABEL - 1)}…` : name}`),
    tone: 'notice',
  }));

export interface CloseUp {
  /** There are streets or places to look at. */
  isAvailable: boolean;
  isOn: boolean;
  /** The user has switched between the close-up and the whole alert. */
  isChosen: boolean;
  points: LonLat[];
  toggle(): void;
}

/** Whether the map shows the site's streets instead of the whole alert. */
export function useCloseUp(alert: AlertView | undefined, guidance: Guidance | undefined): CloseUp {
  const [choice, setChoice] = useState({ alertId: '', isOn: false });
  const isChosen = choice.alertId === alert?.id;
  const isAvailable =
    guidance !== undefined && (guidance.hasStreets || guidance.layers.length + guidance.places.length > 0);
  // After an earthquake, the first thing to know is where it shook.
  const isUsual = guidance?.hazard !== 'earthquake' && (guidance?.hazard !== null || alert?.kind !== 'j-alert');
  const isOn = isAvailable && (isChosen ? choice.isOn : isUsual);
  const positions = guidance ? [guidance.position, ...guidance.places] : [];
  const rings = (alert?.marks ?? []).flatMap((mark) =>
    mark.type === 'ellipse' && (mark.role === 'head-to' || mark.role === 'leave') ? mark.ring : [],
  );
  return {
    isAvailable,
    isOn,
    isChosen,
    points: [...positions.map(({ lat, lon }): LonLat => [lon, lat]), ...rings],
    toggle: () => setChoice({ alertId: alert?.id ?? '', isOn: !isOn }),
  };
}
