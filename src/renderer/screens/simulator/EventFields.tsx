import { FolderOpen, Info } from 'lucide-react';
import type { ScenarioInfo } from '../../../shared/simulator-api.ts';
import { MINUTE } from '../../../shared/time.ts';
import { useText } from '../../ui/appearance.ts';
import { FileButton } from '../../ui/Buttons.tsx';
import { Field, NumberField, SelectField } from '../../ui/Fields.tsx';
import { TimeInput } from '../../ui/TimeInput.tsx';
import { type PlannedEvent, queuedHex, setSimulatorState, useSimulatorState } from './simulator-state.ts';

export function EventFields({ event, scenarios }: { event: PlannedEvent; scenarios: ScenarioInfo[] }) {
  const t = useText();
  const { mode, queue, queueSeconds } = useSimulatorState();
  const change = (part: Partial<PlannedEvent>): void =>
    setSimulatorState(({ events }) => ({
      events: events.map((old) => (old.id === event.id ? { ...old, ...part } : old)),
    }));
  const scenario = scenarios.find(({ id }) => id === event.scenario) ?? scenarios[0];
  const minutes = Math.ceil((scenario?.duration ?? 0) / MINUTE);
  const [hours, rest] = [Math.floor(minutes / 60), minutes % 60];
  const length = hours > 0 ? t(`${hours} 時間 ${rest} 分`, `${hours} h ${rest} min`) : t(`${rest} 分`, `${rest} min`);
  const count = queuedHex(queue).length;
  return (
    <>
      <SelectField
        label={t('内容', 'Content')}
        value={event.source}
        options={{
          scenario: t('付属のシナリオ', 'A built-in scenario'),
          file: t('計画またはログのファイル', 'A plan or a log file'),
          queue: t(`作成したメッセージ（${count} 件）`, `Composed messages (${count})`),
        }}
        onChange={(source) => change({ source })}
      />
      {event.source === 'scenario' && scenario && (
        <>
          <SelectField
            label={t('シナリオ', 'Scenario')}
            hint={t(`等速で ${length}`, `${length} at ×1`)}
            value={scenario.id}
            options={Object.fromEntries(scenarios.map(({ id, name }) => [id, t(name)]))}
            onChange={(id) => change({ scenario: id })}
          />
          {scenario.caveat && (
            <p className="note">
              <Info />
              {t(scenario.caveat)}
            </p>
          )}
        </>
      )}
      {event.source === 'file' && (
        <div className="field">
          <span className="simulator-grow">{event.file?.name ?? t('ファイルは未選択です', 'No file chosen')}</span>
          <div>
            <FileButton onFile={async (file) => change({ file })}>
              <FolderOpen />
              {t('ファイルを選ぶ', 'Choose a file')}
            </FileButton>
          </div>
        </div>
      )}
      {event.source === 'queue' && (
        <NumberField
          label={t('放送する時間（秒）', 'Seconds on air')}
          min={4}
          max={86_400}
          value={queueSeconds}
          onChange={(seconds) => setSimulatorState({ queueSeconds: seconds })}
        />
      )}
      {mode === 'timed' && (
        <Field label={t('開始時刻（日本時間）', 'Start (JST)')} hint={t('空欄ならすぐに', 'Empty is at once')}>
          {(control) => (
            <TimeInput {...control} precision="second" value={event.at} onChange={(at) => change({ at })} />
          )}
        </Field>
      )}
      <SelectField
        label={t('通報内の時刻', 'Times in the reports')}
        value={event.times}
        options={{ shifted: t('送信時刻に合わせる', 'Shifted to when it is sent'), kept: t('元のまま', 'Kept') }}
        onChange={(times) => change({ times })}
      />
    </>
  );
}
