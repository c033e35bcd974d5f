import { MINUTE } from '../../../shared/time.ts';
import { DCR_HEADER } from '../../core/qzss/dcr/category.ts';
import type { Arrival } from '../../core/qzss/dcr/common-fields.ts';
import {
  arrivalOf,
  completeArrival,
  completeDayClock,
  completePastDayClock,
  type DayClock,
  dayClockOf,
  reportTimeOf,
} from '../../core/qzss/dcr/dates.ts';
import { CAMF } from '../../core/qzss/dcx/camf.ts';
import { onsetOf } from '../../core/qzss/dcx/onset.ts';
import type { Report } from '../../core/qzss/decode.ts';
import { encode } from '../../core/qzss/encode.ts';
import { KINDS } from '../../core/qzss/kinds.ts';
import { DCX, type Message, messageType } from '../../core/qzss/message.ts';

/**
 * Returns an unframed copy with all times shifted. Special values such as "arrived" are unchanged. Reports have minute
 * resolution, so the shift is rounded down to keep them out of the future.
 */
export function shifted(report: Report, by: number, sentAt: number): Message {
  const { time } = report;
  if (time === null || by === 0) return report.message;
  const delay = Math.floor(by / MINUTE) * MINUTE;
  const message = Uint8Array.from(report.message);
  if (messageType(message) === DCX) {
    CAMF.onset.write(message, 0, onsetOf(time + delay, sentAt), 'A7');
    return message;
  }
  const dayClock = (clock: DayClock, complete = completeDayClock): DayClock => {
    const instant = complete(clock, time);
    return instant === null ? clock : dayClockOf(instant + delay);
  };
  const arriving = <Slot extends { arrival: Arrival }>(slots: Slot[], otherDays: number[]): Slot[] =>
    slots.map((slot) => {
      const instant = completeArrival(slot.arrival, time, otherDays);
      return instant === null ? slot : { ...slot, arrival: arrivalOf(instant + delay, time + delay) };
    });
  const reportTime = reportTimeOf(time + delay);
  const { kind, fields } = report;
  // Re-encode lists: overwriting in place would duplicate a slot that follows an empty one.
  if (kind === 'tsunami') return encode(kind, { ...fields, reportTime, zones: arriving(fields.zones, [1]) });
  if (kind === 'pacific-tsunami')
    return encode(kind, { ...fields, reportTime, coasts: arriving(fields.coasts, [-1, 1]) });
  if (kind === 'eew' || kind === 'hypocentre' || kind === 'intensity') {
    KINDS[kind].layout.write(message, 0, { origin: dayClock(fields.origin) }, kind);
  } else if (kind === 'volcano' || kind === 'ashfall') {
    KINDS[kind].layout.write(message, 0, { activity: dayClock(fields.activity, completePastDayClock) }, kind);
  } else if (kind === 'typhoon') {
    KINDS[kind].layout.write(message, 0, { validAt: dayClock(fields.validAt) }, kind);
  }
  DCR_HEADER.reportTime.write(message, 0, reportTime, 'At');
  return message;
}
