import './welcome.css';
import { FolderOpen, ListChecks, Play, SatelliteDish } from 'lucide-react';
import { command, showScreen } from '../../../store.ts';
import { useText } from '../../../ui/appearance.ts';
import { FileButton } from '../../../ui/Buttons.tsx';
import { replayFile } from '../../../ui/upload.ts';

/** Shown over the map for as long as there is no receiver and nothing is playing. */
export function Welcome() {
  const t = useText();
  return (
    <section className="welcome" data-testid="welcome">
      <h1>QZSS Monitor</h1>
      <p className="muted">
        {t(
          '準天頂衛星「みちびき」の災危通報を、インターネットなしで受信して表示します。',
          "Receives the disaster reports of Japan's QZSS satellites, with no need of the internet.",
        )}
      </p>
      <button type="button" className="button primary welcome-guide" onClick={() => showScreen('guide')}>
        <ListChecks />
        {t('順を追って設定する', 'Set up step by step')}
      </button>
      <div className="welcome-choices">
        <button type="button" onClick={() => showScreen('receiver')}>
          <SatelliteDish />
          <strong>{t('受信機を接続する', 'Connect a receiver')}</strong>
          <small>{t('u-blox、Spresense など', 'u-blox, Spresense and others')}</small>
        </button>
        <button type="button" onClick={() => command('playDemo', null)}>
          <Play />
          <strong>{t('デモを見る', 'Watch a demonstration')}</strong>
          <small>{t('架空の地震と津波', 'A made-up earthquake and tsunami')}</small>
        </button>
        <FileButton className="" onFile={replayFile}>
          <FolderOpen />
          <strong>{t('ログを開く', 'Open a log')}</strong>
          <small>{t('NMEA、UBX、CSV など', 'NMEA, UBX, CSV and more')}</small>
        </FileButton>
      </div>
      <small className="muted">
        {t(
          '命を守るための唯一の手段としては使わないでください。',
          'Do not rely on this as your only source of warnings.',
        )}
      </small>
    </section>
  );
}
