import './telegrams.css';
import { Ban, Play, Square } from 'lucide-react';
import { useState } from 'react';
import { EARTHQUAKE_LIMIT } from '../../../../shared/sender-api.ts';
import { command, showError, useMonitor } from '../../../store.ts';
import { useText } from '../../../ui/appearance.ts';
import { ConfirmRealSendDialog } from '../ConfirmRealSendDialog.tsx';
import { Schedule } from '../Schedule.tsx';
import { EarthquakeFields } from './EarthquakeFields.tsx';
import { peersOf } from './labels.ts';
import { earthquakesOf, newEarthquake, send, usePlan } from './planned-earthquakes.ts';
import { SenderSettingsCard } from './SenderSettingsCard.tsx';
import { SenderStatus } from './SenderStatus.tsx';

function Actions() {
  const t = useText();
  const plan = usePlan();
  const sender = useMonitor((state) => state.sender);
  const [step, setStep] = useState<'confirming' | 'busy' | null>(null);
  const earthquakes = earthquakesOf(plan);
  const isReal = earthquakes.some(({ flag }) => flag === 'normal');
  const isValid = earthquakes.every(({ verdict }) => verdict !== null && 'reports' in verdict);
  const isSending = sender.state === 'sending';
  const begin = (real: boolean): void => {
    setStep('busy');
    send(plan, real)
      .catch(showError)
      .finally(() => setStep(null));
  };
  return (
    <div className="row">
      <span className="simulator-grow" />
      <button type="button" className="button" disabled={!isSending} onClick={() => command('cancelTelegrams', null)}>
        <Ban />
        {t('キャンセル報を送信', 'Send the cancellation')}
      </button>
      <button type="button" className="button" disabled={!isSending} onClick={() => command('stopTelegrams', null)}>
        <Square />
        {t('送信停止', 'Stop sending')}
      </button>
      <button
        type="button"
        className="button primary"
        disabled={sender.state !== 'ready' || !isValid || step === 'busy'}
        onClick={() => (isReal ? setStep('confirming') : begin(false))}
      >
        <Play />
        {plan.mode === 'timed' ? t('予約セット', 'Schedule') : t('送信開始', 'Start sending')}
      </button>
      {step === 'confirming' && (
        <ConfirmRealSendDialog where={peersOf(sender)} onClose={() => setStep(null)} onConfirm={() => begin(true)} />
      )}
    </div>
  );
}

export function TelegramSenderTab() {
  const plan = usePlan();
  return (
    <>
      <SenderStatus />
      <div className="simulator-columns">
        <Schedule
          timing={plan}
          onTiming={(timing) => usePlan.setState(timing)}
          noun={{ ja: '地震', en: 'Earthquake' }}
          limit={EARTHQUAKE_LIMIT}
          items={earthquakesOf(plan)}
          newItem={newEarthquake}
          onItems={(earthquakes) => usePlan.setState({ earthquakes })}
        >
          {(earthquake) => <EarthquakeFields earthquake={earthquake} timed={plan.mode === 'timed'} />}
        </Schedule>
        <SenderSettingsCard />
      </div>
      <Actions />
    </>
  );
}
