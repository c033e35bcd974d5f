import type { Localized } from '../../../shared/language.ts';
import { ERROR_MINUTES, RECEPTION_NAMES, type SetUpOutcome, type SourceView } from '../../../shared/receiver.ts';
import type { Fact } from '../../../shared/report.ts';
import { sourceName } from '../../../shared/sources.ts';
import { Facts } from '../../alerts/AlertCard.tsx';
import { command, useMonitor } from '../../store.ts';
import { useText } from '../../ui/appearance.ts';
import { Card } from '../../ui/Layout.tsx';
import { StatusChip } from '../../ui/StatusChip.tsx';
import { fact } from './labels.ts';
import { SatelliteTable } from './SatelliteTable.tsx';

const SET_UP_NAMES: Record<SetUpOutcome, Localized> = {
  pending: { ja: '設定中', en: 'In progress' },
  done: { ja: 'L1S を有効にしました', en: 'L1S switched on' },
  refused: { ja: '受信機が設定を受け付けませんでした', en: 'The receiver refused it' },
  'not-ublox': { ja: 'u-blox の応答なし（設定せず）', en: 'No u-blox answered' },
  off: { ja: '行わない', en: 'Turned off' },
};

const share = (part: number, whole: number): string =>
  whole === 0 ? '—' : `${part} (${Math.min(100, (100 * part) / whole).toFixed(1)}%)`;

function factsOf({ link, counts }: SourceView, isSerial: boolean): Fact[] {
  const { messages, crcFailures, bytes, garbageBytes } = counts;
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
    fact(`L1S メッセージ（${ERROR_MINUTES} 分間）`, `L1S messages in ${ERROR_MINUTES} min`, `${messages}`),
    fact('CRC エラー', 'CRC failures', share(crcFailures, messages + crcFailures)),
    fact('読めないバイト', 'Unreadable bytes', share(garbageBytes, bytes)),
  ];
}

function SourceCard({ source, isSerial, onRemove }: { source: SourceView; isSerial: boolean; onRemove(): void }) {
  const t = useText();
  const { link, state, remedy, satellites } = source;
  return (
    <Card title={link.path}>
      <div className="field">
        <div data-testid="source-state" data-state={state}>
          <StatusChip state={state === 'receiving' ? 'good' : 'doubt'}>{t(RECEPTION_NAMES[state])}</StatusChip>
          {remedy && <p>{t(remedy)}</p>}
        </div>
        <button type="button" className="button" onClick={onRemove}>
          {t('切断', 'Disconnect')}
        </button>
      </div>
      <Facts facts={factsOf(source, isSerial)} />
      {satellites.length > 0 && <SatelliteTable satellites={satellites} />}
    </Card>
  );
}

export function SourceCards() {
  const sources = useMonitor(({ settings }) => settings.sources);
  return useMonitor(({ reception }) => reception.sources).map((view) => (
    <SourceCard
      key={view.link.path}
      source={view}
      isSerial={sources.some((source) => source.type === 'serial' && source.path === view.link.path)}
      onRemove={() =>
        command('changeSettings', { sources: sources.filter((source) => sourceName(source) !== view.link.path) })
      }
    />
  ));
}
