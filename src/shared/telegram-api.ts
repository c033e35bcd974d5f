import { z } from 'zod';
import type { Page } from './history-api.ts';
import type { Localized } from './language.ts';
import { LOOPBACK, sourceSchema } from './sources.ts';

/** Two redundant feeds of four lines. */
export const MAX_TELEGRAM_LINES = 8;
export const HEALTH_SECONDS = 30;

/** Whether a checkpoint answer echoes the first 30 bytes of the frame or of the payload. Implementations disagree. */
const CHECKPOINT_ECHOES = ['frame', 'payload'] as const;
export type CheckpointEcho = (typeof CHECKPOINT_ECHOES)[number];

const [, { shape: connecting }, , { shape: listening }] = sourceSchema.options;
const socketOptions = {
  port: connecting.port,
  echo: z.enum(CHECKPOINT_ECHOES).default('frame'),
  /** Seconds of silence before we send a health check. 0 sends none. */
  healthSeconds: z.int().min(0).max(7200).default(HEALTH_SECONDS),
};

export const telegramLineSchema = z.discriminatedUnion('role', [
  z.strictObject({ role: z.literal('connect'), host: connecting.host, ...socketOptions }),
  /** Anyone who can reach `host` can send a telegram. */
  z.strictObject({ role: z.literal('listen'), host: listening.host.unwrap().default(LOOPBACK), ...socketOptions }),
]);
export type TelegramLineSettings = z.infer<typeof telegramLineSchema>;

/** `127.0.0.1:7001` */
export const lineName = ({ host, port }: TelegramLineSettings): string =>
  `${host.includes(':') ? `[${host}]` : host}:${port}`;

export const TELEGRAM_SETTINGS = {
  telegramLines: z
    .array(telegramLineSchema)
    .max(MAX_TELEGRAM_LINES)
    .refine((lines) => new Set(lines.map(lineName)).size === lines.length, 'Two lines have the same host and port'),
} as const;

/** Received telegrams. */
export const TELEGRAM_REQUESTS = {
  /** Lists the JMA telegrams in the history, newest first. */
  queryTelegrams: z.strictObject({
    eventId: z.string().max(100).nullable(),
    /** Whether the hourly tests are listed. */
    tests: z.boolean(),
    cursor: z.string().max(100).nullable(),
    limit: z.int().min(1).max(500),
  }),
  /** Returns one telegram, with its text. */
  getTelegram: z.strictObject({ id: z.int() }),
} as const;

export type TelegramQuery = z.infer<typeof TELEGRAM_REQUESTS.queryTelegrams>;

export interface RawTelegram {
  text: string;
  format: 'code' | 'xml';
  line: string;
}

export interface TelegramRow {
  id: number;
  at: number;
  kind: 'forecast' | 'warning' | 'realtime' | 'test';
  status: 'normal' | 'drill' | 'test';
  eventId: string | null;
  serial: number | null;
  stage: 'ordinary' | 'final' | 'cancel';
  format: RawTelegram['format'];
  line: string;
  /** What the monitor did. */
  outcome: Localized | null;
}

export interface TelegramReplies {
  queryTelegrams: Page<TelegramRow>;
  getTelegram: TelegramRow & { text: string };
}

export interface TelegramLineView {
  name: string;
  role: TelegramLineSettings['role'];
  /** `waiting`: the port is open and no sender is connected. */
  state: 'connecting' | 'waiting' | 'connected' | 'down';
  /** Why the last connection or attempt ended. Null while connected. */
  problem: Localized | null;
  lastTelegramAt: number | null;
  lastHealthCheckAt: number | null;
  lastTestAt: number | null;
  /** Since the line was added or the monitor started. `telegrams` includes the duplicates. */
  counts: { telegrams: number; duplicates: number; bad: number; wrongChecksums: number; connections: number };
  /** Why the last bad telegram was skipped. */
  lastRefusal: string | null;
  /** `lastRefusal` in Japanese. */
  lastRefusalJa: string | null;
}

export type TelegramLinesView = TelegramLineView[];
