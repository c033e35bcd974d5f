import { z } from 'zod';

export const MAX_SOURCES = 4;
export const LOOPBACK = '127.0.0.1';
export const DEFAULT_PORTS = { gpsd: 2947, udp: 2112 } as const;

const address = z.union([z.ipv4(), z.ipv6()]);
const host = z.union([address, z.string().regex(/^\w[\w.-]{0,252}$/)]);
const port = z.int().min(1).max(65_535);

export const sourceSchema = z.discriminatedUnion('type', [
  z.strictObject({
    type: z.literal('serial'),
    path: z.string().trim().min(1).max(512),
    /** Null detects the baud rate. */
    baud: z.int().min(300).max(4_000_000).nullable(),
  }),
  z.strictObject({ type: z.literal('tcp'), host, port }),
  z.strictObject({ type: z.literal('gpsd'), host, port }),
  /** `host` is the address to listen on. Anyone who can reach it can send a report. */
  z.strictObject({ type: z.literal('udp'), host: address.default(LOOPBACK), port }),
]);
export type SourceSettings = z.infer<typeof sourceSchema>;
export type NetworkSettings = Exclude<SourceSettings, { type: 'serial' }>;

/** `COM3` or `gpsd://127.0.0.1:2947`: the `path` of the source's link. */
export function sourceName(source: SourceSettings): string {
  if (source.type === 'serial') return source.path;
  return `${source.type}://${source.host.includes(':') ? `[${source.host}]` : source.host}:${source.port}`;
}
