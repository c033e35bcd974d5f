import type { NoticeSettings } from './notice-api.ts';

export const NOTICE_DEFAULTS: NoticeSettings = {
  sound: true,
  volume: 80,
  faultSound: true,
  ownSounds: {},
  speech: 'exact',
  speakSeconds: true,
  nativeNotifications: true,
  comeToFront: true,
  closeToTray: false,
  startAtLogin: false,
  wallMode: false,
};
