import { FolderOpen } from 'lucide-react';
import { useEffect, useRef } from 'react';
import { FLAG_NAMES } from '../../../../shared/sender-flags.ts';
import { showError } from '../../../store.ts';
import { useText } from '../../../ui/appearance.ts';
import { Failure } from '../../../ui/Banner.tsx';
import { Field, SelectField } from '../../../ui/Fields.tsx';
import { TimeInput } from '../../../ui/TimeInput.tsx';
import { changeEarthquake, check, type PlannedEarthquake, pack } from './planned-earthquakes.ts';

export function EarthquakeFields({ earthquake, timed }: { earthquake: PlannedEarthquake; timed: boolean }) {
  const t = useText();
  const { id, packed, verdict } = earthquake;
  const chooser = useRef<HTMLInputElement>(null);
  const change = (part: Partial<PlannedEarthquake>): void => changeEarthquake(id, part);
  useEffect(() => {
    let isCurrent = true;
    void check(packed).then((found) => isCurrent && changeEarthquake(id, { verdict: found }));
    return () => {
      isCurrent = false;
    };
  }, [id, packed]);
  const take = (input: HTMLInputElement): void => {
    const files = [...(input.files ?? [])];
    input.value = '';
    if (files.length > 0) pack(files).then((folder) => change({ packed: folder, verdict: null }), showError);
  };
  return (
    <>
      <div className="row">
        <p className="simulator-grow">
          {packed?.name ?? t('付属の例（架空の四国沖 M7.5）', 'Example: a made-up M7.5 off Shikoku')}
        </p>
        {packed && (
          <button type="button" className="button" onClick={() => change({ packed: null, verdict: null })}>
            {t('例に戻す', 'Use the example')}
          </button>
        )}
        <button type="button" className="button" onClick={() => chooser.current?.click()}>
          <FolderOpen />
          {t('フォルダーを選ぶ', 'Choose a folder')}
        </button>
        <input ref={chooser} type="file" hidden {...{ webkitdirectory: '' }} onChange={({ target }) => take(target)} />
      </div>
      {verdict && 'reports' in verdict && (
        <small className="muted">
          {t(
            `予報 ${verdict.reports} 通、警報 ${verdict.warnings} 通、リアルタイム震度 ${verdict.realtime} 通（${verdict.seconds} 秒間）`,
            `Forecasts ${verdict.reports}, warnings ${verdict.warnings}, real-time intensity ${verdict.realtime}, over ${verdict.seconds} s`,
          )}
        </small>
      )}
      {verdict && 'refusal' in verdict && <Failure reason={verdict.refusal} />}
      <SelectField
        label={t('訓練・試験フラグ', 'Flag')}
        value={earthquake.flag}
        options={{ drill: t(FLAG_NAMES.drill), test: t(FLAG_NAMES.test), normal: t(FLAG_NAMES.normal) }}
        onChange={(flag) => change({ flag })}
      />
      <SelectField
        label={t('発信官署', 'Office')}
        value={earthquake.office}
        options={{ tokyo: t('本庁', 'Tokyo'), osaka: t('大阪', 'Osaka') }}
        onChange={(office) => change({ office })}
      />
      {timed && (
        <>
          <Field
            label={t('第 1 報の時刻（日本時間）', 'First report (JST)')}
            hint={t('空欄ならすぐに', 'Empty is at once')}
          >
            {(control) => (
              <TimeInput {...control} precision="second" value={earthquake.at} onChange={(at) => change({ at })} />
            )}
          </Field>
          <SelectField
            label={t('地震 ID と時刻', 'Event ID and times')}
            value={earthquake.times}
            options={{ rewritten: t('送信時刻に合わせる', 'Shifted to when it is sent'), kept: t('元のまま', 'Kept') }}
            onChange={(times) => change({ times })}
          />
        </>
      )}
    </>
  );
}
