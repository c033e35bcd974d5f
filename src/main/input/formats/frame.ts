import type { Message } from '../../core/qzss/message.ts';
import type { Stamp } from './parse-time.ts';

export type GarbageCause =
  /** In no known format. */
  | 'unknown'
  /** A sentence or binary frame that is cut short or fails its checksum. */
  | 'damaged'
  /** An L1S message that fails its CRC. */
  | 'crc'
  /** The line's timestamp is not a valid date. Its message is still read. */
  | 'bad-time'
  /** The line's timestamp is ambiguous, such as 01/02/2024. Its message follows, with every reading. */
  | 'ambiguous-time';

export interface MessageFrame {
  type: 'message';
  /** Any message type. The CRC has been checked. */
  message: Message;
  /** Null for bare hex or an unknown satellite id. */
  prn: number | null;
  /** The timestamp of the log line or SBF block. */
  stampedAt: number | null;
  /** The timestamp as written, if it leaves its date or zone open. */
  stamp?: Stamp;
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
  /** Null once the stream has had binary frames, where line numbers are meaningless. */
  line: number | null;
}

export type Frame =
  | MessageFrame
  /** GNSS time that the receiver marks as valid. */
  | { type: 'time'; at: number }
  /** A real fix, never an estimate. */
  | { type: 'position'; lat: number; lon: number }
  /** Any other valid receiver output, and every NAV-PVT. */
  | UbxFrame
  | { type: 'nmea'; address: string; fields: string[] }
  | { type: 'sbf'; number: number }
  | GarbageFrame;

export const isGood = (frame: Frame): boolean => frame.type !== 'garbage';
