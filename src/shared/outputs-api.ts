import { z } from 'zod';
import { INTENSITIES } from './intensity.ts';
import { LANGUAGES, type Localized } from './language.ts';
import { ALERT_KINDS, SEVERITIES } from './report.ts';
import { topicSchema } from './sources.ts';

export const CONTACT_COUNT = 8;
export const WEBHOOK_FORMATS = ['json', 'slack', 'discord', 'teams', 'ntfy'] as const;
export type WebhookFormat = (typeof WEBHOOK_FORMATS)[number];
export const CERTIFICATE_LIMIT_KB = 64;

const boundedString = (maxLength: number) =>
  z
    .string()
    .max(maxLength)
    .refine((text) => !text.includes('\0'), 'Must not hold a NUL character');

const conditionSchema = z.strictObject({
  /** With `fault`, the other fields have no effect. */
  on: z.enum(['alert', 'fault']),
  /** Null is every kind. */
  kinds: z.array(z.enum(ALERT_KINDS)).min(1).max(ALERT_KINDS.length).nullable(),
  leastSeverity: z.enum(SEVERITIES),
  leastIntensity: z.enum(INTENSITIES).nullable(),
  onlyRelevant: z.boolean(),
  secondsLeft: z.int().min(0).max(300).nullable(),
});

const rulesSchema = z.strictObject({
  name: boundedString(60).trim().min(1),
  enabled: z.boolean(),
  condition: conditionSchema,
  holdSeconds: z.int().min(1).max(86_400),
  onCancel: z.enum(['keep', 'release']),
  firesFor: z.enum(['real', 'drills', 'both']),
  /** Off by default, because a simple webhook or program treats every call as an alarm. */
  tellsRelease: z.boolean(),
});

const serial = z.strictObject({
  type: z.literal('serial'),
  path: boundedString(512).trim().min(1),
  line: z.enum(['dtr', 'rts']),
});
const url = z.url({ protocol: /^https?$/, error: 'Must be an http:// or https:// address' }).max(2000);
const webhook = z.strictObject({
  type: z.literal('webhook'),
  url,
  /** The default is `json`. */
  format: z.enum(WEBHOOK_FORMATS).optional(),
  /** Of a chat message. The default is Japanese. */
  language: z.enum(LANGUAGES).optional(),
});
const program = z.strictObject({
  type: z.literal('program'),
  file: boundedString(1024).min(1),
  args: z.array(boundedString(1024)).max(32),
});

export const contactSchema = rulesSchema.extend({ target: z.discriminatedUnion('type', [serial, webhook, program]) });
/** A null URL keeps the saved URL, which is never sent to a screen. */
const contactDraftSchema = rulesSchema.extend({
  target: z.discriminatedUnion('type', [serial, webhook.extend({ url: url.nullable() }), program]),
});

export const brokerSchema = z.strictObject({
  host: z.union([z.ipv6(), z.string().regex(/^\w[\w.-]{0,252}$/)], 'Must be a host name or an IP address'),
  port: z.int().min(1).max(65_535),
  tls: z.boolean(),
  username: boundedString(256),
  password: boundedString(1024),
  topic: topicSchema,
  /** Also publishes the receivers' messages, for a desk that watches this monitor as a station. */
  raw: z.boolean().optional(),
});
/** A null password keeps the saved one. */
const brokerDraftSchema = brokerSchema.extend({ password: brokerSchema.shape.password.nullable() });

export type Condition = z.infer<typeof conditionSchema>;
export type ContactSettings = z.infer<typeof contactSchema>;
export type ContactDraft = z.infer<typeof contactDraftSchema>;
export type BrokerSettings = z.infer<typeof brokerSchema>;
export type BrokerDraft = z.infer<typeof brokerDraftSchema>;

const slot = z
  .int()
  .min(0)
  .max(CONTACT_COUNT - 1);

/** Outputs. A contact that runs a program can be read, saved or tested only from the monitor's own computer. */
export const OUTPUT_REQUESTS = {
  /** Returns a contact's settings, without a webhook's address. */
  readContact: z.strictObject({ slot }),
  /** Saves a contact. A null `contact` removes it, and a webhook's null `url` keeps the saved address. */
  saveContact: z.strictObject({ slot, contact: contactDraftSchema.nullable() }),
  /** Really operates a contact, as a test. */
  testContact: z.strictObject({ slot }),
  /** Saves the MQTT broker. A null `broker` removes it, and a null `password` keeps the saved one. */
  saveBroker: z.strictObject({ broker: brokerDraftSchema.nullable() }),
  /** Publishes a test message to the broker's `test` topic. */
  testBroker: z.null(),
  /** Replaces the saved CA file with this content. Null removes it. */
  saveCertificates: z.strictObject({
    base64: z
      .base64()
      .max(Math.ceil((CERTIFICATE_LIMIT_KB * 1024) / 3) * 4)
      .nullable(),
  }),
} as const;

export interface OutputReplies {
  /** `local` is whether this screen may set up programs. */
  readContact: { contact: ContactDraft | null; local: boolean };
  saveContact: null;
  testContact: null;
  saveBroker: null;
  testBroker: null;
  saveCertificates: null;
}

export interface OutputStatus {
  problem: Localized | null;
  /** The output's latest log entry. */
  last: { at: number; text: Localized } | null;
}

export interface ContactView extends z.infer<typeof rulesSchema>, OutputStatus {
  type: ContactSettings['target']['type'];
  held: boolean;
}

export interface BrokerView extends Omit<BrokerSettings, 'password'>, OutputStatus {
  hasPassword: boolean;
  connected: boolean;
}

export interface CertificateView {
  name: string;
  expiresAt: number;
}

/** Sent to every screen, so it contains no password, webhook URL or command line. */
export interface OutputsView {
  contacts: (ContactView | null)[];
  broker: BrokerView | null;
  certificates: CertificateView[];
}

export const NEW_CONTACT: ContactDraft = {
  name: '',
  enabled: true,
  condition: {
    on: 'alert',
    kinds: null,
    leastSeverity: 'severe',
    leastIntensity: null,
    onlyRelevant: true,
    secondsLeft: null,
  },
  holdSeconds: 60,
  onCancel: 'keep',
  firesFor: 'real',
  tellsRelease: false,
  target: { type: 'webhook', url: '' },
};
