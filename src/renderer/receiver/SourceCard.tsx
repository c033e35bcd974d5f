import type { Localized } from '../../shared/language.ts';
import type { SetUpOutcome } from '../../shared/receiver.ts';
import type { Fact } from '../../shared/report.ts';
import type { ReceptionState, SourceView } from '../../shared/state.ts';
import { jstSecond } from '../../shared/time.ts';
import { Facts } from '../alerts/AlertCard.tsx';
import { useText } from '../appearance.ts';
import { Card } from '../controls/Layout.tsx';
import { RECEPTION_NAMES, satelliteName } from './words.ts';

const REMEDIES: Partial<Record<ReceptionState, Localized>> = {
  silent: {
    ja: '受信機の電源とケーブル、ポートと通信速度を確認してください。',
    en: "Check the receiver's power and cable, and the port and baud rate.",
  },
  'no-l1s': {
    ja: 'アンテナを空の開けた場所に置き、受信機の L1S 出力が有効か確認してください。',
    en: 'Give the antenna a clear view of the sky, and check that the receiver has L1S switched on.',
  },
};

const NETWORK_REMEDIES: typeof REMEDIES = {
  ...REMEDIES,
  silent: {
    ja: '送信側に受信機がつながっているか、アドレスとポート番号が合っているか確認してください。',
    en: 'Check that the other end has a working receiver, and the address and port number.',
  },
};

const SET_UP_NAMES: Record<SetUpOutcome, Localized> = {
  pending: { ja: '設定中', en: 'In progress' },
  done: { ja: 'L1S を有効にしました', en: 'L1S switched on' },
  refused: { ja: '受信機が設定を受け付けませんでした', en: 'The receiver refused it' },
  'not-ublox': { ja: 'u-blox の応答なし（設定せず）', en: 'No u-blox answered' },
  off: { ja: '行わない', en: 'Turned off' },
};

const fact = (ja: string, en: string, value: Localized | string): Fact => ({
  label: { ja, en },
  value: typeof value === 'string' ? { ja: value, en: value } : value,
});

function factsOf({ link, messages, garbageBytes, satellites }: SourceView, isSerial: boolean): Fact[] {
  const facts: Fact[] = [];
  if (link.state === 'finding-baud') {
    facts.push(fact('通信速度', 'Baud rate', { ja: `${link.baud} を試しています`, en: `Trying ${link.baud}` }));
  }
  if (link.state === 'open' && isSerial) {
    if (link.baud !== null) facts.push(fact('通信速度', 'Baud rate', `${link.baud}`));
    if (link.model !== null) facts.push(fact('機種', 'Model', link.model));
    facts.push(fact('自動設定', 'Set-up', SET_UP_NAMES[link.setUp]));
  }
  return [
    ...facts,
    fact('L1S メッセージ', 'L1S messages', `${messages}`),
    fact('読み飛ばしたバイト数', 'Bytes skipped', `${garbageBytes}`),
    ...satellites.map(({ prn, lastHeardAt }) =>
      fact(`${satelliteName(prn)} 最終受信`, `${satelliteName(prn)} last heard`, jstSecond(lastHeardAt)),
    ),
  ];
}

export function SourceCard({
  source,
  isSerial,
  onRemove,
}: {
  source: SourceView;
  isSerial: boolean;
  onRemove(): void;
}) {
  const t = useText();
  const { link, state } = source;
  const remedy = link.state === 'failed' ? link.problem : (isSerial ? REMEDIES : NETWORK_REMEDIES)[state];
  return (
    <Card title={link.path}>
      <div className="field">
        <div data-testid="source-state" data-state={state}>
          <strong className="source-state">{t(RECEPTION_NAMES[state])}</strong>
          {remedy && <p>{t(remedy)}</p>}
        </div>
        <button type="button" className="button" onClick={onRemove}>
          {t('切断', 'Disconnect')}
        </button>
      </div>
      <Facts facts={factsOf(source, isSerial)} />
    </Card>
  );
}
