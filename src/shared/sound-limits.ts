/** Above zero, so that muting is always an explicit setting that the screen and the self-diagnosis can report. */
export const MIN_VOLUME = 10;
export const OWN_SOUND_LIMIT_MB = 2;
/** Speech waits for the sound to end. */
export const OWN_SOUND_LIMIT_SECONDS = 15;
/** How often a screen reports to the monitor whether it can play sound. */
export const AUDIO_REPORT_MS = 20_000;
