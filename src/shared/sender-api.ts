import { z } from 'zod';

export const EARTHQUAKE_LIMIT = 5;
/** The limit on the total size of one earthquake's files. */
export const FOLDER_LIMIT_MB = 16;
export const LOOPBACK = '127.0.0.1';
export const SENDER_FORMATS = ['code', 'xml'] as const;
export const SENDER_FLAGS = ['drill', 'test', 'normal'] as const;
export const SENDER_OFFICES = ['tokyo', 'osaka'] as const;
/** The products that can be switched off. `hourly` is the test telegram sent on the hour. */
export const SENDER_PRODUCTS = ['forecast', 'warning', 'realtime', 'hourly'] as const;
export type SenderProduct = (typeof SENDER_PRODUCTS)[number];

export const lineSchema = z.strictObject({
  enabled: z.boolean(),
  /** The address that a server listens on or a client connects to. */
  host: z.string().trim().min(1).max(253),
  /** 0 gives a server any free port. */
  port: z.int().min(0).max(65_535),
});
export type LineSettings = z.infer<typeof lineSchema>;

export const senderSettingsSchema = z.strictObject({
  role: z.enum(['server', 'client']),
  /** Lines 1 and 2 carry forecasts and warnings, 3 and 4 real-time intensity. */
  lines: z.array(lineSchema).length(4),
  /** False leaves lines 3 and 4 unused, and sends real-time intensity on 1 and 2. */
  separate: z.boolean(),
  /** The interval of health checks. 0 is off. */
  healthSeconds: z.int().min(0).max(7200),
  /** A connection is dropped if a health check or checkpoint is unanswered for this long. 0 is off. */
  timeoutSeconds: z.int().min(0).max(300),
  /** A connection is dropped if nothing is sent or received for this long. 0 is off. */
  idleSeconds: z.int().min(0).max(7200),
  format: z.enum(SENDER_FORMATS),
  products: z.record(z.enum(SENDER_PRODUCTS), z.boolean()),
  /** Whether to use the transitional headings. */
  transitional: z.boolean(),
  /** `standard` is 4 for XML and real-time intensity, and 3 for the rest. */
  bch: z.enum(['standard', '3', '4']),
  /** Empty turns logging off. */
  logFolder: z.string().trim().max(1000),
});
export type SenderSettings = z.infer<typeof senderSettingsSchema>;

export const DEFAULT_SENDER_SETTINGS: SenderSettings = {
  role: 'server',
  lines: [true, false, true, false].map((enabled, index) => ({ enabled, host: LOOPBACK, port: 10_201 + index })),
  separate: true,
  healthSeconds: 60,
  timeoutSeconds: 60,
  idleSeconds: 0,
  format: 'code',
  products: { forecast: true, warning: true, realtime: true, hourly: true },
  transitional: false,
  bch: 'standard',
  logFolder: '',
};

/** Whether a path in an earthquake folder is one of its data files. Hidden system and editor files are not. */
export const isEarthquakeFile = (path: string): boolean =>
  /^(?:sendtime\.csv|nowcast(?:real)?\/[^/.][^/]*\.txt)$/i.test(path);

const folderSchema = z.discriminatedUnion('type', [
  z.strictObject({ type: z.literal('example') }),
  /** A single-use upload: a JSON list of `[path in the folder, base64]`. */
  z.strictObject({ type: z.literal('upload'), upload: z.uuid(), name: z.string().max(260) }),
]);
export type EarthquakeFolder = z.infer<typeof folderSchema>;

const plannedSchema = z.strictObject({
  folder: folderSchema,
  /** When the first report is sent. Null sends it at once. */
  at: z.number().min(Date.UTC(2000, 0)).max(Date.UTC(2099, 0)).nullable().default(null),
  /** Whether to rewrite the event ID and every time in the telegrams. */
  times: z.enum(['rewritten', 'kept']).default('rewritten'),
  flag: z.enum(SENDER_FLAGS).default('drill'),
  office: z.enum(SENDER_OFFICES).default('tokyo'),
});
export type SendingChoices = Omit<z.infer<typeof plannedSchema>, 'folder'>;

const sendingSchema = z.strictObject({
  earthquakes: z.array(plannedSchema).min(1).max(EARTHQUAKE_LIMIT),
  /** The pause between repeats. Null sends once. */
  repeatSeconds: z.int().min(1).max(600).nullable().default(null),
  /** The user has confirmed the `normal` flag for this run. Without it that flag is refused. */
  real: z.boolean().default(false),
});

/** The telegram sender. Only `checkEarthquake` and `stopTelegrams` are allowed from another computer. */
export const SENDER_REQUESTS = {
  /** Changes the given settings of the sender. Refused while the lines are open. */
  changeSender: senderSettingsSchema.partial(),
  /** Opens the sender's lines. */
  openSenderLines: z.null(),
  /** Closes the sender's lines, and stops a run. */
  closeSenderLines: z.null(),
  /** Reads an earthquake's folder and counts its telegrams. Sends nothing. */
  checkEarthquake: folderSchema,
  /** Starts sending earthquakes as telegrams. Needs a connected line, and no run under way. */
  sendTelegrams: sendingSchema,
  /** Stops without sending a final report. */
  stopTelegrams: z.null(),
  /** Sends the cancellation of each earthquake that has begun, then ends. */
  cancelTelegrams: z.null(),
} as const;

export interface EarthquakeSummary {
  reports: number;
  warnings: number;
  realtime: number;
  seconds: number;
}

export interface SenderReplies {
  changeSender: null;
  openSenderLines: null;
  closeSenderLines: null;
  checkEarthquake: EarthquakeSummary;
  sendTelegrams: null;
  stopTelegrams: null;
  cancelTelegrams: null;
}

/** `waiting` is a server's state, `disconnected` a client's. */
export type LineState = 'unused' | 'waiting' | 'connected' | 'disconnected';

export interface LineView {
  state: LineState;
  /** Includes the port actually opened. */
  address: string;
  peer: string | null;
  /** Why the last connection ended or failed. */
  problem: string | null;
  /** `problem` in Japanese. */
  problemJa: string | null;
}

export interface TelegramRunView {
  state: 'sending' | 'finished' | 'stopped' | 'cancelled';
  earthquakes: (Pick<SendingChoices, 'flag'> & { name: string; startsAt: number; sent: number; reports: number })[];
  /** Starts at 1. */
  round: number;
  /** `sent` counts telegrams sent on at least one line; `missed`, those whose lines were all down. */
  sent: number;
  missed: number;
}

export interface SenderView {
  settings: SenderSettings;
  isOpen: boolean;
  lines: LineView[];
  state: 'preparing' | 'ready' | 'sending';
  /** The current or most recent run. */
  run: TelegramRunView | null;
  /** A damaged settings file, or logs that cannot be written. */
  problem: string | null;
  /** `problem` in Japanese. */
  problemJa: string | null;
}
