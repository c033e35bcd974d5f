import { z } from 'zod';
import { SEVERITIES } from './report.ts';
import { MIN_VOLUME } from './sound-limits.ts';

const severity = z.enum(SEVERITIES);

export const NOTICE_SETTINGS = {
  /** Switches both tones and speech. */
  sound: z.boolean(),
  volume: z.int().min(MIN_VOLUME).max(100),
  /** Whether a fault sounds too. */
  faultSound: z.boolean(),
  /** The user's sound files, which replace the built-in tones for real alerts. */
  ownSounds: z.partialRecord(severity, z.strictObject({ name: z.string().max(260), digest: z.string().max(64) })),
  /** `exact` names the seismic intensity, and `vague` does not. */
  speech: z.enum(['off', 'exact', 'vague']),
  /** Whether speech gives the seconds left before the shaking. */
  speakSeconds: z.boolean(),
  /** Desktop app only: shows the system's notifications. */
  nativeNotifications: z.boolean(),
  /** Desktop app only: brings the window forward for a grave alert. */
  comeToFront: z.boolean(),
  /** Desktop app only: keeps monitoring when the window is closed. */
  closeToTray: z.boolean(),
  /** Desktop app only. */
  startAtLogin: z.boolean(),
  /** Desktop app only: fills the screen and hides the navigation. */
  wallMode: z.boolean(),
};
export type NoticeSettings = z.infer<z.ZodObject<typeof NOTICE_SETTINGS>>;

/** Sound. The screens play the sounds, and the monitor keeps the files. */
export const NOTICE_REQUESTS = {
  /** Stores an uploaded sound file for a severity. The setting `ownSounds` then selects it. */
  keepSound: z.strictObject({ severity, upload: z.uuid() }),
  /** Returns the stored sound file of a severity. */
  getSound: z.strictObject({ severity }),
  /** Deletes the stored sound file of a severity. */
  removeSound: z.strictObject({ severity }),
  /** Tells the self-diagnosis whether a screen can play sound and speak. */
  reportAudio: z.strictObject({
    screen: z.string().max(40),
    blocked: z.boolean(),
    hasVoice: z.boolean(),
    ownSoundFailed: z.boolean(),
  }),
  /** Records that a screen has played an announcement to its end. */
  noteSounded: z.strictObject({ id: z.int() }),
  /** Lists the ids of the latest announcements that a screen has played to their end. */
  listSounded: z.null(),
} as const;
export type AudioReport = z.infer<typeof NOTICE_REQUESTS.reportAudio>;

export interface NoticeReplies {
  keepSound: { digest: string };
  getSound: { base64: string };
  removeSound: null;
  reportAudio: null;
  noteSounded: null;
  listSounded: number[];
}
