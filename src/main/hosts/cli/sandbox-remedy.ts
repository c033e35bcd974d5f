import { dirname, join } from 'node:path/posix';
import { joined, type Localized, sameInBoth } from '../../../shared/language.ts';

const AS_ROOT = /Running as root without --no-sandbox/;
const NO_SANDBOX = /SUID sandbox helper binary|No usable sandbox/;

const shellWord = (word: string): string => `'${word.replaceAll("'", "'\\''")}'`;

/** What to do if Electron's last words say that its sandbox could not start. Turning it off is never the advice. */
export function sandboxRemedy(platform: NodeJS.Platform, electron: string, stderr: string): Localized | null {
  if (platform !== 'linux') return null;
  if (AS_ROOT.test(stderr))
    return {
      ja: 'Chromium のサンドボックスは root では動きません。一般ユーザーで QZSS Monitor を起動してください。',
      en: "Chromium's sandbox does not run as root. Start QZSS Monitor as an ordinary user.",
    };
  if (!NO_SANDBOX.test(stderr)) return null;
  const helper = shellWord(join(dirname(electron), 'chrome-sandbox'));
  return joined(
    [
      {
        ja: 'このシステムでは、Ubuntu 24.04 以降と同じく、Chromium のサンドボックスがユーザー名前空間を使えません。',
        en: "This system denies Chromium's sandbox its user namespaces, as Ubuntu 24.04 and later do.",
      },
      {
        ja: '次のコマンドでサンドボックスのヘルパーを設定し、起動し直してください。Electron を再インストールするたびに必要です。',
        en: "Set up the sandbox's helper, and start again. Repeat this whenever Electron is reinstalled:",
      },
      sameInBoth(`  sudo chown root:root ${helper}`),
      sameInBoth(`  sudo chmod 4755 ${helper}`),
    ],
    sameInBoth('\n'),
  );
}
