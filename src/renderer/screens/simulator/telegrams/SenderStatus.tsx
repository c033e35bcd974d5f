import { Plug, Unplug } from 'lucide-react';
import { problemIn } from '../../../../shared/localized-error.ts';
import { RUN_STATES } from '../../../../shared/run-states.ts';
import { FLAG_NAMES } from '../../../../shared/sender-flags.ts';
import { jstSecond } from '../../../../shared/time.ts';
import { command, useMonitor } from '../../../store.ts';
import { useText } from '../../../ui/appearance.ts';
import { Failure } from '../../../ui/Banner.tsx';
import { lineName, STATES } from './labels.ts';

function State({ state, testId }: { state: keyof typeof STATES; testId: string }) {
  const t = useText();
  return (
    <strong className="sender-state" data-colour={STATES[state].colour} data-testid={testId}>
      {t(STATES[state])}
    </strong>
  );
}

/** The lines above and the sending below, as on the PLUM Simulator's main screen. */
export function SenderStatus() {
  const t = useText();
  const view = useMonitor(({ sender }) => sender);
  const { lines, isOpen, state, run } = view;
  const problem = problemIn(view);
  const progress = run && [
    state !== 'sending' && t(RUN_STATES[run.state]),
    ...run.earthquakes.map(
      ({ name, flag, startsAt, sent, reports }) =>
        `${jstSecond(startsAt)} ${name} [${t(FLAG_NAMES[flag])}] ${sent}/${reports}`,
    ),
    run.round > 1 && t(`${run.round} 回目`, `round ${run.round}`),
    run.missed > 0 && t(`回線がなく送れなかった電文 ${run.missed}`, `${run.missed} not sent for want of a line`),
  ];
  const idle =
    state === 'preparing' &&
    (isOpen
      ? t('相手との接続を待っています。', 'No line is connected yet.')
      : t('まず接続を開始してください。', 'Open the lines first.'));
  return (
    <section className="card sender-status" aria-label={t('送信の状態', 'State of the sender')}>
      <ul>
        {lines.map((line, index) => (
          <li key={index}>
            <span>{t(lineName(index))}</span>
            <State state={line.state} testId={`line-${index + 1}`} />
            {line.state !== 'unused' && <small className="muted">{line.address}</small>}
            {line.problem && <small>{t(line.problemJa ?? line.problem, line.problem)}</small>}
          </li>
        ))}
      </ul>
      {problem && <Failure reason={problem} />}
      <div className="row">
        <State state={state} testId="sender-state" />
        <span className="muted simulator-grow">{[idle, ...(progress ?? [])].filter(Boolean).join(' · ')}</span>
        <button
          type="button"
          className="button"
          onClick={() => command(isOpen ? 'closeSenderLines' : 'openSenderLines', null)}
        >
          {isOpen ? <Unplug /> : <Plug />}
          {isOpen ? t('接続停止', 'Close the lines') : t('接続開始', 'Open the lines')}
        </button>
      </div>
    </section>
  );
}
