import { readDatagram } from '../../formats/datagram.ts';
import type { Frame } from '../../formats/frame.ts';
import { StreamParser } from '../../formats/stream-parser.ts';
import { isRemark, type LineFormat, type LineResult } from './line-reader.ts';
import { CAUSES, type LogEntry } from './log-entry.ts';

export const RAW_HEADER = '# qzss-monitor raw recording 1';

/** A digit that keeps the streams of several receivers apart, or `udp` for a whole datagram. */
export type Track = number | 'udp';

const LINE = /^(\S{24}) (\d|udp) ([A-Za-z0-9+/]+={0,2})$/;

export const rawLine = (at: number, track: Track, bytes: Buffer): string =>
  `${new Date(at).toISOString()} ${track} ${bytes.toString('base64')}\n`;

/** Parses the bytes as live reception did, and likewise dates each frame by its arrival time. */
export function rawFormat(): LineFormat {
  const parsers = new Map<string, StreamParser>();

  function framesOf(track: string, bytes: Buffer): Frame[] {
    if (track === 'udp') return [readDatagram(bytes)];
    const parser = parsers.get(track) ?? new StreamParser({ live: true });
    parsers.set(track, parser);
    return parser.push(bytes);
  }

  function read(text: string): LineResult[] {
    if (isRemark(text)) return [];
    const [, time = '', track = '', base64 = ''] = LINE.exec(text) ?? [];
    const at = Date.parse(time);
    if (Number.isNaN(at) || base64.length % 4 !== 0) return [CAUSES.damaged];
    // Garbage frames are receiver noise, not errors in the recording, so they are skipped.
    return framesOf(track, Buffer.from(base64, 'base64')).flatMap((frame): LogEntry[] => {
      if (frame.type === 'message') return [{ type: 'message', message: frame.message, prn: frame.prn, at }];
      return frame.type === 'position' ? [{ ...frame, at }] : [];
    });
  }

  return { read, claims: (line) => LINE.test(line) || isRemark(line) };
}
