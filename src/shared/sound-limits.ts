/** Above zero, so that silence is always a choice that the screen and the self-diagnosis can name. */
export const LEAST_VOLUME = 10;
export const OWN_SOUND_LIMIT_MB = 2;
/** Speech waits for the sound to end. */
export const OWN_SOUND_LIMIT_SECONDS = 15;
/** How often a screen tells the monitor whether it can sound. */
export const AUDIO_REPORT_MS = 20_000;
