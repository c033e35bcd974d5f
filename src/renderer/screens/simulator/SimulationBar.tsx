import './simulator.css';
import { Square, TriangleAlert } from 'lucide-react';
import { problemIn } from '../../../shared/localized-error.ts';
import { RUN_STATES } from '../../../shared/run-states.ts';
import { jstStamp } from '../../../shared/time.ts';
import { ORIGIN_NAMES } from '../../alerts/labels.ts';
import { command, useMonitor } from '../../store.ts';
import { useText } from '../../ui/appearance.ts';
import { destinationOf, flagOf, isSentAsReal, isUnderWay } from './labels.ts';
import { TelegramBar } from './telegrams/TelegramBar.tsx';

/** On every screen, so that nobody forgets a run, or misses that it has failed. */
export function SimulationBar() {
  return (
    <>
      <BroadcastBar />
      <TelegramBar />
    </>
  );
}

function BroadcastBar() {
  const t = useText();
  const run = useMonitor(({ simulator }) => simulator.run);
  if (!run || !(isUnderWay(run) || run.state === 'failed')) return null;
  const [isReal, failed] = [isSentAsReal(run), run.state === 'failed'];
  const problem = problemIn(run);
  const text = `${t(RUN_STATES[run.state])} → ${t(destinationOf(run.output))}${failed && problem ? `: ${t(problem)}` : ''}`;
  return (
    <section
      className="playback simulation-bar"
      data-testid="simulation"
      data-real={isReal}
      aria-label={t(ORIGIN_NAMES.simulation)}
    >
      <strong className="exercise-tag">{t(ORIGIN_NAMES.simulation)}</strong>
      <span className="simulation-where" title={text}>
        {text}
      </span>
      {!failed && (
        <strong className="simulation-flag">
          {isReal && <TriangleAlert />}
          {t(flagOf(run))}
        </strong>
      )}
      <time>
        {jstStamp(run.position)} JST{run.speed !== 1 && ` ×${run.speed}`}
      </time>
      <button type="button" className="button" onClick={() => command('stopSimulation', null)}>
        <Square />
        {failed ? t('閉じる', 'Close') : t('停止', 'Stop')}
      </button>
    </section>
  );
}
