import type { Localized } from '../../../shared/language.ts';
import type { LinkStatus, ReceptionState } from '../../../shared/receiver.ts';
import type { SourceSettings } from '../../../shared/sources.ts';

type Remedies = Partial<Record<ReceptionState, Localized>>;

const COMMON: Remedies = {
  'no-port': { ja: '接続しています…', en: 'Connecting…' },
  silent: {
    ja: '受信機の電源とケーブル、ポートの選択を確認してください。',
    en: "Check the receiver's power and cable, and that this is its port.",
  },
  'no-l1s': {
    ja: 'アンテナを空の開けた場所に置き、受信機の L1S 出力が有効か確認してください。',
    en: 'Give the antenna a clear view of the sky, and check that the receiver has L1S switched on.',
  },
};

const FINDING_BAUD: Remedies = {
  ...COMMON,
  silent: {
    ja: '受信機の電源とケーブル、ポートの選択を確認してください。自動設定の途中で止まった場合は、電源を入れ直してください。',
    en: "Check the receiver's power and cable, and that this is its port. If it stopped during the set-up, switch it off and on.",
  },
  'wrong-baud': {
    ja: '読めないデータが届くため、通信速度を順に試しています。続く場合は、配線とポートの選択を確認してください。自動設定の直後に始まった場合は、受信機の電源を入れ直し、通信速度を指定して接続してください。',
    en: 'What arrives is unreadable, so each rate is being tried. If this lasts, check the wiring and that this is the right port. If it began with the set-up, switch the receiver off and on, and connect with its baud rate chosen.',
  },
};

const FIXED_BAUD: Remedies = {
  ...COMMON,
  'wrong-baud': {
    ja: '読めないデータが届いています。いったん切断し、通信速度を「自動で判別」にして接続し直してください。',
    en: 'What arrives is unreadable. Disconnect, then connect again with the baud rate on "Find it for me".',
  },
};

const NETWORK: Remedies = {
  ...COMMON,
  silent: {
    ja: '送信側に受信機がつながっているか、アドレスとポート番号が合っているか確認してください。',
    en: 'Check that the other end has a working receiver, and the address and port number.',
  },
  'wrong-baud': {
    ja: '読めないデータが届いています。送信側の通信速度とポート番号を確認してください。',
    en: 'What arrives is unreadable. Check the baud rate at the other end, and the port number.',
  },
};

const MQTT: Remedies = {
  ...FINDING_BAUD,
  silent: {
    ja: 'どの受信局からも災危通報が届きません。各受信局の状態、トピック、ブローカーのアクセス権を確認してください。',
    en: "No station is sending reports. Check the stations, the topic, and the broker's access rules.",
  },
};

export function remedyFor(source: SourceSettings, state: ReceptionState, link: LinkStatus): Localized | null {
  if (link.state === 'failed') return link.problem;
  if (source.type === 'mqtt') return MQTT[state === 'no-l1s' ? 'silent' : state] ?? null;
  const remedies = source.type !== 'serial' ? NETWORK : source.baud === null ? FINDING_BAUD : FIXED_BAUD;
  return remedies[state] ?? null;
}
