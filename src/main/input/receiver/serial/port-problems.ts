import type { Localized } from '../../../../shared/language.ts';
import { reasonOf } from '../../../../shared/localized-error.ts';
import type { LinkStatus } from '../../../../shared/receiver.ts';
import { messageOf } from '../../../base/errors.ts';

type Failure = Extract<LinkStatus, { state: 'failed' }>;
type System = 'linux' | 'darwin' | 'win32';
type KnownCause = Exclude<Failure['cause'], 'other'>;

/** serialport gives no error codes, only the system's message text. */
const ERROR_PATTERNS: readonly [RegExp, KnownCause][] = [
  [/No such file|No such device|Device not configured|File not found|Unknown error code (?:3|433|1167)$/, 'missing'],
  // Windows reports "Access denied" for a port that another program has open.
  [/Cannot lock port|resource busy|Access denied/i, 'busy'],
  [/Permission denied|Operation not permitted/, 'forbidden'],
];

const DESCRIPTIONS: Record<KnownCause, (path: string) => Localized> = {
  missing: (path) => ({ ja: `${path} が見つかりません。`, en: `${path} is not there.` }),
  busy: (path) => ({ ja: `${path} は他のプログラムが使用中です。`, en: `Another program is using ${path}.` }),
  forbidden: (path) => ({ ja: `${path} を開く権限がありません。`, en: `You have no permission to open ${path}.` }),
};

const REMEDIES: Record<KnownCause, Record<System, Localized>> = {
  missing: {
    linux: {
      ja: '受信機を接続するか、別のポートを選んでください。挿し直すと名前が変わる場合は、一覧に表示される /dev/serial の名前を使ってください。',
      en: 'Plug the receiver in, or choose another port. If its name changes with replugging, use the /dev/serial name from the list.',
    },
    darwin: {
      ja: '受信機を前と同じ USB 端子に接続するか、別のポートを選んでください。アクセサリの接続許可を求められたら許可してください。',
      en: 'Plug the receiver into the same USB socket as before, or choose another port. If macOS asks, allow the accessory to connect.',
    },
    win32: {
      ja: '受信機を接続し、デバイス マネージャーの「ポート (COM と LPT)」で COM 番号を確認してください。表示されない場合はドライバーをインストールしてください。',
      en: 'Plug the receiver in and look up its COM number under "Ports (COM & LPT)" in Device Manager. If it is not listed, install its driver.',
    },
  },
  busy: {
    linux: {
      ja: 'シリアルモニターや別の QZSS Monitor を終了してください。gpsd は「sudo systemctl stop gpsd.socket gpsd」で停止できます。',
      en: 'Close any serial monitor or other QZSS Monitor. To stop gpsd, run "sudo systemctl stop gpsd.socket gpsd".',
    },
    darwin: {
      ja: 'Arduino IDE のシリアルモニター、screen、別の QZSS Monitor を終了してください。',
      en: "Close the Arduino IDE's serial monitor, screen, or any other QZSS Monitor.",
    },
    win32: {
      ja: 'u-center、Tera Term、Arduino IDE のシリアルモニター、別の QZSS Monitor を終了してください。',
      en: "Close u-center, Tera Term, the Arduino IDE's serial monitor, or any other QZSS Monitor.",
    },
  },
  forbidden: {
    linux: {
      ja: '「sudo usermod -aG dialout $USER」を実行し、ログインし直してください（Arch Linux ではグループ名は uucp です）。',
      en: 'Run "sudo usermod -aG dialout $USER", then log out and in again. On Arch Linux the group is uucp.',
    },
    darwin: {
      ja: 'システム設定の「プライバシーとセキュリティ」でアクセサリとそのドライバーを許可し、挿し直してください。',
      en: 'Allow the accessory and its driver under Privacy & Security in System Settings, then plug it in again.',
    },
    win32: {
      ja: 'シリアルポートの使用を許可するよう管理者に依頼してください。',
      en: 'Ask your administrator to allow the use of serial ports.',
    },
  },
};

/** A by-path name stands for a USB socket, not for a device. */
const SAME_SOCKET: Localized = {
  ja: '受信機を前と同じ USB 端子に接続するか、ポートを選び直してください。',
  en: 'Plug the receiver into the same USB socket as before, or choose its port again.',
};

/** Why a port would not open, and what to do about it on this system. */
export function openingFailure(path: string, error: unknown, platform: string = process.platform): Failure {
  const reason = messageOf(error).replace(/^Error:? /, '');
  const cause = ERROR_PATTERNS.find(([pattern]) => pattern.test(reason.replace(path, '')))?.[1];
  if (cause === undefined) {
    const problem = {
      ja: `${path} をシリアルポートとして開けません（${reasonOf(error).ja.replace(/^Error:? /, '')}）。ポートと通信速度を確認し、受信機を挿し直してください。`,
      en: `${path} cannot be opened as a serial port (${reason}). Check the port and the baud rate, and plug the receiver in again.`,
    };
    return { state: 'failed', path, cause: 'other', problem };
  }
  const description = DESCRIPTIONS[cause](path);
  const isSocketEmpty = cause === 'missing' && path.startsWith('/dev/serial/by-path/');
  const remedy = isSocketEmpty
    ? SAME_SOCKET
    : REMEDIES[cause][platform === 'darwin' || platform === 'win32' ? platform : 'linux'];
  return {
    state: 'failed',
    path,
    cause,
    problem: { ja: description.ja + remedy.ja, en: `${description.en} ${remedy.en}` },
  };
}

/** A port that was open has stopped working. */
export function lostConnection(path: string, error: unknown): Failure {
  const reason = reasonOf(error);
  const problem = {
    ja: `${path} との接続が切れました（${reason.ja}）。ケーブルを確認してください。自動で再接続します。`,
    en: `The connection to ${path} was lost (${reason.en}). Check the cable; the monitor reconnects by itself.`,
  };
  return { state: 'failed', path, cause: 'missing', problem };
}
