import { spawn } from 'node:child_process';
import type { Localized } from '../../../shared/language.ts';
import { USE_X11 } from '../cli/display-server.ts';

/** Marks a process that must go on after the one that started it has ended. */
export const RESTARTED = '--restarted';

const CANNOT_COME_FORWARD: Localized = {
  ja: 'Wayland で動作しているため、重大な通報でもウィンドウを最前面に出せません。XWayland を有効にして起動し直してください。このまま使う場合は、ウィンドウを見える場所に置き、設定の「重大な通報で最前面に出す」をオフにしてください。',
  en: 'On Wayland the window cannot come to the front for an alert. Enable XWayland and start again. Or keep the window in sight, and turn off "Come to the front for grave alerts" in Settings.',
};

/** `ozonePlatform` is the switch of that name, which Chromium fills in with its choice. */
export const waylandFault = (ozonePlatform: string, comeToFront: boolean): Localized | null =>
  comeToFront && ozonePlatform === 'wayland' ? CANNOT_COME_FORWARD : null;

/**
 * Starts the program again on X11. False if that failed, so that this process can go on with Wayland.
 * app.relaunch() would not tell, and it denies the new process the privileges that the sandbox's helper needs.
 */
export function restartOnX11(program: string, args: readonly string[]): Promise<boolean> {
  const child = spawn(program, [...args, USE_X11, RESTARTED], { stdio: ['ignore', 'inherit', 'inherit', 'ipc'] });
  return new Promise((resolve) => {
    child.once('message', () => resolve(true));
    // A second instance ends before it is ready, once it has brought the first forward.
    child.once('exit', (code) => resolve(code === 0));
    child.once('error', () => resolve(false));
  });
}
