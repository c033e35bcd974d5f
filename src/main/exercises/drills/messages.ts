import type { DrillKind } from '../../../shared/drill.ts';
import type { SiteAreas } from '../../../shared/site.ts';
import { MINUTE } from '../../../shared/time.ts';
import { REPORT_CLASS } from '../../core/qzss/dcr/category.ts';
import { UNKNOWN_DEPTH, UNKNOWN_MAGNITUDE } from '../../core/qzss/dcr/common-fields.ts';
import { arrivalOf, dayClockOf, reportTimeOf } from '../../core/qzss/dcr/dates.ts';
import { TSUNAMI_WARNING } from '../../core/qzss/dcr/tsunami.ts';
import { ALERT_TYPE } from '../../core/qzss/dcx/camf.ts';
import { onsetOf } from '../../core/qzss/dcx/onset.ts';
import { encode } from '../../core/qzss/encode.ts';
import type { Message } from '../../core/qzss/message.ts';

const OTHER_EPICENTRE = 1000;
const INTENSITY_7 = 10;
const [FLOOD, MISSILE] = [68, 8];
const [KEEP_FROM_WATER, MISSILE_LAUNCHED] = [773, 128];
const FIVE_METRES = 4;

const dcr = (now: number) => ({ reportClass: REPORT_CLASS.drill, reportTime: reportTimeOf(now) });
const dcx = (now: number) => ({ alertType: ALERT_TYPE.test, severity: 3, duration: 1, onset: onsetOf(now, now) });
const listOf = (code: number | null | undefined): number[] => (code ? [code] : []);

/**
 * Each drill has the highest severity of its kind, so that it passes any threshold. If the site has no area of the type
 * needed, the message names no area and so applies everywhere.
 */
const DRILL_MESSAGES: Record<DrillKind, (areas: SiteAreas | null, now: number) => Message> = {
  eew: (areas, now) =>
    encode('eew', {
      ...dcr(now),
      origin: dayClockOf(now),
      depth: UNKNOWN_DEPTH,
      magnitude: UNKNOWN_MAGNITUDE,
      epicentre: OTHER_EPICENTRE,
      intensityLower: INTENSITY_7,
      intensityUpper: INTENSITY_7,
      regions: listOf(areas?.eew),
    }),
  tsunami: (areas, now) =>
    encode('tsunami', {
      ...dcr(now),
      warning: TSUNAMI_WARNING.major,
      zones: listOf(areas?.tsunami[0]).map((zone) => ({
        zone,
        height: FIVE_METRES,
        arrival: arrivalOf(now + 20 * MINUTE, now),
      })),
    }),
  'j-alert': (areas, now) =>
    encode('j-alert', {
      ...dcx(now),
      hazard: MISSILE,
      instruction: MISSILE_LAUNCHED,
      targets: { prefectures: listOf(areas?.prefecture) },
    }),
  'l-alert': (areas, now) =>
    encode('l-alert', {
      ...dcx(now),
      hazard: FLOOD,
      instruction: KEEP_FROM_WATER,
      municipality: areas?.municipality ?? 0,
    }),
};

export function drillMessage(kind: DrillKind, areas: SiteAreas | null, now: number): Message {
  try {
    return DRILL_MESSAGES[kind](areas, now);
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    // An area code corrected by the user may be too large for the message.
    return DRILL_MESSAGES[kind](null, now);
  }
}
