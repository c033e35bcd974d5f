import { Pause, Play, SkipForward, Square } from 'lucide-react';
import { jstStamp, SECOND } from '../../shared/time.ts';
import { ORIGIN_NAMES } from '../alerts/labels.ts';
import { command, useMonitor } from '../store.ts';
import { useText } from '../ui/appearance.ts';
import { IconButton } from '../ui/Buttons.tsx';

const SPEEDS = [1, 4, 15, 60, 600];

export function PlaybackBar() {
  const t = useText();
  const playback = useMonitor((state) => state.playback);
  if (!playback) return null;
  const { origin, name, from, to, position, speed, paused, timesAssumed, notes } = playback;
  const isAtEnd = to - position < SECOND;
  return (
    <section className="playback" data-testid="playback" aria-label={t(ORIGIN_NAMES[origin])}>
      <strong className="exercise-tag">{t(ORIGIN_NAMES[origin])}</strong>
      <span className="playback-name" title={t(name)}>
        {t(name)}
      </span>
      <IconButton
        icon={paused ? Play : Pause}
        label={paused ? t('再生', 'Play') : t('一時停止', 'Pause')}
        onClick={() => command('controlPlayback', { paused: !paused, seek: paused && isAtEnd ? from : undefined })}
      />
      <IconButton
        icon={SkipForward}
        label={t('次の通報へ', 'Next report')}
        onClick={() => command('controlPlayback', { seek: 'next' })}
      />
      <input
        type="range"
        aria-label={t('再生位置', 'Position')}
        aria-valuetext={jstStamp(position)}
        min={from}
        max={to}
        step={SECOND}
        value={position}
        onChange={({ target }) => command('controlPlayback', { seek: target.valueAsNumber })}
      />
      <time>
        {jstStamp(position)}
        {timesAssumed && <small>{t('（日付は推定）', ' (date assumed)')}</small>}
      </time>
      <select
        aria-label={t('再生速度', 'Speed')}
        value={speed}
        onChange={({ target }) => command('controlPlayback', { speed: Number(target.value) })}
      >
        {[...new Set([...SPEEDS, speed])].map((option) => (
          <option key={option} value={option}>
            ×{option}
          </option>
        ))}
      </select>
      <button type="button" className="button" onClick={() => command('stopPlayback', null)}>
        <Square />
        {t('終了', 'Stop')}
      </button>
      {notes.length > 0 && <small className="playback-notes">{notes.map((note) => t(note)).join(' ')}</small>}
    </section>
  );
}
