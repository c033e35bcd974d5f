import { dirname, join } from 'node:path/posix';

const AS_ROOT = /Running as root without --no-sandbox/;
const NO_SANDBOX = /SUID sandbox helper binary|No usable sandbox/;

const shellWord = (word: string): string => `'${word.replaceAll("'", "'\\''")}'`;

/** What to do if Electron's last words say that its sandbox could not start. Turning it off is never the advice. */
export function sandboxRemedy(platform: NodeJS.Platform, electron: string, stderr: string): string | null {
  if (platform !== 'linux') return null;
  if (AS_ROOT.test(stderr)) return "Chromium's sandbox does not run as root. Start QZSS Monitor as an ordinary user.";
  if (!NO_SANDBOX.test(stderr)) return null;
  const helper = shellWord(join(dirname(electron), 'chrome-sandbox'));
  return [
    "This system denies Chromium's sandbox its user namespaces, as Ubuntu 24.04 and later do.",
    "Set up the sandbox's helper, and start again. Repeat this whenever Electron is reinstalled:",
    `  sudo chown root:root ${helper}`,
    `  sudo chmod 4755 ${helper}`,
  ].join('\n');
}
