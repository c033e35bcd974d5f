import type { Message } from '../../core/qzss/message.ts';

export type GarbageCause =
  /** In no known format. */
  | 'unknown'
  /** A sentence or binary frame that is cut short or fails its checksum. */
  | 'damaged'
  /** An L1S message that fails its CRC. */
  | 'crc'
  /** A line's time that is no real date. The line's message is still read. */
  | 'bad-time'
  /** A line's time such as 01/02/2024. The line's message is still read. */
  | 'ambiguous-time';

export interface MessageFrame {
  type: 'message';
  /** Of any message type; its CRC is good. */
  message: Message;
  /** Null for bare hex, or an id that is no satellite. */
  prn: number | null;
  /** A log line's or an SBF block's own time. */
  stampedAt: number | null;
}

export interface UbxFrame {
  type: 'ubx';
  /** Class in the high byte, id in the low. */
  id: number;
  payload: Uint8Array;
}

export interface GarbageFrame {
  type: 'garbage';
  cause: GarbageCause;
  bytes: number;
  /** Null once the stream has shown binary frames, among which lines mean nothing. */
  line: number | null;
}

export type Frame =
  | MessageFrame
  /** GNSS time that the receiver marks as valid. */
  | { type: 'time'; at: number }
  /** A real fix, never an estimate. */
  | { type: 'position'; lat: number; lon: number }
  /** Good traffic that gives none of the above, and every NAV-PVT. */
  | UbxFrame
  | { type: 'nmea'; address: string; fields: string[] }
  | { type: 'sbf'; number: number }
  | GarbageFrame;

export const isGood = (frame: Frame): boolean => frame.type !== 'garbage';
