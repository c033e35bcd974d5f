import { choice, group, mask, named, uint, type ValuesOf } from '../layout.ts';

/** What every message of type 44 has: IS-QZSS-DCX-004, sections 4.2.2 and 4.2.3. */
export const CAMF = {
  messageType: uint(8, 6, 'MT'),
  /** SD. Satellites count from 1, which is PRN 183. */
  designation: group(14, { isStatus: uint(0, 1, 'SDMT'), satellites: named('SDM', mask(1, 9, 'first')) }),
  alertType: uint(24, 2, 'A1'),
  country: uint(26, 9, 'A2'),
  provider: uint(35, 5, 'A3'),
  hazard: uint(40, 7, 'A4'),
  severity: uint(47, 2, 'A5'),
  onset: group(49, { nextWeek: uint(0, 1, 'A6'), minuteOfWeek: uint(1, 14, 'A7') }),
  duration: uint(64, 2, 'A8'),
  nationalLibrary: uint(66, 1, 'A9'),
  libraryVersion: uint(67, 3, 'A10'),
  instruction: uint(70, 10, 'A11'),
  ellipse: group(0, {
    lat: uint(80, 16, 'A12'),
    lon: uint(96, 17, 'A13'),
    semiMajor: uint(113, 5, 'A14'),
    semiMinor: uint(118, 5, 'A15'),
    azimuth: uint(123, 6, 'A16'),
  }),
  specifics: choice(uint(129, 2, 'A17'), {
    refinement: [
      0,
      group(131, {
        lat: uint(0, 3, 'C1'),
        lon: uint(3, 3, 'C2'),
        semiMajor: uint(6, 3, 'C3'),
        semiMinor: uint(9, 3, 'C4'),
        spare: uint(12, 3),
      }),
    ],
    hazardCentre: [1, group(131, { lat: uint(0, 7, 'C5'), lon: uint(7, 7, 'C6'), spare: uint(14, 1) })],
    secondEllipse: [
      2,
      group(131, {
        shift: uint(0, 2, 'C7'),
        scale: uint(2, 3, 'C8'),
        bearing: uint(5, 5, 'C9'),
        instruction: uint(10, 5, 'C10'),
      }),
    ],
    /** Laid out by hazard. */
    details: [3, uint(131, 15, 'A18')],
  }),
  version: uint(214, 6, 'Vn'),
};
export type Camf = ValuesOf<typeof CAMF>;

export const ALERT_TYPE = { test: 0, alert: 1, update: 2, allClear: 3 } as const;
export const JAPAN = 111;
export const PROVIDER = { lAlert: 1, fireAgency: 2, ministries: 3, localGovernment: 4 } as const;
/** The bit after the last of A18, where the extended message begins. */
export const CAMF_END = 146;
