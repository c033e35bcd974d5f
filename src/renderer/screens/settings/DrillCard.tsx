import { Siren } from 'lucide-react';
import { useState } from 'react';
import type { DrillKind, DrillSchedule } from '../../../shared/drill.ts';
import { KIND_NAMES } from '../../../shared/report.ts';
import { DAY, HOUR, jstStamp } from '../../../shared/time.ts';
import { command, useMonitor } from '../../store.ts';
import { useText } from '../../ui/appearance.ts';
import { CheckField, Field, SelectField } from '../../ui/Fields.tsx';
import { Card } from '../../ui/Layout.tsx';
import { TimeInput } from '../../ui/TimeInput.tsx';

const setSchedule = (drillSchedule: DrillSchedule | null): void => command('changeSettings', { drillSchedule });

function useKindNames(): Record<DrillKind, string> {
  const t = useText();
  const { eew, tsunami, 'j-alert': jAlert, 'l-alert': lAlert } = KIND_NAMES;
  return { eew: t(eew), tsunami: t(tsunami), 'j-alert': t(jAlert), 'l-alert': t(lAlert) };
}

function ScheduleFields({ schedule }: { schedule: DrillSchedule }) {
  const t = useText();
  const nextAt = useMonitor((state) => state.nextDrillAt);
  const next = nextAt === null ? t('予定はありません', 'none is due') : `${jstStamp(nextAt).slice(0, 16)} JST`;
  // Committed on blur, so that a half-edited time does not start a drill.
  const [first, setFirst] = useState<number | null>(schedule.first);
  const commit = (): void => (first === null ? setFirst(schedule.first) : setSchedule({ ...schedule, first }));
  return (
    <>
      <SelectField
        label={t('定期訓練の種類', 'Kind of scheduled drill')}
        options={useKindNames()}
        value={schedule.kind}
        onChange={(kind) => setSchedule({ ...schedule, kind })}
      />
      <Field label={t('初回の日時（日本時間）', 'First drill (JST)')} hint={t(`次回: ${next}`, `Next: ${next}`)}>
        {(control) => <TimeInput {...control} value={first} onChange={setFirst} onBlur={commit} />}
      </Field>
      <SelectField
        label={t('繰り返し', 'Repeat')}
        options={{
          once: t('1 回のみ', 'Once'),
          daily: t('毎日', 'Daily'),
          weekly: t('毎週', 'Weekly'),
          monthly: t('毎月', 'Monthly'),
        }}
        value={schedule.repeat}
        onChange={(repeat) => setSchedule({ ...schedule, repeat })}
      />
    </>
  );
}

export function DrillCard() {
  const t = useText();
  const [kind, setKind] = useState<DrillKind>('eew');
  const schedule = useMonitor(({ settings }) => settings.drillSchedule);
  // 10:00 JST tomorrow.
  const suggested = useMonitor(({ clock }) => (Math.floor(clock.now / DAY) + 1) * DAY + HOUR);
  return (
    <Card title={t('訓練', 'Drill')}>
      <p className="muted">
        {t(
          'この地点向けの訓練報で、ポップアップ、音、訓練用の接点までを動かします。実際の警報が出ている間は行いません。',
          'Runs a marked drill for this site through popup, sound and the contacts that take drills. Never during a real warning.',
        )}
      </p>
      <div className="field">
        <SelectField label={t('種類', 'Kind')} options={useKindNames()} value={kind} onChange={setKind} />
        <button type="button" className="button primary" onClick={() => command('runDrill', { kind })}>
          <Siren />
          {t('訓練を実施', 'Run a drill')}
        </button>
      </div>
      <CheckField
        label={t('決まった日時に訓練する', 'Run drills on a schedule')}
        value={schedule !== null}
        onChange={(on) => setSchedule(on ? { kind, first: suggested, repeat: 'monthly' } : null)}
      />
      {schedule && <ScheduleFields schedule={schedule} />}
    </Card>
  );
}
