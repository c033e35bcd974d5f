import { useEffect, useState } from 'react';
import type { AlertView } from '../../../../shared/alert.ts';
import type { Guidance } from '../../../../shared/maps-api.ts';
import { request, useMonitor } from '../../../store.ts';

const NONE: Guidance[] = [];

/** Where to go during an alert. Never returns that of another alert, or of one that is over. */
export function useGuidance(alert: AlertView | undefined): Guidance[] {
  // Another alert's area to leave, a moved site or a new list of places can each change the answer.
  const basis = useMonitor(({ alerts, sites, playback, maps }) =>
    alert?.evacuation
      ? JSON.stringify([
          alerts.flatMap(({ evacuation, status, hexes }) => (evacuation ? [status, hexes] : [])),
          (playback?.sites ?? []).concat(sites).map(({ position }) => position),
          maps.revision,
        ])
      : null,
  );
  const alertId = basis === null ? undefined : alert?.id;
  const [answer, setAnswer] = useState({ alertId: '', guidance: NONE });
  useEffect(() => {
    if (alertId === undefined) return;
    let isCurrent = true;
    const show = (guidance: Guidance[]) => isCurrent && setAnswer({ alertId, guidance });
    // Without an answer the alert stands alone, as it does with no maps saved.
    request('getGuidance', { alertId }).then(show, () => show(NONE));
    return () => {
      isCurrent = false;
    };
  }, [alertId, basis]);
  return answer.alertId === alertId ? answer.guidance : NONE;
}
