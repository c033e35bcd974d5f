import { Ban, Square } from 'lucide-react';
import { joined } from '../../../shared/language.ts';
import { problemIn } from '../../../shared/localized-error.ts';
import { RUN_STATES } from '../../../shared/run-states.ts';
import { jstStamp } from '../../../shared/time.ts';
import { command, useMonitor } from '../../store.ts';
import { useText } from '../../ui/appearance.ts';
import { Banner, Failure } from '../../ui/Banner.tsx';
import { Card } from '../../ui/Layout.tsx';
import { destinationOf, flagOf, isUnderWay } from './labels.ts';

/** The current run, or how the last one ended. */
export function RunCard() {
  const t = useText();
  const run = useMonitor(({ simulator }) => simulator.run);
  if (!run) return null;
  const { state, from, to, position, sent, lost, corrupted, clients, round } = run;
  const start = jstStamp(from);
  const waitingFor =
    clients === 0
      ? t('クライアントの接続を待っています。', 'Waiting for a client to connect.')
      : t(`${start} に始まります。`, `It begins at ${start} JST.`);
  const figures = [
    t(`送信 ${sent}`, `${sent} sent`),
    t(`欠落 ${lost}`, `${lost} lost`),
    t(`破損 ${corrupted}`, `${corrupted} corrupted`),
    clients !== null && t(`接続数 ${clients}`, `clients: ${clients}`),
    run.repeating && t(`${round} 回目`, `round ${round}`),
  ];
  const problem = problemIn(run);
  return (
    <div className="simulator-run" data-testid="run" data-state={state}>
      <Card title={t(RUN_STATES[state])}>
        <p>
          {t(joined(run.names))} → {t(destinationOf(run.output))} · {t(flagOf(run))}
        </p>
        {run.withheld > 0 && (
          <Banner
            text={t(
              `メッセージタイプ 44 には訓練用の解除がないため、解除 ${run.withheld} 件を送信しませんでした。`,
              `Type 44 has no All Clear for a drill, so ${run.withheld} were not sent.`,
            )}
          />
        )}
        {problem && <Failure reason={problem} />}
        {state === 'waiting' && <p>{waitingFor}</p>}
        <progress aria-label={t('進み具合', 'Progress')} max={to - from} value={Math.max(0, position - from)} />
        <div className="row">
          <span className="muted simulator-grow">{figures.filter(Boolean).join(' · ')}</span>
          {state === 'sending' && (
            <button type="button" className="button" onClick={() => command('cancelSimulation', null)}>
              <Ban />
              {t('取消を送信して終了', 'Send the cancellation')}
            </button>
          )}
          {state !== 'stopped' && (
            <button type="button" className="button" onClick={() => command('stopSimulation', null)}>
              <Square />
              {isUnderWay(run) ? t('停止', 'Stop') : t('表示を消す', 'Clear')}
            </button>
          )}
        </div>
      </Card>
    </div>
  );
}
