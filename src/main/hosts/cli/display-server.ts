export const USE_X11 = '--ozone-platform=x11';
export const USE_WAYLAND = '--ozone-platform=wayland';

/**
 * Whether Electron would choose Wayland, where a window cannot come to the front, although X11 is on offer and the
 * user has asked for neither. Electron chooses before the app's code runs, so only its command line can change that.
 */
export const shouldSwitchToX11 = (platform: NodeJS.Platform, env: NodeJS.ProcessEnv, args: readonly string[]) =>
  platform === 'linux' &&
  env.XDG_SESSION_TYPE === 'wayland' &&
  Boolean(env.DISPLAY) &&
  !args.some((word) => word.startsWith('--ozone-platform='));
