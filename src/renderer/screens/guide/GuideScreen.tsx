import './guide.css';
import { Check } from 'lucide-react';
import type { ComponentType } from 'react';
import { create } from 'zustand';
import type { Localized } from '../../../shared/language.ts';
import type { MonitorState } from '../../../shared/state.ts';
import { showScreen, useMonitor } from '../../store.ts';
import { useText } from '../../ui/appearance.ts';
import { Screen } from '../../ui/Layout.tsx';
import { DetailedMapsCard } from '../settings/maps/DetailedMapsCard.tsx';
import { DrillStep } from './DrillStep.tsx';
import { ReceiverStep } from './ReceiverStep.tsx';
import { SiteStep } from './SiteStep.tsx';

interface Step {
  name: Localized;
  Content: ComponentType;
  isDone(state: MonitorState): boolean;
}

const STEPS: readonly Step[] = [
  {
    name: { ja: '受信機', en: 'Receiver' },
    Content: ReceiverStep,
    isDone: ({ reception }) => reception.state === 'receiving',
  },
  {
    name: { ja: '地点', en: 'Site' },
    Content: SiteStep,
    isDone: ({ settings }) => Boolean(settings.sites[0]?.corrections.municipality),
  },
  {
    name: { ja: '詳細地図', en: 'Detailed maps' },
    Content: DetailedMapsCard,
    isDone: ({ maps }) => maps.layers.length > 0 && maps.places !== null,
  },
  { name: { ja: '訓練', en: 'Drill' }, Content: DrillStep, isDone: () => false },
];

/** Stored outside the screen, so that the guide goes on after a visit to the map. */
const useStep = create<{ index: number }>(() => ({ index: 0 }));
const goTo = (index: number): void => useStep.setState({ index });

function leave(): void {
  goTo(0);
  showScreen('monitor');
}

export function GuideScreen() {
  const t = useText();
  const current = useStep(({ index }) => index);
  const done = useMonitor((state) => STEPS.map(({ isDone }) => Number(isDone(state))).join(''));
  const { Content } = STEPS[current] as Step;
  const isLast = current === STEPS.length - 1;
  return (
    <Screen title={t('初期設定', 'First set-up')}>
      <ol className="guide-steps">
        {STEPS.map(({ name }, index) => (
          <li key={name.en}>
            <button type="button" aria-current={index === current ? 'step' : undefined} onClick={() => goTo(index)}>
              {`${index + 1}. ${t(name)}`}
              {done[index] === '1' && <Check aria-label={t('完了', 'done')} />}
            </button>
          </li>
        ))}
      </ol>
      <Content />
      <div className="row guide-buttons">
        {!isLast && (
          <button type="button" className="button" onClick={leave}>
            {t('あとで設定する', 'Skip the set-up')}
          </button>
        )}
        <span />
        {current > 0 && (
          <button type="button" className="button" onClick={() => goTo(current - 1)}>
            {t('戻る', 'Back')}
          </button>
        )}
        <button type="button" className="button primary" onClick={isLast ? leave : () => goTo(current + 1)}>
          {isLast ? t('完了', 'Finish') : t('次へ', 'Next')}
        </button>
      </div>
    </Screen>
  );
}
