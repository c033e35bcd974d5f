import { z } from 'zod';

export const MAX_SOURCES = 4;
export const LOOPBACK = '127.0.0.1';
export const DEFAULT_PORTS = { gpsd: 2947, udp: 2112 } as const;

const address = z.union([z.ipv4(), z.ipv6()]);
const host = z.union([address, z.string().regex(/^\w[\w.-]{0,252}$/)]);
const port = z.int().min(1).max(65_535);

export const topicSchema = z
  .string()
  .max(200)
  .regex(
    /^[\p{L}\p{N}_.-]+(\/[\p{L}\p{N}_.-]+)*$/u,
    'Must be letters, digits, "_", "." and "-", in levels parted by "/"',
  );

export const defaultMqttPort = (tls: boolean): number => (tls ? 8883 : 1883);

/** Other monitors' messages, through a broker. The password is not here, because every screen is sent the settings. */
export const mqttSourceSchema = z.strictObject({
  type: z.literal('mqtt'),
  host,
  port,
  tls: z.boolean(),
  username: z
    .string()
    .max(256)
    .regex(/^\P{Cc}*$/u),
  /** The stations' topic prefixes are one level below this. */
  topic: topicSchema,
});
export type MqttSourceSettings = z.infer<typeof mqttSourceSchema>;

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
  mqttSourceSchema,
]);
export type SourceSettings = z.infer<typeof sourceSchema>;
/** A source that is a receiver, not a relay of other monitors. */
export type ReceiverSettings = Exclude<SourceSettings, MqttSourceSettings>;
export type NetworkSettings = Exclude<ReceiverSettings, { type: 'serial' }>;

/** `COM3` or `gpsd://127.0.0.1:2947`: the `path` of the source's link. */
export function sourceName(source: SourceSettings): string {
  if (source.type === 'serial') return source.path;
  const address = `${source.host.includes(':') ? `[${source.host}]` : source.host}:${source.port}`;
  if (source.type === 'mqtt') return `${source.tls ? 'mqtts' : 'mqtt'}://${address}/${source.topic}`;
  return `${source.type}://${address}`;
}

/** The change for switching TLS on or off. A port that is the default follows it, and any other stays. */
export const tlsChange = (port: number, tls: boolean): { tls: boolean; port: number } => ({
  tls,
  port: port === defaultMqttPort(!tls) ? defaultMqttPort(tls) : port,
});
