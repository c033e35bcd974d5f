import { Square, TriangleAlert } from 'lucide-react';
import { joined } from '../../../../shared/language.ts';
import { FLAG_NAMES } from '../../../../shared/sender-flags.ts';
import { ORIGIN_NAMES } from '../../../alerts/labels.ts';
import { command, useMonitor } from '../../../store.ts';
import { useText } from '../../../ui/appearance.ts';
import { peersOf } from './labels.ts';

export function TelegramBar() {
  const t = useText();
  const sender = useMonitor((state) => state.sender);
  if (sender.run?.state !== 'sending') return null;
  const flags = [...new Set(sender.run.earthquakes.map(({ flag }) => flag))];
  const isReal = flags.includes('normal');
  const title = t('気象庁形式の電文を送信中', 'Sending JMA telegrams');
  return (
    <section className="playback simulation-bar" data-testid="telegram-bar" data-real={isReal} aria-label={title}>
      <strong className="exercise-tag">{t(ORIGIN_NAMES.simulation)}</strong>
      <span className="simulation-where">
        {title} → {peersOf(sender) || t('接続なし', 'no line is connected')}
      </span>
      <strong className="simulation-flag">
        {isReal && <TriangleAlert />}
        {t('フラグ', 'Flag')}: {t(joined(flags.map((flag) => FLAG_NAMES[flag])))}
      </strong>
      <button type="button" className="button" onClick={() => command('stopTelegrams', null)}>
        <Square />
        {t('停止', 'Stop')}
      </button>
    </section>
  );
}
