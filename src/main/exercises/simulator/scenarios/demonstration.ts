import { MINUTE, SECOND } from '../../../../shared/time.ts';
import { REPORT_CLASS } from '../../../core/qzss/dcr/category.ts';
import { ARRIVED } from '../../../core/qzss/dcr/common-fields.ts';
import { arrivalOf, dayClockOf, reportTimeOf } from '../../../core/qzss/dcr/dates.ts';
import { TSUNAMI_WARNING } from '../../../core/qzss/dcr/tsunami.ts';
import { ALERT_TYPE } from '../../../core/qzss/dcx/camf.ts';
import { additionalEllipseCodes, mainEllipseCodes } from '../../../core/qzss/dcx/ellipses.ts';
import { onsetOf } from '../../../core/qzss/dcx/onset.ts';
import { encode } from '../../../core/qzss/encode.ts';
import type { Message } from '../../../core/qzss/message.ts';
import type { Scenario } from '../scenario.ts';

/** In Kochi, inside every area that is warned. */
export const DEMONSTRATION_SITE = { lat: 33.545, lon: 133.55 };
const LENGTH = 3 * MINUTE;

/** A made-up earthquake off Shikoku and what follows it, each report with the second at which it goes on air. */
function reportsFrom(start: number): [second: number, message: Message][] {
  const header = (second: number) => ({
    reportClass: REPORT_CLASS.drill,
    reportTime: reportTimeOf(start + second * SECOND),
  });
  const quake = { origin: dayClockOf(start), depth: 30, magnitude: 78, epicentre: 902 };
  const zone = (code: number, height: number, minutes: number) => ({
    zone: code,
    height,
    arrival: minutes === 0 ? ARRIVED : arrivalOf(start + minutes * MINUTE, start + 16 * SECOND),
  });
  const observed = (intensity: number, ...prefectures: number[]) =>
    prefectures.map((prefecture) => ({ intensity, prefecture }));
  const kochi = { lat: 33.53, lon: 133.56, semiMajorKm: 8, semiMinorKm: 4.4, azimuthDeg: 15 };
  const highGround = { lat: 33.605, lon: 133.53, semiMajorKm: 2.4, semiMinorKm: 1.3, azimuthDeg: 0 };
  const regions = [33, 34, 35, 38, 39, 41, 42, 43, 44, 49, 50, 65, 66, 67, 68];
  return [
    [0, encode('eew', { ...header(0), ...quake, notices: [201], intensityLower: 9, intensityUpper: 11, regions })],
    [
      16,
      encode('tsunami', {
        ...header(16),
        notices: [121],
        warning: TSUNAMI_WARNING.newlyMajor,
        zones: [zone(530, 4, 15), zone(580, 4, 15), zone(610, 5, 0)],
      }),
    ],
    [
      20,
      encode('tsunami', {
        ...header(16),
        notices: [122],
        warning: TSUNAMI_WARNING.warning,
        zones: [zone(400, 3, 25), zone(522, 3, 45), zone(600, 3, 30), zone(751, 3, 30), zone(760, 3, 25)],
      }),
    ],
    [
      36,
      encode('intensity', {
        ...header(36),
        origin: quake.origin,
        observations: [
          ...observed(6, 39),
          ...observed(5, 36),
          ...observed(4, 30, 37, 38),
          ...observed(3, 28, 33, 34, 44, 45),
        ],
      }),
    ],
    [
      52,
      encode('local-government', {
        alertType: ALERT_TYPE.test,
        hazard: 44,
        severity: 3,
        onset: onsetOf(start + 52 * SECOND, start + 52 * SECOND),
        duration: 1,
        instruction: 773,
        municipality: 39201,
        ellipse: mainEllipseCodes(kochi),
        headTo: 1,
        additionalEllipse: additionalEllipseCodes(highGround),
      }),
    ],
  ];
}

/** Every report is flagged as a drill. */
export const demonstration: Scenario = {
  name: { ja: '架空の地震と津波', en: 'A made-up earthquake and tsunami' },
  originalStart: null,
  airings: (start) =>
    reportsFrom(start).map(([second, message]) => ({ message, from: start + second * SECOND, until: start + LENGTH })),
};
