import { z } from 'zod';
import { RECEPTION_STATES } from '../../../shared/receiver.ts';
import { fromHex } from '../../core/qzss/message.ts';
import type { MessageFrame } from './frame.ts';
import { l1sPrn } from './satellite-ids.ts';

// What a station publishes for a desk, as docs/reference/outputs.md describes it. Fields may be added.

/** The last level of a station's topic. */
export const RAW_TOPIC = 'raw';
export const MAX_PACKET_BYTES = 1024;

const header = z.object({
  /** Within a format, keys are only ever added. */
  format: z.literal(1),
  /** By the station's clock, which may be wrong. @format date-time */
  at: z.iso.datetime(),
  /** A random id for one unbroken run of `elapsed`. It changes on a restart, a sleep or a date set forward. */
  session: z.string().min(1).max(64),
  /** Milliseconds on the station's steady clock. */
  elapsed: z.int().min(0),
});
const packetSchema = z.discriminatedUnion('event', [
  header.extend({
    event: z.literal('message'),
    /** A message of type 43 or 44: 63 hex digits. */
    hex: z.string(),
    /** The satellite, or null if it is not known. */
    prn: z.int().nullable(),
  }),
  header.extend({
    event: z.literal('status'),
    // A state that only a later version knows must not make the station look offline.
    /** The state of the station's best receiver, sent once a second. */
    reception: z.enum(RECEPTION_STATES).catch('no-l1s'),
  }),
]);
/** What a station publishes on the topic `raw`. */
export type StationPayload = z.infer<typeof packetSchema>;

export interface StationPacket {
  at: number;
  session: string;
  elapsed: number;
  /** An L1S message, or the state of the station's own receivers. */
  content: MessageFrame | (typeof RECEPTION_STATES)[number];
}

function jsonOf(bytes: Buffer): unknown {
  try {
    return JSON.parse(bytes.toString());
  } catch {
    return null;
  }
}

/** Null for anything too large, of another form, or with a bad CRC. */
export function readStationPacket(bytes: Buffer): StationPacket | null {
  const { data } = packetSchema.safeParse(bytes.length <= MAX_PACKET_BYTES ? jsonOf(bytes) : null);
  if (!data) return null;
  const timing = { at: Date.parse(data.at), session: data.session, elapsed: data.elapsed };
  if (data.event === 'status') return { ...timing, content: data.reception };
  const message = fromHex(data.hex);
  return message && { ...timing, content: { type: 'message', message, prn: l1sPrn(data.prn ?? 0), stampedAt: null } };
}
