// Made-up reports, from the project's own encoder. `at` is the report time or onset.
import { dayClockOf, reportTimeOf } from '../../src/main/core/qzss/dcr/dates.ts';
import { mainEllipseCodes } from '../../src/main/core/qzss/dcx/ellipses.ts';
import { onsetOf } from '../../src/main/core/qzss/dcx/onset.ts';
import { encode, framed } from '../../src/main/core/qzss/encode.ts';
import { toSentence } from '../../src/main/input/formats/writers.ts';

export const DRILL = { reportClass: 7 };
export const CANCEL = { informationType: 2 };

export const dcr = (kind, at, fields = {}) => encode(kind, { reportTime: reportTimeOf(at), ...fields });

/** Off Noto, for Niigata, Toyama and Ishikawa. */
export const eew = (at, fields = {}) =>
  dcr('eew', at, {
    notices: [201],
    origin: dayClockOf(at),
    depth: 10,
    magnitude: 74,
    epicentre: 390,
    intensityLower: 9,
    intensityUpper: 11,
    regions: [20, 21, 22, 62],
    ...fields,
  });

export const tsunami = (at, warning, zones, fields = {}) =>
  dcr('tsunami', at, {
    warning,
    zones: zones.map((zone) =>
      typeof zone === 'number' ? { zone, height: 3, arrival: { hour: 31, minute: 63 } } : zone,
    ),
    ...fields,
  });

/** A severe flood Alert of under six hours. */
export const dcx = (kind, at, { ellipse, ...fields } = {}) =>
  encode(kind, {
    alertType: 1,
    hazard: 68,
    severity: 2,
    duration: 1,
    onset: onsetOf(at, at),
    ...(ellipse && { ellipse: mainEllipseCodes(ellipse) }),
    ...fields,
  });

export const missile = (at, instruction, targets, fields = {}) =>
  dcx('j-alert', at, { hazard: 8, severity: 3, duration: 0, instruction, targets, ...fields });

export const EMPTY = encode('empty', {});

/** As a receiver prints it. Each `turn` has another preamble and other reserved bits, as on air. */
export const line = (message, prn = 184, turn = 0) =>
  `${toSentence(framed(message, { turn, reserved: turn % 64 }), prn)}\r\n`;
